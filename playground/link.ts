// The settings in a URL's fragment: `#tag=circle-packing&domain=disk&k=19&contacts`. After `tag`, each name is an
// attribute of that tag. Shared links must keep working, so names may be added to this format but never removed.
import { INITIAL_ATTRIBUTES, isTagName, type TagSettings } from './settings.js';

const DEFAULT_TAG = 'circle-packing';

/** A fragment that names no known tag gives the default tag, with its initial attributes. */
export function readFragment(fragment: string): TagSettings {
  const { tag, ...attributes } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')));
  return isTagName(tag) ? { tag, attributes } : { tag: DEFAULT_TAG, attributes: INITIAL_ATTRIBUTES[DEFAULT_TAG] };
}

export function writeFragment({ tag, attributes }: TagSettings): string {
  const pairs = Object.entries({ tag, ...attributes }).map(([name, value]: [string, string]) =>
    value === '' ? name : new URLSearchParams({ [name]: value }),
  );
  return `#${pairs.join('&')}`;
}
