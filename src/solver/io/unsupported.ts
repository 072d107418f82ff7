// Recognises common formats that have no reader, so that the error can name the format and what to export.
import { invalidDomain } from '../core/messages.js';

export const SUPPORTED_FORMATS = 'A domain file is SVG, DXF, GeoJSON, WKT, CSV of corners, STL or OBJ.';

type UnsupportedFormat = [signature: RegExp, name: string, advice: string];

const BINARY_DXF: UnsupportedFormat = [/^AutoCAD Binary DXF/, 'a binary DXF drawing', 'Save it as ASCII DXF.'];

export const UNSUPPORTED_BINARY: UnsupportedFormat[] = [
  [
    /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|II\*\0|MM\0\*)/,
    'a bitmap image',
    'Trace it, and save it as SVG.',
  ],
  [/^PK[^\0 -~]{2}/, 'a zip archive, such as XLSX, ODS, KMZ or 3MF', 'Unpack it, or save it as CSV, GeoJSON or STL.'],
  [/^\xd0\xcf.\xe0/, 'an Office document, such as XLS', 'Save it as CSV.'],
  [/^(?:\0\0'\n|SQLite format 3|fgb[^ -~]fgb)/, 'a Shapefile, a GeoPackage or FlatGeobuf', 'Export it as GeoJSON.'],
  [/^AC10\d\d\0/, 'a DWG drawing', 'Save it as ASCII DXF.'],
  BINARY_DXF,
  [/^glTF[^ -~]\0{3}/, 'a glTF scene', 'Export it as STL or OBJ.'],
];

export const UNSUPPORTED_TEXT: UnsupportedFormat[] = [
  [/^(?:%PDF-|%!PS)/, 'a PDF or PostScript document', 'Export it as SVG.'],
  BINARY_DXF,
  [/^(?:ISO-10303-21|ply\n|C?N?OFF\s+\d)/, 'a STEP, PLY or OFF model', 'Export it as STL or OBJ.'],
  [/^\{\\rtf/, 'rich text (RTF)', 'Save it as plain text.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file that it points to.'],
  [
    /^(?=<)(?:(?!<svg)[^])*?<(?:!doctype html|html|head|body|h1)[\s>]/i,
    'a web page (HTML), perhaps an error page',
    'Use the address of the raw file.',
  ],
  [/^(?=<)(?:(?!<svg)[^])*?<(?:kml|gpx|osm|gml:\w+)[\s>]/i, 'KML, GPX, OSM or GML', 'Export it as GeoJSON.'],
];

export function refuseUnsupported(head: string, formats: UnsupportedFormat[]): void {
  const found = formats.find(([signature]) => signature.test(head));
  if (found) throw invalidDomain(`The file is ${found[1]}, which cannot be read. ${found[2]} ${SUPPORTED_FORMATS}`);
}
