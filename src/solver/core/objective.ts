// The objective of every problem is a sum, an extremum or a geometric mean of one term for each cell. All stages work
// with its logarithm, since perimeter / measure^α overflows at a large α.
import { sum } from '../numerics/scalars.js';
import { measureShape } from './measure.js';
import type { CheegerObjective, Shape } from './shape.js';

/** The p of the p-mean that each objective amounts to. */
export const MEAN_EXPONENTS = { product: 0, sum: 1, max: Infinity };

/** log(P / A^α), the logarithm of a cell's Cheeger ratio. */
export function logRatio(perimeter: number, measure: number, alpha: number): number {
  return Math.log(perimeter) - alpha * Math.log(measure);
}

/**
 * The logarithm of the p-mean (Σ xᵢᵖ / k)^(1/p), from the logarithms of the xᵢ. p = 0 is the geometric mean, p = ∞ the
 * maximum, and a large p the smooth maximum that stands in for it.
 */
export function logMean(logs: readonly number[], p: number): number {
  if (p === 0) return sum(logs) / logs.length;
  const top = Math.max(...logs);
  if (p === Infinity || !Number.isFinite(top)) return top;
  return top + Math.log(sum(logs.map((log) => Math.exp(p * (log - top)))) / logs.length) / p;
}

/** The gradient of `logMean` in the logarithms, for a finite p: the softmax of p × logs, which sums to 1. */
export function logMeanGradient(logs: readonly number[], p: number): number[] {
  const mean = logMean(logs, p);
  return logs.map((log) => Math.exp(p * (log - mean)) / logs.length);
}

/** The logarithm of the sum, the maximum or the geometric mean (`product`) of terms given by their logarithms. */
export function logAggregate(logs: readonly number[], objective: keyof typeof MEAN_EXPONENTS): number {
  return logMean(logs, MEAN_EXPONENTS[objective]) + (objective === 'sum' ? Math.log(logs.length) : 0);
}

/** The logarithm of the objective, measured on these shapes. */
export function logObjective(shapes: Shape[], { alpha, objective }: CheegerObjective): number {
  const logs = shapes.map(measureShape).map(({ perimeter, measure }) => logRatio(perimeter, measure, alpha));
  return logAggregate(logs, objective);
}
