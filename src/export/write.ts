// A result as a file. To add a format, write a module like csv.ts, and give it a row in each table: here, in
// formats.ts and in file-type.ts.
import { cellLabels, parseLabels } from '../render/text/labels.js';
import { CheegerError, toCheegerError } from '../solver/core/errors.js';
import type { Result } from '../solver/core/types.js';
import type { Figure } from './figure.js';
import { formatOf, MIME_TYPES, type FileType } from './file-type.js';
import { formatsFor, type FileFormat } from './formats.js';
import type { ExportOptions } from './options.js';

type Writer = (figure: Figure, picture: () => string | Promise<string>) => Promise<BlobPart>;

const WRITERS: Record<FileFormat, Writer> = {
  svg: async (_, picture) => picture(),
  png: async (_, picture) => (await import('../render/png.js')).svgToPng(await picture()),
  html: async (figure) => (await import('./html.js')).writeHtml(figure),
  tikz: async (figure) => (await import('./tikz.js')).writeTikz(figure),
  'cut-svg': async (figure) => (await import('./cut-svg.js')).writeCutSvg(figure),
  dxf: async (figure) => (await import('./dxf.js')).writeDxf(figure),
  json: async ({ result, labels }) => JSON.stringify(labels ? { ...result, labels } : result),
  csv: async (figure) => (await import('./csv.js')).writeCsv(figure),
  geojson: async (figure) => (await import('./geojson.js')).writeGeoJson(figure),
  stl: async ({ result }) => (await import('./stl.js')).writeStl(result),
};

/** Whatever shows a result, with the options as its properties. Its picture has its own colours and camera. */
export interface ResultView extends ExportOptions {
  readonly solved: Promise<Result>;
  toSvg(): string;
}

export async function writeShown(view: ResultView, type: FileType): Promise<Blob> {
  // A wrong type is refused before `solved` starts a run.
  const format = formatOf(type);
  return writeResult(await view.solved, format, view, () => view.toSvg());
}

export async function writeResult(
  result: Result,
  format: FileFormat,
  options: ExportOptions,
  shownPicture?: () => string,
): Promise<Blob> {
  checkFormat(format, result.dimension);
  const names = parseLabels(options.labels);
  const figure = { result, options, labels: names && cellLabels(names, result) };
  const picture = shownPicture ?? (async () => (await import('./svg.js')).writeSvg(figure));
  try {
    return new Blob([await WRITERS[format](figure, picture)], { type: MIME_TYPES[format] });
  } catch (error) {
    throw toCheegerError(error);
  }
}

/** Throws unless the format can be written here, for a result of this dimension. */
export function checkFormat(format: FileFormat, dimension: number): void {
  const hasPage = typeof Image === 'function';
  if (format === 'png' && !hasPage) throw new CheegerError('invalid-option', 'A PNG needs a page to draw it. Use svg.');
  const allowed = formatsFor(dimension).filter((each) => hasPage || each !== 'png');
  if (allowed.includes(format)) return;
  const [asked, others] = [[format], allowed].map((list) => list.join(', ').toUpperCase());
  throw new CheegerError('invalid-option', `${asked} cannot hold a ${dimension}D result. Use one of ${others}.`);
}
