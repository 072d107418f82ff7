// Tells a file's format from its content.
import { invalidDomain } from '../core/messages.js';
import { FORMATS, refuseForeignText } from './foreign.js';
import { utf32Order } from './wide-text.js';

type TextFormat = 'svg' | 'json' | 'wkt' | 'stl' | 'obj' | 'table';

/** A binary STL file has a header that ends in the count of triangles, then a record for each. */
export const STL_HEADER_BYTES = 84;
export const STL_RECORD_BYTES = 50;
/** Some programs pad a binary STL file to a whole block. */
const STL_MOST_PADDING = 4096;

const SAMPLE = 4096;

const JSON_START = /^(?:(?:\/[/*]|#).*\n\s*)*(?:[^ -~]?\{\s*(?:\D|$)|\[\s*[[\]{])/;
const STL_START = /\bouter\s+loop\s+vertex\b|^solid\b[^]*\b(?:facet\s+normal|endsolid)\b/i;
const OBJ_CORNER = /^[ \t]*v[ \t]+[-+.\d]/im;
const OBJ_FACE = /^[ \t]*f[ \t]+-?\d+[/ \t]/im;
const OBJ_CLOUD = /^v .*\n(?:vn .*\n)?v /m;
const WKT_START =
  /^(?:srid ?=|(?:multi)?(?:polygon|linestring|point) ?(?:zm?|m)? ?(?:empty\b|\([(\s]*[-+.\d]+[\s,]+[-+.\d])|geometrycollection\b|(?:triangle|tin|polyhedralsurface) ?z? ?\(\()/i;
const WKT_CURVED = /(?:curvepolygon|multisurface|compoundcurve|circularstring) ?(?:zm?|m)? ?\(/i;
const WKT_POLYGON = /polygon\s{0,9}(?:zm?|m)?\s{0,9}\(\s{0,99}(?:\(|[-+.\d]{1,40} [-+.\d]{1,40},)/i;

/** Whether the length fits the count in the header. Text in UTF-8 or UTF-16 would state too great a count. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES || utf32Order(bytes)) return false;
  const count = statedTriangles(bytes);
  const padding = bytes.length - STL_HEADER_BYTES - STL_RECORD_BYTES * count;
  // Programs that stream the triangles may leave the count at 0.
  if (count === 0 && padding > 0)
    return padding % STL_RECORD_BYTES === 0 && bytes.subarray(STL_HEADER_BYTES).some(Boolean);
  return padding >= 0 && padding < STL_MOST_PADDING;
}

export function statedTriangles(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
}

export function textFormat(text: string): TextFormat {
  const head = text.trimStart().slice(0, SAMPLE);
  refuseForeignText(head);
  if (head.includes('\0')) {
    throw invalidDomain(
      `The file holds zero bytes (NUL), so it is not text; nor is it a whole binary STL file. It may be cut short, or passed as a string where bytes are needed. ${FORMATS}`,
    );
  }
  if (/^<[?!a-z]/i.test(head)) {
    if (/<(?:[\w.-]{1,40}:)?svg[\s>/]/i.test(text)) return 'svg';
    throw invalidDomain(`The file is XML, but has no <svg> element. ${FORMATS}`);
  }
  if (JSON_START.test(head)) return 'json';
  if (STL_START.test(head)) return 'stl';
  if (OBJ_CORNER.test(text) && (OBJ_FACE.test(text) || OBJ_CLOUD.test(text))) return 'obj';
  if (WKT_START.test(head) || WKT_CURVED.test(head) || WKT_POLYGON.test(text)) return 'wkt';
  return 'table';
}
