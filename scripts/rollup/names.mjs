import { basename, dirname } from 'node:path';

/** Names a chunk for its folder too, since so many files are called index.ts: `field`, `problems-packing`. */
export function chunkName({ facadeModuleId, moduleIds, name }) {
  const id = facadeModuleId ?? moduleIds.at(-1);
  if (!id) return name;
  const library = packageOf(id);
  const parts = library ? [library] : [basename(dirname(id)), basename(id).replace(/\.\w+$/, '')];
  return parts
    .filter((part) => part !== 'index')
    .join('-')
    .replace(/[^\w-]+/g, '-')
    .replace(/^-/, '');
}

/** The npm package that a module belongs to, if any. */
export function packageOf(id) {
  return id.replaceAll('\\', '/').match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
}
