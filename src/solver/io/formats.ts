// The table of file formats. To add a format, write its reader, add a row here, and update unsupported.ts.
import { invalidDomain } from '../core/messages.js';
import type { Domain } from '../core/types.js';
import { isBinaryStl } from './mesh/stl-header.js';
import { headOf, textOf } from './text.js';
import { refuseUnsupported, SUPPORTED_FORMATS, UNSUPPORTED_BINARY, UNSUPPORTED_TEXT } from './unsupported.js';
import { decodeUtf16Or32 } from './utf16-utf32.js';

interface FileFormat<Content> {
  /** `head` is the start of the content. */
  matches(head: string, content: Content): boolean;
  /** Imports the reader on demand, so that a page fetches only those that it uses. */
  read(content: Content): Promise<Domain>;
}

const HEAD_CHARACTERS = 4096;

const XML_START = /^<[?!a-z]/i;
const SVG_ELEMENT = /<(?:[\w.-]{1,40}:)?svg[\s>/]/i;
const JSON_START = /^(?:(?:\/[/*]|#).*\n\s*)*(?:[^ -~]?\{\s*(?:\D|$)|\[\s*[[\]{])/;
const DXF_START = /^(?:999 *\n.*\n\s*){0,99}0\s*\n\s*SECTION\b/i;
const STL_START = /\bouter\s+loop\s+vertex\b|^solid\b[^]*\b(?:facet\s+normal|endsolid)\b/i;
const OBJ_VERTEX = /^[ \t]*v[ \t]+[-+.\d]/im;
const OBJ_FACE = /^[ \t]*f[ \t]+-?\d+[/ \t]/im;
const OBJ_POINT_CLOUD = /^v .*\n(?:vn .*\n)?v /m;
const WKT_START =
  /^(?:srid ?=|(?:multi)?(?:polygon|linestring|point) ?(?:zm?|m)? ?(?:empty\b|\([(\s]*[-+.\d]+[\s,]+[-+.\d])|geometrycollection\b|(?:triangle|tin|polyhedralsurface) ?z? ?\(\()/i;
const WKT_CURVED = /(?:curvepolygon|multisurface|compoundcurve|circularstring) ?(?:zm?|m)? ?\(/i;
const WKT_POLYGON = /polygon\s{0,9}(?:zm?|m)?\s{0,9}\(\s{0,99}(?:\(|empty\b|[-+.\d]{1,40} [-+.\d]{1,40},)/i;

const BINARY_FORMATS: FileFormat<Uint8Array>[] = [
  {
    matches: (_, bytes) => isBinaryStl(bytes),
    read: async (bytes) => (await import('./mesh/stl.js')).readBinaryStl(bytes),
  },
];

/** The first row that matches is used. Text that matches none is read as CSV, which has no signature. */
const TEXT_FORMATS: FileFormat<string>[] = [
  {
    matches: (head) => XML_START.test(head),
    read: async (text) => {
      if (!SVG_ELEMENT.test(text))
        throw invalidDomain(`The file is XML, but has no <svg> element. ${SUPPORTED_FORMATS}`);
      return (await import('./svg/index.js')).readSvg(text);
    },
  },
  {
    matches: (head) => JSON_START.test(head),
    read: async (text) => (await import('./json.js')).readJson(text),
  },
  {
    matches: (head) => DXF_START.test(head),
    read: async (text) => (await import('./dxf/index.js')).readDxf(text),
  },
  {
    matches: (head) => STL_START.test(head),
    read: async (text) => (await import('./mesh/stl.js')).readAsciiStl(text),
  },
  {
    matches: (_, text) => OBJ_VERTEX.test(text) && (OBJ_FACE.test(text) || OBJ_POINT_CLOUD.test(text)),
    read: async (text) => (await import('./mesh/obj.js')).readObj(text),
  },
  {
    matches: (head, text) => WKT_START.test(head) || WKT_CURVED.test(head) || WKT_POLYGON.test(text),
    read: async (text) => (await import('./gis/wkt.js')).readWktFile(text),
  },
];

/** Detects the format from the content, and reads it. */
export async function readAnyFormat(content: string | Uint8Array): Promise<Domain> {
  if (typeof content === 'string') return readText(textOf(content));
  const head = headOf(content);
  refuseUnsupported(head, UNSUPPORTED_BINARY);
  const format = BINARY_FORMATS.find(({ matches }) => matches(head, content));
  return format ? format.read(content) : readText(textOf(decodeUtf16Or32(content) ?? content));
}

async function readText(text: string): Promise<Domain> {
  const head = text.trimStart().slice(0, HEAD_CHARACTERS);
  if (head === '') throw invalidDomain('The file is empty.');
  refuseUnsupported(head, UNSUPPORTED_TEXT);
  if (head.includes('\0')) {
    throw invalidDomain(
      `The file contains NUL bytes, so it is not text, and it is not a complete binary STL file. It may be truncated, or passed as a string where bytes are needed. ${SUPPORTED_FORMATS}`,
    );
  }
  const format = TEXT_FORMATS.find(({ matches }) => matches(head, text));
  return format ? format.read(text) : (await import('./csv/index.js')).readCsv(text);
}
