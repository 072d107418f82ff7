import Papa from 'papaparse';
import { describeCount, invalidDomain, tooLarge } from '../../core/messages.js';
import { checkCornerCount, MAX_CORNERS } from '../../domain/limits.js';
import { hasMoreThan } from '../limits.js';
import { MAX_LINE_LENGTH, MAX_LINES, MAX_PREAMBLE_ROWS } from './limits.js';
import { isNumber } from './numbers.js';

export interface CsvRow {
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  line: number;
  /** Whether an empty row lies between this one and the one before. */
  afterEmptyRow: boolean;
  comment: boolean;
}

export const SPACES = ' ';
/** In order of preference. The comma is last, since it may be a decimal mark. */
const SEPARATORS = ['\t', ';', '|', SPACES, ','];
const SAMPLE_LINES = 100;

export const COMMENT_MARK = /^\s*(?:#+|\/\/|%)\s*/;
/** Without a space after it, a "#" may begin a label. */
const CERTAIN_COMMENT = /^\s*(?:#+ |\/\/|%)/;
const SPREADSHEET_ERROR = /^#(?:#{3,}$|N\/?[AV]|[A-Z/0]+[!?])/;
const OPENS_WITH_QUOTED_WORD = /^"[^"]*" *[^\s",;|]/;
const HORIZONTAL_RULE = /^(?:[-=_+:|]{3,})?$/;
/** A short label, and then a colon or an equals sign. A lone x or y names a coordinate instead. */
const LABEL = /^ *(?:[a-w]|(?:[a-z]{1,6} ?)?\d{1,6}) ?[:=] +(?=[([]?[-+.\d])/i;
const SPACED_PAIRS = /^\({0,2}([-+.\d]+ +[-+.\d]+ *,[^()]*)\){0,2}$/;
const BRACKETED = /^\s*[([]([^()[\]]*)[)\]],?\s*$/;
/** A quoted text, or a word. A unit in brackets stays with the word before it. */
const WORD = /"[^"]*"(?!\S)|\S+(?: ?[([][a-zµ°]{1,12}[)\]])?/gi;

/** The rows that are not empty, and the separator that gives the most rows of numbers. */
export function splitRows(text: string): { rows: CsvRow[]; separator: string } {
  const lines = linesOf(splitPairs(toAscii(text))).map(stripLabelAndBrackets);
  const withDigits = lines.filter((line) => /\d/.test(line) && !CERTAIN_COMMENT.test(line));
  checkCornerCount(withDigits.length - MAX_PREAMBLE_ROWS);
  const separator = chooseSeparator(withDigits);

  const rows: CsvRow[] = [];
  let line = 1;
  let afterEmptyRow = false;
  for (const raw of splitLines(lines, separator)) {
    const cells = normaliseCells(raw);
    if (cells.every((cell) => HORIZONTAL_RULE.test(cell))) afterEmptyRow = true;
    else {
      rows.push({ cells, line, afterEmptyRow, comment: isComment(lines[line - 1], cells) });
      afterEmptyRow = false;
    }
    line += lineCount(raw);
  }
  return { rows, separator };
}

export function countNumbers(cells: string[]): number {
  return cells.reduce((count, cell) => count + Number(isNumber(cell)), 0);
}

/** Replaces full-width characters, and Unicode's other dashes, spaces and line ends, with their ASCII forms. */
function toAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\u00a0\u2000-\u200a\u202f\u3000]/g, (character) => character.normalize('NFKC'))
    .replace(/[\u0085\u2028\u2029]/g, '\n')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u200b-\u200f\ufeff]/g, '');
}

/** Splits a single line of pairs, as `(0, 0), (2, 0), …`, `0 0, 2 0, …` or `0,0 2,0 …`, into a line for each pair. */
function splitPairs(text: string): string {
  const line = text.trim();
  const isList = /^[-+.\d([]/.test(line) && line.includes(',') && !line.includes('\n');
  if (!isList || hasMoreThan(2 * MAX_CORNERS, /[ ,]+/g, line)) return text;
  const pairs = SPACED_PAIRS.exec(line)?.[1];
  if (pairs) return pairs.replaceAll(',', '\n');
  return line.replace(/^[([]/.test(line) ? /(?<=[)\]])[\s,;]*(?=[([])/g : /(?<=\d);? +(?=[-+.\d])/g, '\n');
}

/** "P1: (0, 0)" gives "0, 0". */
function stripLabelAndBrackets(line: string): string {
  const rest = line.replace(LABEL, '');
  return BRACKETED.exec(rest)?.[1] ?? rest;
}

function linesOf(text: string): string[] {
  const lines = text.split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    throw tooLarge(`The table has too many lines. The limit is ${describeCount(MAX_CORNERS)} corners.`);
  }
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long < 0) return lines;
  throw tooLarge(
    `Line ${long + 1} has over ${describeCount(MAX_LINE_LENGTH)} characters. A table of corners has one corner on each line.`,
  );
}

function chooseSeparator(lines: string[]): string {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const sample = lines.filter((_, i) => i % stride === 0);
  const numericRows = (separator: string): string[][] =>
    sample.map((line) => normaliseCells(splitLine(line, separator))).filter((cells) => countNumbers(cells) >= 2);
  const scores = SEPARATORS.map((separator) => numericRows(separator).length);
  const best = SEPARATORS[scores.indexOf(Math.max(...scores))];
  if (best !== '\t' || scores[SEPARATORS.indexOf(SPACES)] < scores[0]) return best;
  // Runs of tabs that only align the columns count as spaces, not as empty cells.
  const isRagged = (separator: string): boolean =>
    new Set(numericRows(separator).map((cells) => cells.length)).size > 1;
  return isRagged('\t') && !isRagged(SPACES) ? SPACES : best;
}

function isComment(line: string, cells: string[]): boolean {
  if (CERTAIN_COMMENT.test(line)) return true;
  return COMMENT_MARK.test(line) && countNumbers(cells) < 2 && !(cells.length > 1 && SPREADSHEET_ERROR.test(cells[0]));
}

function splitLine(line: string, separator: string): string[] {
  if (separator !== SPACES) return parseCsv(line, separator).data[0] ?? [];
  return line.trimEnd().replace(/[,;]$/, '').match(WORD) ?? [];
}

/** A quoted cell may span lines. In a title or a comment, quotation marks need not follow the rules of CSV. */
function splitLines(lines: string[], separator: string): string[][] {
  if (separator === SPACES) return lines.map((line) => splitLine(line, separator));
  const isProse = (line: string): boolean => CERTAIN_COMMENT.test(line) || OPENS_WITH_QUOTED_WORD.test(line);
  const parsed = parseCsv(lines.map((line) => (isProse(line) ? line.replaceAll('"', '') : line)).join('\n'), separator);
  if (parsed.errors.length === 0) return parsed.data;
  const line = parsed.data.slice(0, parsed.errors[0].row).reduce((sum, cells) => sum + lineCount(cells), 1);
  throw invalidDomain(
    `On line ${line}, a quotation mark is not matched. Close it at the end of its cell, or remove it.`,
  );
}

function parseCsv(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter, newline: '\n' });
}

function lineCount(cells: string[]): number {
  return cells.reduce((count, cell) => (cell.includes('\n') ? count + cell.split('\n').length - 1 : count), 1);
}

/** An apostrophe or ="…" is how a spreadsheet keeps a number as text. */
function normaliseCells(raw: string[]): string[] {
  const cells = raw.map((cell) =>
    cell
      .trim()
      .replace(/^(?:=?"([^]*)"|'([^]*?)'?)$/, '$1$2')
      .trim(),
  );
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
