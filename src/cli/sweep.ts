// A sweep: a run for each value of k and of α.
import { csvText } from '../export/csv.js';
import { CheegerError, invalidOption } from '../solver/core/errors.js';
import { describeCount } from '../solver/core/messages.js';
import type { Result } from '../solver/core/types.js';
import { parseQuantity } from '../solver/core/units.js';

const SWEEP_OPTIONS = ['k', 'alpha'] as const;
const MAX_RUNS = 10_000;
const RANGE = /^(.+?)\.\.(.+?)(?::(.+))?$/;
/** A range includes its end if round-off misses it by this fraction of a step. */
const END_TOLERANCE = 1e-9;

export type SweepOption = (typeof SWEEP_OPTIONS)[number];

/** The values that set one run apart from the others. */
export type SweepPoint = Partial<Record<SweepOption, number>>;

export interface Sweep {
  /** The options that were given as a list or a range. Without any, there is one point, which sets nothing. */
  options: SweepOption[];
  points: SweepPoint[];
}

export interface SweepRow {
  point: SweepPoint;
  outcome: Result | CheegerError;
}

/** The Cartesian product of the lists, with α running fastest. */
export function parseSweep(attributes: Record<string, unknown>): Sweep {
  const options = SWEEP_OPTIONS.filter((name) => /,|\.\./.test(String(attributes[name])));
  let points: SweepPoint[] = [{}];
  for (const name of options) {
    const values = parseValues(String(attributes[name]), name, MAX_RUNS / points.length);
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return { options, points };
}

export function describeSweepPoint(point: SweepPoint): string {
  return Object.entries(point)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** A row for each run. It holds no timings, so that the same command gives the same file. */
export function sweepCsv({ options }: Sweep, rows: SweepRow[]): string {
  const lines = rows.map(({ point, outcome }) => {
    const values = options.map((name) => point[name]);
    if (outcome instanceof CheegerError) return [...values, '', '', '', '', outcome.message];
    return [...values, outcome.value, outcome.density, outcome.unit ?? '', outcome.run.stoppedBy, ''];
  });
  return csvText([[...options, 'value', 'density', 'unit', 'stoppedBy', 'error'], ...lines]);
}

function parseValues(text: string, name: SweepOption, limit: number): number[] {
  const values: number[] = [];
  for (const item of text.split(',')) {
    const [, from = item, to = item, stepText = '1'] = RANGE.exec(item) ?? [];
    const [first, last, step] = [from, to, stepText].map(parseNumber);
    if (!(first <= last && step > 0) || item.includes('...')) {
      const example = name === 'k' ? '2,3,5..9' : '0.6..1:0.1,2';
      throw invalidOption(`--${name}`, `numbers and rising ranges, such as ${example}`, text);
    }
    const count = Math.floor((last - first) / step + END_TOLERANCE) + 1;
    if (values.length + count > limit) {
      throw new CheegerError('too-large', `A sweep takes at most ${describeCount(MAX_RUNS)} runs.`);
    }
    values.push(first);
    // Rounded, so that 0.6 + 0.1 is 0.7.
    for (let i = 1; i < count; i++) values.push(Number((first + i * step).toPrecision(15)));
  }
  return [...new Set(values)];
}

function parseNumber(text: string): number {
  const quantity = parseQuantity(text);
  return quantity && !quantity.unit && Number.isFinite(quantity.value) ? quantity.value : NaN;
}
