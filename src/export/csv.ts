import type { Figure } from './figure.js';

export type CsvField = string | number | undefined;

/** A spreadsheet runs a field that starts like this as a formula. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

/** A row for each cell: its centre and radius, then whatever else is known of it. */
export function writeCsv({ result, labels }: Figure): string {
  const { problem, dimension, centres, radii, cells, lonLat, placed } = result;
  const columns: Record<string, CsvField[] | undefined> = {
    ...Object.fromEntries(['x', 'y', 'z'].slice(0, dimension).map((name, axis) => [name, centres.map((p) => p[axis])])),
    radius: radii,
    ...(problem !== 'packing' && {
      perimeter: cells.map((cell) => cell.perimeter),
      measure: cells.map((cell) => cell.groundArea ?? cell.measure),
      ratio: cells.map((cell) => cell.ratio),
    }),
    lon: lonLat?.map(([lon]) => lon),
    lat: lonLat?.map(([, lat]) => lat),
    index: placed,
    label: labels,
  };
  const header = Object.keys(columns).filter((name) => columns[name]);
  return csvText([header, ...centres.map((_, i) => header.map((name) => columns[name]![i]))]);
}

/** RFC 4180. */
export function csvText(rows: CsvField[][]): string {
  return rows.map((row) => `${row.map(fieldText).join(',')}\r\n`).join('');
}

/** A leading apostrophe makes a spreadsheet take the field as text. Some locales split at semicolons too. */
function fieldText(field: CsvField): string {
  if (typeof field !== 'string') return String(field ?? '');
  const text = FORMULA.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
