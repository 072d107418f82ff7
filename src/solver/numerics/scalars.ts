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

/** The area of the unit disk, or the volume of the unit ball. */
export function unitBallMeasure(dimension: number): number {
  return dimension === 2 ? Math.PI : (4 * Math.PI) / 3;
}

export function lerp(a: number, b: number, t: number): number {
  return a * (1 - t) + b * t;
}

/** Binary search: the last index whose value is at most `limit`, or −1. */
export function lastAtMost(ascending: ArrayLike<number>, limit: number): number {
  let [low, high] = [-1, ascending.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
