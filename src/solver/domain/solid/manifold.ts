import createModule, { type ManifoldToplevel } from 'manifold-3d';
import { invalidDomain } from '../../core/messages.js';
import { gzippedBinary } from './manifold.generated.js';

/** A new instance each time, so that the garbage collector frees its memory, and no object needs to be deleted. */
export async function loadManifold(): Promise<ManifoldToplevel> {
  const gzipped = new Blob([Uint8Array.from(atob(gzippedBinary), (character) => character.charCodeAt(0))]);
  const wasmBinary = await new Response(gzipped.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  const options = { wasmBinary, locateFile: () => '', printErr: () => undefined };
  const library = await createModule(options).catch(() => {
    throw invalidDomain(
      'The mesh has shells that overlap. Uniting them needs WebAssembly, which is not available here.',
    );
  });
  library.setup();
  return library;
}
