// Compares packings with a table of best known radii, which the user supplies.
import { CheegerError } from '../src/solver/core/errors.js';
import { startTable, type Print } from './markdown.js';

/** A radius that falls short of the table's by at most this fraction has reached it. */
const TOLERANCE = 1e-9;

export interface PackingRecord {
  k: number;
  radius: number;
}

/** Each line holds k and a radius, separated by white space or a comma. `#` begins a comment. */
export function parseRecords(text: string, file: string): PackingRecord[] {
  const records = new Map<number, PackingRecord>();
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.replace(/#.*/, '').trim();
    if (!content) continue;
    const refuse = (problem: string): never => {
      throw new CheegerError('invalid-option', `${file}, line ${index + 1}: ${problem}`);
    };
    const fields = content.split(/\s*,\s*|\s+/);
    const [k, radius] = fields.map(Number);
    if (fields.length !== 2) refuse('expected k and a radius, such as "4 0.25". A comment begins with #.');
    if (!Number.isInteger(k) || k < 1) refuse(`k must be a whole number from 1, not "${fields[0]}".`);
    if (!Number.isFinite(radius) || radius <= 0) refuse(`the radius must be a positive number, not "${fields[1]}".`);
    if (records.has(k)) refuse(`k = ${k} is listed twice.`);
    records.set(k, { k, radius });
  }
  return [...records.values()];
}

/** The records whose k is in a list of numbers and ranges, such as `2..50,60,70`. */
export function selectRecords(records: PackingRecord[], list: string): PackingRecord[] {
  const ranges = list.split(',').map((item) => {
    const match = /^(\d+)(?:\.\.(\d+))?$/.exec(item.trim());
    if (match) return [Number(match[1]), Number(match[2] ?? match[1])];
    throw new CheegerError('invalid-option', `--k must list numbers or ranges, such as 2..50,60, not "${list}".`);
  });
  const selected = records.filter(({ k }) => ranges.some(([from, to]) => from <= k && k <= to));
  if (selected.length === 0) throw new CheegerError('invalid-option', `The table has no line for --k ${list}.`);
  return selected;
}

/** Prints a row for each record, then the count. The gap is 1 − radius / best known, so a new record's is negative. */
export async function reportRecords(
  records: PackingRecord[],
  solveRadius: (k: number) => Promise<number>,
  print: Print,
): Promise<void> {
  const printRow = startTable(print, ['k', 'Best known', 'Radius', 'Gap', 'Reached']);
  const misses: { k: number; gap: number }[] = [];
  for (const { k, radius: best } of records) {
    const radius = await solveRadius(k);
    const gap = 1 - radius / best;
    const reached = gap <= TOLERANCE;
    if (!reached) misses.push({ k, gap });
    const shownGap = Math.abs(gap) > TOLERANCE ? gap.toExponential(1) : '';
    printRow([k, best.toPrecision(12), radius.toPrecision(12), shownGap, reached ? 'yes' : 'no']);
  }
  print(`\nReached ${records.length - misses.length} of ${records.length}, to within ${TOLERANCE}.`);
  if (misses.length === 0) return;
  const largestGap = Math.max(...misses.map(({ gap }) => gap));
  print(`Missed k = ${misses.map(({ k }) => k).join(', ')}. The largest gap is ${largestGap.toExponential(1)}.`);
}
