import { join } from 'node:path';
import { root } from '../lib/paths.mjs';

/** These allocate tables as they load, which Rollup would take for a side effect, and keep them all together. */
export const treeshake = { moduleSideEffects: (id) => !id.includes('robust-predicates') };

/**
 * A `manualChunks` function. Each named chunk takes these files and all that they import, unless an earlier chunk has
 * it. Rollup would make a chunk for each set of importers, and many small files compress badly and cost requests.
 */
export function groupChunks(groups, accepts = () => true) {
  let names;
  return (id, { getModuleInfo }) => {
    names ??= new Map(
      Object.entries(groups)
        .flatMap(([name, files]) => staticImports(files, getModuleInfo).map((module) => [module, name]))
        .reverse(),
    );
    return accepts(id) ? names.get(id) : undefined;
  };
}

function staticImports(files, getModuleInfo) {
  const reached = new Set(files.map((file) => join(root, file)));
  for (const module of reached) for (const imported of getModuleInfo(module).importedIds) reached.add(imported);
  return [...reached];
}
