import { join } from 'node:path';
import { root } from '../lib/paths.mjs';

/** These allocate tables as they load, which Rollup would take for a side effect, and keep them all together. */
export const treeshake = { moduleSideEffects: (id) => !id.includes('robust-predicates') };

/** The solver's modules that the page needs from the start make one chunk, in place of a request for each few. */
export function pageSolverChunk(entry) {
  let reached;
  return (id, { getModuleInfo }) => {
    if (!reached) {
      reached = new Set([join(root, entry)]);
      for (const module of reached) for (const imported of getModuleInfo(module).importedIds) reached.add(imported);
    }
    return reached.has(id) && id.startsWith(join(root, 'src/solver')) ? 'solver-shared' : undefined;
  };
}
