import type { Triple } from '../../domain/region.js';

export const AXES = [0, 1, 2] as const;

/** The vector at `index` in a list of x, y, z, x, y, z… */
export function at(list: Float64Array, index: number): Triple {
  return [list[3 * index], list[3 * index + 1], list[3 * index + 2]];
}

export function put(list: Float64Array, index: number, vector: Triple): void {
  list[3 * index] = vector[0];
  list[3 * index + 1] = vector[1];
  list[3 * index + 2] = vector[2];
}

/** a + factor × b. */
export function plus(a: Triple, b: Triple, factor = 1): Triple {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function minus(a: Triple, b: Triple): Triple {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function times(a: Triple, factor: number): Triple {
  return [factor * a[0], factor * a[1], factor * a[2]];
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Triple): number {
  return Math.sqrt(dot(a, a));
}

/** The zero vector stays zero. */
export function unit(a: Triple): Triple {
  return times(a, 1 / (norm(a) || 1));
}

/** The vector from one point of a list to another; in a periodic box, to its nearest image. */
export function between(points: Float64Array, from: number, to: number, period: Triple | undefined): Triple {
  let x = points[3 * to] - points[3 * from];
  let y = points[3 * to + 1] - points[3 * from + 1];
  let z = points[3 * to + 2] - points[3 * from + 2];
  if (period) {
    x -= period[0] * Math.round(x / period[0]);
    y -= period[1] * Math.round(y / period[1]);
    z -= period[2] * Math.round(z / period[2]);
  }
  return [x, y, z];
}
