import { root } from '../lib/paths.mjs';

/** Names a chunk for its folder too, since so many files share a name: `refine-curves`, `problems-packing`. */
export function chunkName({ facadeModuleId, moduleIds }) {
  const id = facadeModuleId ?? moduleIds.at(-1);
  const path = id
    .replace(root, '')
    .replace(/(\Windex)?\.[jt]s$/, '')
    .split(/[/\\]/);
  const name = packageOf(id) ?? path.slice(-2).join('-');
  return name.match(/\w+/g).join('-');
}

/** The npm package that a module belongs to, if any. */
export function packageOf(id) {
  return id.replaceAll('\\', '/').match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
}
