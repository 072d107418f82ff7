// Finds the x and y columns where no header names them, and checks every row against the columns.
import type { CheegerError } from '../../core/errors.js';
import { invalidDomain, quote } from '../../core/messages.js';
import type { CsvColumns } from './header.js';
import { isNumber } from './numbers.js';
import { SPACES, type CsvRow } from './rows.js';

const INDEX_NAME = /^(?:f?id|no|nr|number|index|point|punkt|pt|corner|vertex|node|label|name)\b/i;
const NAME_THE_COLUMNS = 'Add a header that names the x and y columns.';
const COMMA_ADVICE = 'If commas are decimal marks too, separate the columns with semicolons.';

/** The two numeric columns that remain without an index column and a constant z column. */
export function guessColumns(rows: CsvRow[], above: CsvRow | undefined, separator: string): CsvColumns {
  const counts: number[] = [];
  for (const { cells } of rows) cells.forEach((cell, i) => (counts[i] = (counts[i] ?? 0) + Number(isNumber(cell))));
  const numeric = counts.flatMap((count, column) => (count > rows.length / 2 ? [column] : []));
  const ambiguous = (cause: string): CheegerError =>
    invalidDomain(
      `The table is ambiguous: ${cause}. ${separator === ',' ? `${COMMA_ADVICE} ` : ''}${NAME_THE_COLUMNS}`,
    );
  if (numeric.length < 2) throw ambiguous('its numbers do not line up in two columns');

  for (const row of rows) {
    const missing = numeric.some((column) => row.cells[column] === undefined);
    const extra = row.cells.some((cell, column) => column > numeric[1] && !numeric.includes(column) && isNumber(cell));
    if (extra || (missing && numeric.length > 2)) {
      throw ambiguous(`line ${row.line} has ${extra ? 'more' : 'fewer'} numbers than most rows`);
    }
    for (const column of numeric) checkNumber(row, column, 'a coordinate');
  }

  const cellsOf = (column: number): string[] => rows.map(({ cells }) => cells[column]);
  let kept = numeric;
  if (kept.length > 2 && new Set(cellsOf(kept[kept.length - 1])).size === 1) kept = kept.slice(0, -1);
  if (kept.length === 3) {
    const isNamed = (column: number): boolean => INDEX_NAME.test(above?.cells[column] ?? '');
    const indices = [kept[0], kept[2]].filter((column) => isNamed(column) || isIndex(cellsOf(column)));
    if (indices.length === 1) kept = kept.filter((column) => column !== indices[0]);
  }
  if (kept.length > 2) throw ambiguous(`it has ${numeric.length} columns of numbers, and any two may be the corners`);
  return { x: kept[0], y: kept[1] };
}

/** The columns that the header names, after checking that every row fits it. */
export function fitColumns(columns: CsvColumns, header: CsvRow, rows: CsvRow[], separator: string): CsvColumns {
  const shift = hasUnnamedFirstColumn(header, rows, separator) ? 1 : 0;
  const width = header.cells.length + shift;
  const [x, y] = [columns.x + shift, columns.y + shift];
  for (const row of rows) {
    // With spaces as the separator an empty cell is invisible, so the cells of a short row may be shifted.
    const shifted = separator === SPACES && row.cells.length !== width && Math.max(x, y) > 1;
    if (shifted || row.cells.slice(width).some(isNumber)) {
      const advice = separator === ',' ? COMMA_ADVICE : 'Give every column one name, and every row one cell for each.';
      throw invalidDomain(
        `Line ${row.line} is ambiguous: it has ${row.cells.length} cells, and the header has ${width}. ${advice}`,
      );
    }
    checkNumber(row, x, 'x');
    checkNumber(row, y, 'y');
  }
  return { ...columns, x, y, ring: columns.ring === undefined ? undefined : columns.ring + shift };
}

export function checkNumber({ cells, line }: CsvRow, column: number, name: string): void {
  if (isNumber(cells[column])) return;
  const found = cells[column]
    ? `${quote(cells[column])}, which is not a number`
    : `missing from ${quote(cells.join(' '))}`;
  throw invalidDomain(`On line ${line}, ${name} is ${found}. Each row needs a number for x and one for y.`);
}

/** R writes no header for its row names. With commas as the separator, an extra number may be a decimal comma instead. */
function hasUnnamedFirstColumn(header: CsvRow, rows: CsvRow[], separator: string): boolean {
  if (!rows.every(({ cells }) => cells.length === header.cells.length + 1 && isNumber(cells.at(-1)))) return false;
  const names = rows.map(({ cells }) => cells[0]);
  return (
    header.cells[0] !== '' && (names.every((name) => /^\p{L}/u.test(name)) || (separator !== ',' && isIndex(names)))
  );
}

/** Integers in equal steps, or increasing with a few gaps. The last may repeat the first. */
function isIndex(cells: string[]): boolean {
  if (!cells.every((cell) => /^\d+\.?$/.test(cell))) return false;
  const values = cells.map(Number);
  if (values.length > 3 && values.at(-1) === values[0]) values.pop();
  const step = values[1] - values[0];
  if (step !== 0 && values.every((value, i) => value === values[0] + i * step)) return true;
  const rises = values.every((value, i) => i === 0 || value > values[i - 1]);
  return rises && values.length > 3 && values[values.length - 1] - values[0] < 2 * values.length;
}
