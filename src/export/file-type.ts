// The ways to name a format.
import { invalidOption } from '../solver/core/errors.js';
import { FORMAT_NAMES, type FileFormat } from './formats.js';

export const MIME_TYPES = {
  svg: 'image/svg+xml',
  png: 'image/png',
  html: 'text/html',
  tikz: 'text/x-tex',
  'cut-svg': 'image/svg+xml',
  dxf: 'image/vnd.dxf',
  json: 'application/json',
  csv: 'text/csv',
  geojson: 'application/geo+json',
  stl: 'model/stl',
} as const satisfies Record<FileFormat, string>;

/** Where a format's file extension is not its name. */
const EXTENSIONS: Partial<Record<FileFormat, string>> = { tikz: 'tex', 'cut-svg': 'cut.svg' };

/** A format's name, its file extension, or its MIME type. */
export type FileType = FileFormat | 'tex' | 'cut.svg' | (typeof MIME_TYPES)[FileFormat];

export function extensionOf(format: FileFormat): string {
  return EXTENSIONS[format] ?? format;
}

/** Accepts any letter case, a dot before an extension, and parameters after a MIME type. */
export function findFormat(type: string): FileFormat | undefined {
  const bare = String(type)
    .toLowerCase()
    .replace(/^\.|\s*;.*/g, '');
  return FORMAT_NAMES.find((name) => [name, extensionOf(name), MIME_TYPES[name]].includes(bare));
}

export function formatOf(type: string): FileFormat {
  const format = findFormat(type);
  if (!format) throw invalidOption('type', `one of ${FORMAT_NAMES.join(', ')}, or its MIME type`, type);
  return format;
}
