/** How many bytes are examined to detect a format or an encoding. */
export const HEAD_BYTES = 2048;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/i;

/** A file's text, with \n for every line end, and without byte-order marks, padding and Markdown code fences. */
export function textOf(content: string | Uint8Array): string {
  return normaliseText(typeof content === 'string' ? content : decode(content));
}

/** The first characters, or the first bytes with one character for each. */
export function headOf(content: string | Uint8Array): string {
  return typeof content === 'string'
    ? content.slice(0, HEAD_BYTES)
    : String.fromCharCode(...content.subarray(0, HEAD_BYTES));
}

/** The number of the line that contains this index, counted from 1. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/**
 * Text is UTF-8 if it is valid as that, else in the encoding that it declares, else in Windows-1252: legacy code pages
 * agree on digits and separators, so at worst a label comes out wrong.
 */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return new TextDecoder().decode(bytes);
  const declared = DECLARED_ENCODING.exec(headOf(bytes))?.[1];
  return (
    decodeStrictly(bytes, 'utf-8') ??
    (declared && !/^utf/i.test(declared) ? decodeStrictly(bytes, declared) : undefined) ??
    new TextDecoder('windows-1252').decode(bytes)
  );
}

function normaliseText(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  const lines = text
    .slice(0, end)
    .replace(/^(?:\ufeff|ï»¿){1,4}/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  return lines.startsWith('```') ? lines.replace(/^```.*/gm, '') : lines;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // The bytes are invalid in this encoding, or the encoding is unknown.
    return undefined;
  }
}
