// Separates the data rows from the titles, header and notes around them. A mistyped corner is an error, never a note.
import { invalidDomain, quote } from '../../core/messages.js';
import { SUPPORTED_FORMATS } from '../unsupported.js';
import { checkNumber, fitColumns, guessColumns } from './columns.js';
import { readHeader, type CsvColumns } from './header.js';
import { MAX_PREAMBLE_ROWS } from './limits.js';
import { isNumber } from './numbers.js';
import { COMMENT_MARK, countNumbers, SPACES, type CsvRow } from './rows.js';

const SUMMARY = /^(?:(?:sub|grand )?totals?|sum|summe|somme|gesamt|mean|average)\b/i;
const NOT_A_VALUE = /^(?:nan|inf|infinity|n\/?a|null|none|nil)$/i;

export interface CsvBody {
  rows: CsvRow[];
  columns: CsvColumns;
  warnings: string[];
}

export function findBody(all: CsvRow[], separator: string): CsvBody {
  const { header, named } = findHeader(all);
  const below = all.filter((row) => !row.comment && row.line > (header?.line ?? 0));
  const first = below.findIndex(isCorner);
  if (first < 0) {
    const example = below.find(({ cells }) => /\d/.test(cells.join('')));
    const found = example ? ` Line ${example.line} is ${quote(example.cells.join(' '))}.` : '';
    throw invalidDomain(`The file has no corners: no line holds two numbers, x and y.${found} ${SUPPORTED_FORMATS}`);
  }
  const end = below.findLastIndex(isCorner) + 1;
  const rows = below.slice(first, end);
  if (rows.length < 3) {
    throw invalidDomain(
      `Corners were found on only ${rows.length === 1 ? 'one line' : 'two lines'}. An area needs at least 3 corners, one on each line.`,
    );
  }
  const columns =
    header && named ? fitColumns(named, header, rows, separator) : guessColumns(rows, below[first - 1], separator);

  const warnings: string[] = [];
  for (const row of [...below.slice(0, first), ...below.slice(end)]) {
    const isCount = row.cells.length === 1 && Number(row.cells[0]) === rows.length;
    if (isCount) continue;
    const isAbove = row.line < rows[0].line;
    // With spaces as the separator, a title such as "Plot 12" fills both columns.
    const isTitle = isAbove && !header && separator === SPACES && hasWordForNumber(row, rows[0]);
    if (!isTitle && mayBeCorner(row, columns, isAbove)) {
      checkNumber(row, columns.x, 'x');
      checkNumber(row, columns.y, 'y');
    }
    if (!isAbove || countNumbers(row.cells) > 0)
      warnings.push(`Line ${row.line}, ${quote(row.cells.join(' '))}, was ignored.`);
  }
  const isFullRow = ({ cells }: CsvRow): boolean =>
    cells.length === rows[0].cells.length && isNumber(cells[columns.x]) && isNumber(cells[columns.y]);
  for (const row of all) {
    if (row.comment && row.line > (header?.line ?? 0) && isFullRow(row))
      warnings.push(`Line ${row.line} was ignored as a comment. If it is a corner, remove the mark at its start.`);
  }
  return {
    rows,
    columns,
    warnings:
      warnings.length > 3 ? [warnings[0], `${warnings.length - 1} more lines with no corner were ignored.`] : warnings,
  };
}

/** The last row that names x and y, before the corners begin. */
function findHeader(rows: CsvRow[]): { header?: CsvRow; named?: CsvColumns } {
  let found: { header?: CsvRow; named?: CsvColumns } = {};
  let cornersInARow = 0;
  const firstCorner = rows.find((row) => !row.comment && isCorner(row));
  for (const row of rows.slice(0, MAX_PREAMBLE_ROWS)) {
    const isNumbers = !row.comment && isCorner(row);
    // A title may hold numbers, but not numbers alone.
    if (isNumbers && (++cornersInARow === 3 || row.cells.every((cell) => !cell || isNumber(cell)))) break;
    if (isNumbers || countNumbers(row.cells) > 0) continue;
    cornersInARow = 0;
    const header = row.comment ? uncomment(row, firstCorner) : row;
    const named = header && readHeader(header);
    // A title may mention "x and y" too. Ignoring it is safe, since x comes first by default.
    const isTitle =
      named && named.x < named.y && named.y >= (firstCorner?.cells.length ?? 0) && header.cells.length > 2;
    if (named && !isTitle) found = { header, named };
  }
  return found;
}

/** A comment is a header only if it has a name for each cell of a data row. Its "#" may name the index column. */
function uncomment(row: CsvRow, corner: CsvRow | undefined): CsvRow | undefined {
  const [first, ...rest] = row.cells;
  const name = first.replace(COMMENT_MARK, '');
  const cells = [name ? [name, ...rest] : rest, row.cells].find(({ length }) => length === corner?.cells.length);
  return cells && { ...row, cells };
}

function isCorner({ cells }: CsvRow): boolean {
  return countNumbers(cells) >= 2 && !SUMMARY.test(cells[0]);
}

function hasWordForNumber({ cells }: CsvRow, corner: CsvRow): boolean {
  const column = corner.cells.findIndex(isNumber);
  return /^\p{L}{2}/u.test(cells[column] ?? '') && !NOT_A_VALUE.test(cells[column]);
}

function mayBeCorner({ cells }: CsvRow, { x, y }: CsvColumns, isAbove: boolean): boolean {
  if (SUMMARY.test(cells[0])) return false;
  const pair = [cells[x] ?? '', cells[y] ?? ''];
  // Numbers with a different separator from the other rows. A date does not count.
  if (/^[-+.]{0,2}\d[-+.,;|\s\de]*$/i.test(cells.join(' ').trim()) && !/^\d+([-.])\d+\1\d+$/.test(cells[0]))
    return true;
  if (pair.some((cell) => NOT_A_VALUE.test(cell) || cell.startsWith('#'))) return true;
  if (pair.some(isNumber)) return true;
  // Single words are names or units above the data rows, but a mistyped corner below them.
  return pair.every(
    (cell) => /^[-+.]?\d/.test(cell) || (!isAbove && cells.length <= Math.max(x, y) + 1 && /^\S+$/.test(cell)),
  );
}
