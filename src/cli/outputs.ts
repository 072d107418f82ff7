// What goes into each --out.
import { extname } from 'node:path';
import { extensionOf, findFormat } from '../export/file-type.js';
import { FORMAT_NAMES, type FileFormat } from '../export/formats.js';
import type { ExportOptions } from '../export/options.js';
import { checkFormat, writeResult } from '../export/write.js';
import { CheegerError } from '../solver/core/errors.js';
import { closestSpelling } from '../solver/core/spelling.js';
import type { Result } from '../solver/core/types.js';
import type { Arguments } from './arguments.js';
import { checkWritable, isSameFile, STANDARD_STREAM, writeOutput } from './files.js';
import { sweepCsv, type Sweep, type SweepPoint, type SweepRow } from './sweep.js';

export interface Output {
  /** In a sweep, `{k}` and `{alpha}` stand for each run's values. */
  path: string;
  format: FileFormat;
  /** Whether one file holds all the runs of a sweep. */
  isSummary: boolean;
}

const SUMMARY_FORMATS: FileFormat[] = ['csv', 'json'];
const EXTENSION_ALIASES: Record<string, FileFormat> = { '.htm': 'html', '.md': 'html' };

/** Refuses whatever would fail after the run. */
export async function planOutputs(
  { out, format: named, attributes: { src } }: Arguments,
  sweep: Sweep,
  dimension: number,
): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const path of new Set(out.length ? out : [STANDARD_STREAM])) {
    const format = named === undefined ? formatOfPath(path) : formatOfFlag(named);
    checkFormat(format, dimension);
    const isSummary = sweep.options.some((name) => !path.includes(`{${name}}`));
    if (isSummary && (!SUMMARY_FORMATS.includes(format) || pathFor(path, sweep.points[0]) !== path)) {
      const pattern = `figure-${sweep.options.map((name) => `{${name}}`).join('-')}.${extensionOf(format)}`;
      refuse(`A sweep fits in one file only as csv or json. For a file for each run, write --out "${pattern}".`);
    }
    if (format === 'stl' && path === STANDARD_STREAM && process.stdout.isTTY) refuse('STL is binary. Give --out.');
    for (const file of new Set(sweep.points.map((point) => pathFor(path, point)))) {
      if (typeof src === 'string' && (await isSameFile(file, src))) refuse(`--out would replace the domain, "${src}".`);
      await checkWritable(file);
    }
    outputs.push({ path, format, isSummary });
  }
  return outputs;
}

/** Writes one run's own files. It makes them all before it replaces any. */
export async function writeRun(
  outputs: Output[],
  point: SweepPoint,
  result: Result,
  options: ExportOptions,
): Promise<void> {
  const own = outputs.filter(({ isSummary }) => !isSummary);
  const contents = await Promise.all(own.map(({ format }) => writeResult(result, format, options)));
  for (const [index, { path, format }] of own.entries()) {
    await writeOutput(pathFor(path, point), new Blob([contents[index], format.endsWith('json') ? '\n' : '']));
  }
}

/** As CSV, a row for each run. As JSON, an array of the results. */
export async function writeSummaries(outputs: Output[], sweep: Sweep, rows: SweepRow[]): Promise<void> {
  const results = rows.map(({ outcome }) => outcome).filter((outcome) => !(outcome instanceof CheegerError));
  if (!results.length) return;
  for (const { path, format } of outputs.filter(({ isSummary }) => isSummary)) {
    // In parts, since all the results together may be too long for one string.
    const json = (): string[] => [
      ...results.map((result, i) => `${i ? ',' : '['}\n${JSON.stringify(result)}`),
      '\n]\n',
    ];
    await writeOutput(path, new Blob(format === 'csv' ? [sweepCsv(sweep, rows)] : json()));
  }
}

function pathFor(pattern: string, point: SweepPoint): string {
  return Object.entries(point).reduce((path, [name, value]) => path.replaceAll(`{${name}}`, String(value)), pattern);
}

function formatOfPath(path: string): FileFormat {
  if (path === STANDARD_STREAM) return 'json';
  const extension = (/\.cut\.svg$/i.exec(path)?.[0] ?? extname(path)).toLowerCase();
  const format = EXTENSION_ALIASES[extension] ?? findFormat(extension);
  const extensions = writableFormats().map((each) => `.${extensionOf(each)}`);
  return format ?? refuse(`The name "${path}" gives no file type. ${advice(extension, extensions)} Or give --format.`);
}

function formatOfFlag(type: string): FileFormat {
  return findFormat(type) ?? refuse(`--format cannot be "${type}". ${advice(type, writableFormats())}`);
}

function writableFormats(): FileFormat[] {
  return FORMAT_NAMES.filter((format) => format !== 'png');
}

function advice(given: string, valid: string[]): string {
  const closest = closestSpelling(given, valid);
  return closest ? `Did you mean ${closest}?` : `Use one of ${valid.join(', ')}.`;
}

function refuse(message: string): never {
  throw new CheegerError('invalid-option', message);
}
