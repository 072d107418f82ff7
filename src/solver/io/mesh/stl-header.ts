// Separate from the reader, so that detecting a format does not fetch the code for meshes.
import { utf32Order } from '../utf16-utf32.js';

/** A binary STL file has a header that ends in the count of triangles, then a record for each. */
export const STL_HEADER_BYTES = 84;
export const STL_RECORD_BYTES = 50;
/** Some programs pad a binary STL file to a whole block. */
const STL_MAX_PADDING = 4096;

/** Whether the length agrees with the count in the header. In UTF-8 or UTF-16 text, those bytes give too large a count. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES || utf32Order(bytes)) return false;
  const count = headerTriangleCount(bytes);
  const padding = bytes.length - STL_HEADER_BYTES - STL_RECORD_BYTES * count;
  // Programs that stream the triangles may leave the count at 0.
  if (count === 0 && padding > 0)
    return padding % STL_RECORD_BYTES === 0 && bytes.subarray(STL_HEADER_BYTES).some(Boolean);
  return padding >= 0 && padding < STL_MAX_PADDING;
}

export function headerTriangleCount(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
}
