export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** The logarithm of the p-mean of numbers given by their logarithms. p = 0 is the geometric mean, p = ∞ the largest. */
export function logMean(logs: readonly number[], p: number): number {
  if (p === 0) return sum(logs) / logs.length;
  const top = Math.max(...logs);
  if (p === Infinity || !Number.isFinite(top)) return top;
  return top + Math.log(sum(logs.map((log) => Math.exp(p * (log - top)))) / logs.length) / p;
}

/** The area of the unit disk, or the volume of the unit ball. */
export function unitBallMeasure(dimension: number): number {
  return dimension === 2 ? Math.PI : (4 * Math.PI) / 3;
}
