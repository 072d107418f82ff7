import { invalidDomain } from '../core/messages.js';
import { checkFileSize } from './limits.js';

/** Unpacks a file such as `.svgz`, and stops as soon as it passes the size limit. */
export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      checkFileSize((length += chunk.length));
      output.enqueue(chunk);
    },
  });
  try {
    const stream = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(stream.pipeThrough(limit)).arrayBuffer());
  } catch {
    // Browsers replace the error of a stream with their own.
    checkFileSize(length);
    throw invalidDomain('The file is compressed with gzip, but damaged or cut short.');
  }
}
