import { invalidDomain } from '../wording.js';

/** How many bytes are looked at to tell an encoding. */
const SAMPLE = 2048;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/i;

/**
 * A file's text. A byte-order mark or the pattern of zero bytes tells UTF-16 and UTF-32. Other text is UTF-8 if it is
 * valid as that, else in the encoding that it declares, else in Windows-1252: legacy code pages agree on digits and
 * separators, so at worst a label comes out wrong.
 */
export function decode(bytes: Uint8Array): string {
  const utf32 = utf32Order(bytes);
  if (utf32) return decodeUtf32(bytes, utf32 === 'utf-32le');
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return new TextDecoder().decode(bytes);
  const declared = DECLARED_ENCODING.exec(headOf(bytes))?.[1];
  return (
    decodeStrictly(bytes, 'utf-8') ??
    (declared && !/^utf/i.test(declared) ? decodeStrictly(bytes, declared) : undefined) ??
    new TextDecoder('windows-1252').decode(bytes)
  );
}

/** Text with \n for every line end, and without the marks, padding and code fences that are left at its ends. */
export function tidy(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  const lines = text
    .slice(0, end)
    .replace(/^(?:\ufeff|ï»¿){1,4}/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  return lines.startsWith('```') ? lines.replace(/^```.*/gm, '') : lines;
}

/** The first bytes, one character for each. */
export function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, SAMPLE));
}

export function utf32Order(bytes: Uint8Array): 'utf-32le' | 'utf-32be' | undefined {
  const mark = String.fromCharCode(...bytes.subarray(0, 4));
  return mark === '\xff\xfe\0\0' ? 'utf-32le' : mark === '\0\0\xfe\xff' ? 'utf-32be' : undefined;
}

/** Digits and separators have a zero as their high byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < sample.length / 8 || fewer > more / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** TextDecoder has no UTF-32. A character past the basic plane can only be part of a label, and is replaced. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 4 !== 0) throw invalidDomain('The file is marked as UTF-32, but is cut short. Save it as UTF-8.');
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new DataView(new ArrayBuffer(bytes.length / 2));
  for (let at = 0; at < bytes.length; at += 4) {
    units.setUint16(at / 2, Math.min(source.getUint32(at, littleEndian), 0xfffd));
  }
  return new TextDecoder('utf-16be').decode(units);
}
