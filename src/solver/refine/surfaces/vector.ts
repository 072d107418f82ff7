import type { Vec3 } from '../../geometry/vector.js';

export const AXES = [0, 1, 2] as const;

/** The vector at `index` in a list of x, y, z, x, y, z… */
export function at(list: Float64Array, index: number): Vec3 {
  return [list[3 * index], list[3 * index + 1], list[3 * index + 2]];
}

export function put(list: Float64Array, index: number, vector: Vec3): void {
  list[3 * index] = vector[0];
  list[3 * index + 1] = vector[1];
  list[3 * index + 2] = vector[2];
}

/** The vector from one point of a list to another; in a periodic box, to its nearest image. */
export function between(points: Float64Array, from: number, to: number, period: Vec3 | undefined): Vec3 {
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
