// The numbers that a story shows beside its tags.
import type { Result } from 'cheeger-elements';

export type FigureRow = [label: string, value: string | number, note?: string];

const SIGNIFICANT_DIGITS = 7;
const ROUNDING_ERROR = 1e-12;

export const rounded = (value: number): number => Number(value.toPrecision(SIGNIFICANT_DIGITS));

/** The signed relative difference, in words. */
export function describeDifference(value: number, reference: number): string {
  const relative = value / reference - 1;
  if (Math.abs(relative) < ROUNDING_ERROR) return 'The same, to rounding error.';
  return `${relative < 0 ? 'Lower' : 'Higher'} by ${Math.abs(relative).toExponential(1).replace('-', '−')}, relative.`;
}

/** Sets a result's value beside a reference value and its source. */
export function compareWith(reference: number, source: string): (result: Result) => FigureRow[] {
  return ({ value }) => [
    ['Reference', rounded(reference), source],
    ['This run', rounded(value), describeDifference(value, reference)],
  ];
}

/** The largest cell's area over the smallest one's. */
export function areaRatio({ cells }: Result): number {
  const areas = cells.map((cell) => cell.measure);
  return Math.max(...areas) / Math.min(...areas);
}

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The perimeter of the regular hexagon of this area: 2 · 12^¼ · √area. */
export const hexagonPerimeter = (area: number): number => 2 * 12 ** 0.25 * Math.sqrt(area);
