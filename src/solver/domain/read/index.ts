import { CheegerError } from '../../errors.js';
import type { Domain } from '../../types.js';
import { decode, tidy } from './decode.js';
import { refuseForeignBytes } from './foreign.js';
import { checkFileSize } from './limits.js';
import { headed, invalidDomain } from '../wording.js';
import { isBinaryStl, isGzip, textFormat } from './sniff.js';

/**
 * Reads an SVG, GeoJSON, WKT, CSV, STL or OBJ file, or a saved domain. The format is told from the content; `name` only
 * heads the messages. Rejects with a `CheegerError` that gives the place of a fault.
 */
export async function readDomain(
  data: string | Uint8Array | ArrayBuffer,
  options: { name?: string } = {},
): Promise<Domain> {
  const name = typeof options?.name === 'string' ? options.name : '';
  const content = typeof data === 'string' ? data : bytesOf(data);
  try {
    checkFileSize(content.length);
    return await (typeof content === 'string' ? readText(content) : readBytes(content));
  } catch (error) {
    throw name ? headed(error, name) : error;
  }
}

function bytesOf(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new CheegerError(
    'invalid-option',
    "readDomain takes a file's content, as a string, a Uint8Array or an ArrayBuffer. For a File or a Response, pass `await file.arrayBuffer()`.",
  );
}

async function readBytes(stored: Uint8Array): Promise<Domain> {
  const bytes = isGzip(stored) ? await (await import('./gunzip.js')).gunzip(stored) : stored;
  if (isBinaryStl(bytes)) return (await import('./stl.js')).readBinaryStl(bytes);
  refuseForeignBytes(bytes);
  return readText(decode(bytes));
}

async function readText(content: string): Promise<Domain> {
  const text = tidy(content);
  if (text.trim() === '') throw invalidDomain('The file is empty.');
  switch (textFormat(text)) {
    case 'svg':
      return (await import('./svg/index.js')).readSvg(text);
    case 'json':
      return (await import('./json.js')).readJson(text);
    case 'wkt':
      return (await import('./wkt-file.js')).readWktFile(text);
    case 'stl':
      return (await import('./stl.js')).readTextStl(text);
    case 'obj':
      return (await import('./obj.js')).readObj(text);
    case 'table':
      return (await import('./table/index.js')).readTable(text);
  }
}
