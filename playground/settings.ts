/** The attributes that each tag starts with when it is picked. */
export const INITIAL_ATTRIBUTES = {
  'circle-packing': { domain: 'disk', k: '19' },
  'sphere-packing': { domain: 'cube', k: '14' },
  'cheeger-set': { domain: 'l-shape' },
  'cheeger-cluster': { domain: 'square', k: '5' },
  'equal-area-partition': { domain: 'disk', k: '7' },
};

export type TagName = keyof typeof INITIAL_ATTRIBUTES;
export type TagElement = HTMLElementTagNameMap[TagName];

/** A boolean attribute has the empty string as its value. */
export type Attributes = Record<string, string>;

/** What the form, a link and the HTML snippet each describe. */
export interface TagSettings {
  tag: TagName;
  attributes: Attributes;
}

export function isTagName(name: string): name is TagName {
  return Object.hasOwn(INITIAL_ATTRIBUTES, name);
}
