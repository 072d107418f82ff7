// UTF-16 and UTF-32, detected by a byte-order mark or by the pattern of zero bytes.
import { invalidDomain } from '../core/messages.js';
import { HEAD_BYTES } from './text.js';

/** Returns `undefined` if the file is in neither encoding. */
export function decodeUtf16Or32(bytes: Uint8Array): string | undefined {
  const utf32 = utf32Order(bytes);
  if (utf32) return decodeUtf32(bytes, utf32 === 'utf-32le');
  const utf16 = utf16Order(bytes);
  return utf16 && new TextDecoder(utf16).decode(bytes);
}

export function utf32Order(bytes: Uint8Array): 'utf-32le' | 'utf-32be' | undefined {
  const mark = String.fromCharCode(...bytes.subarray(0, 4));
  return mark === '\xff\xfe\0\0' ? 'utf-32le' : mark === '\0\0\xfe\xff' ? 'utf-32be' : undefined;
}

/** Digits and separators have a zero as their high byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, HEAD_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < sample.length / 8 || fewer > more / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** TextDecoder has no UTF-32. A character outside the Basic Multilingual Plane can only be in a label, and is replaced. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 4 !== 0) throw invalidDomain('The file is marked as UTF-32, but is truncated. Save it as UTF-8.');
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new DataView(new ArrayBuffer(bytes.length / 2));
  for (let at = 0; at < bytes.length; at += 4) {
    units.setUint16(at / 2, Math.min(source.getUint32(at, littleEndian), 0xfffd));
  }
  return new TextDecoder('utf-16be').decode(units);
}
