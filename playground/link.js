// The settings in a URL's fragment: `#tag=circle-packing&domain=disk&k=19&contacts`. After `tag`, each name is an
// attribute of that tag. Shared links must go on opening, so this format only ever gains names.

/** What each tag shows when it is picked. */
export const STARTERS = {
  'circle-packing': { domain: 'disk', k: '19' },
  'sphere-packing': { domain: 'cube', k: '14' },
  'cheeger-set': { domain: 'l-shape' },
  'cheeger-cluster': { domain: 'square', k: '5' },
  'equal-area-partition': { domain: 'disk', k: '7' },
};

/** The settings `{ tag, attributes }` of a fragment. One that names no known tag gives the first starter. */
export function readFragment(fragment) {
  const { tag, ...attributes } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')));
  if (Object.hasOwn(STARTERS, tag)) return { tag, attributes };
  const [[firstTag, starter]] = Object.entries(STARTERS);
  return { tag: firstTag, attributes: starter };
}

export function writeFragment({ tag, attributes }) {
  const pairs = Object.entries({ tag, ...attributes }).map(([name, value]) =>
    value === '' ? name : new URLSearchParams({ [name]: value }),
  );
  return `#${pairs.join('&')}`;
}
