// Reads a file as a domain: decompresses it, detects its format (formats.ts), and runs that format's reader.
import { CheegerError, toCheegerError } from '../core/errors.js';
import { withContext } from '../core/messages.js';
import type { Domain } from '../core/types.js';
import { checkFileSize } from './limits.js';
import { headOf, textOf } from './text.js';

/** This recognises most SVG files, which then do not fetch the table of formats. */
const SVG_START = /^[\s\ufeffï»¿]*(?:<(?:\?|!--|!ENTITY|!DOCTYPE svg)[^<]*)*<svg\s/;

/**
 * Reads an SVG, DXF, GeoJSON, WKT, CSV, STL or OBJ file, or a saved domain. The format is detected from the content;
 * `name` is only a prefix for error messages. Rejects with a `CheegerError` that says where in the file the error is.
 */
export async function readDomain(
  data: string | Uint8Array | ArrayBuffer,
  options: { name?: string } = {},
): Promise<Domain> {
  const name = typeof options?.name === 'string' ? options.name : '';
  const content = typeof data === 'string' ? data : bytesOf(data);
  try {
    checkFileSize(content.length);
    return await read(typeof content === 'string' ? content : await decompressIfGzip(content));
  } catch (error) {
    const failure = toCheegerError(error);
    throw name && failure === error ? withContext(failure, name) : failure;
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

async function decompressIfGzip(bytes: Uint8Array): Promise<Uint8Array> {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return isGzip ? (await import('./gunzip.js')).gunzip(bytes) : bytes;
}

async function read(content: string | Uint8Array): Promise<Domain> {
  if (!SVG_START.test(headOf(content))) return (await import('./formats.js')).readAnyFormat(content);
  return (await import('./svg/index.js')).readSvg(textOf(content));
}
