// Results as files. To add a file type, write a module like csv.ts and give it a row in `FORMATS`.
import { CheegerError } from '../solver/core/errors.js';
import { loadChunk } from '../solver/core/load-chunk.js';
import type { Result } from '../solver/core/types.js';

type FileContent = string | ArrayBuffer | Blob;

/** A result's picture. The caller supplies it, since it depends on the view and since a PNG needs a canvas. */
export interface ImageSource {
  svg(): string;
  png(): Promise<Blob>;
}

interface FileFormat {
  mimeType: string;
  /** Set where the format holds results of one dimension only. */
  dimension?: 2 | 3;
  write(result: Result, image: ImageSource): FileContent | Promise<FileContent>;
}

/** A writer that is downloaded when it is first used. */
function lazy(load: () => Promise<Pick<FileFormat, 'write'>>): FileFormat['write'] {
  return async (result, image) => (await loadChunk('The file writer', load())).write(result, image);
}

/** Every file type, by its extension. */
const FORMATS = {
  svg: { mimeType: 'image/svg+xml', write: (_, image) => image.svg() },
  png: { mimeType: 'image/png', write: (_, image) => image.png() },
  json: { mimeType: 'application/json', write: (result) => JSON.stringify(result) },
  csv: { mimeType: 'text/csv', write: lazy(() => import('./csv.js')) },
  geojson: { mimeType: 'application/geo+json', dimension: 2, write: lazy(() => import('./geojson.js')) },
  stl: { mimeType: 'model/stl', dimension: 3, write: lazy(() => import('./stl.js')) },
} as const satisfies Record<string, FileFormat>;

export type FileExtension = keyof typeof FORMATS;

/** A file extension, or its MIME type. */
export type FileType = FileExtension | (typeof FORMATS)[FileExtension]['mimeType'];

const EXTENSIONS = Object.keys(FORMATS) as FileExtension[];

/** Accepts any letter case, a dot before an extension, and parameters after a MIME type. */
export function extensionOf(type: string): FileExtension {
  const bare = String(type)
    .toLowerCase()
    .replace(/^\.|\s*;.*/g, '');
  const extension = EXTENSIONS.find((each) => bare === each || bare === FORMATS[each].mimeType);
  if (extension) return extension;
  const known = EXTENSIONS.map((each) => `${each} (${FORMATS[each].mimeType})`).join(', ');
  throw new CheegerError('invalid-option', `type must be one of ${known}, but it is "${type}".`);
}

/** The file types that can hold a result of this dimension. */
export function extensionsFor(dimension: number): FileExtension[] {
  return EXTENSIONS.filter((each) => ((FORMATS[each] as FileFormat).dimension ?? dimension) === dimension);
}

export async function toFile(extension: FileExtension, result: Result, image: ImageSource): Promise<Blob> {
  const allowed = extensionsFor(result.dimension);
  if (!allowed.includes(extension)) {
    const [asked, others] = [[extension], allowed].map((list) => list.join(', ').toUpperCase());
    throw new CheegerError(
      'invalid-option',
      `${asked} cannot hold a ${result.dimension}D result. Use one of ${others}.`,
    );
  }
  const { mimeType, write }: FileFormat = FORMATS[extension];
  return new Blob([await write(result, image)], { type: mimeType });
}
