import { invalidDomain } from '../core/messages.js';
import { checkFileSize } from './limits.js';

/** Decompresses a file such as `.svgz`, and stops as soon as the output exceeds the size limit. */
export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      checkFileSize((length += chunk.length));
      output.enqueue(chunk);
    },
  });
  const stream = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new DecompressionStream('gzip'));
  const output = new Response(stream.pipeThrough(limit));
  const buffer = await output.arrayBuffer().catch((error: unknown) => {
    // Browsers replace a stream's error with their own, so the limit is checked again.
    checkFileSize(length);
    // A RangeError is a failed allocation, which says nothing about the data.
    throw error instanceof RangeError
      ? error
      : invalidDomain('The file is compressed with gzip, but damaged or truncated.');
  });
  return new Uint8Array(buffer);
}
