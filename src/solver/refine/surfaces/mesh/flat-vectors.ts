// Operations on flat lists x, y, z, x, y, z… for the inner loops, where a `Vec3` for each result would be too slow.
import { minimumImage } from '../../../geometry/periodic.js';
import type { Vec3 } from '../../../geometry/vector.js';

/** Between two points or their nearest images. */
export function squaredDistanceAt(points: Float64Array, from: number, to: number, period?: Vec3): number {
  let x = points[3 * to] - points[3 * from];
  let y = points[3 * to + 1] - points[3 * from + 1];
  let z = points[3 * to + 2] - points[3 * from + 2];
  if (period) {
    x = minimumImage(x, period[0]);
    y = minimumImage(y, period[1]);
    z = minimumImage(z, period[2]);
  }
  return x * x + y * y + z * z;
}

/** Sets the vector at `index` to that from one point to the nearest image of another. */
export function setDisplacement(
  vectors: Float64Array,
  index: number,
  points: Float64Array,
  from: number,
  to: number,
  period: Vec3 | undefined,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const difference = points[3 * to + axis] - points[3 * from + axis];
    vectors[3 * index + axis] = period ? minimumImage(difference, period[axis]) : difference;
  }
}

export function dotAt(first: Float64Array, i: number, second: Float64Array, j: number): number {
  return first[3 * i] * second[3 * j] + first[3 * i + 1] * second[3 * j + 1] + first[3 * i + 2] * second[3 * j + 2];
}

/** Sets the vector at `index` to the cross product of two others of the list. */
export function setCross(vectors: Float64Array, index: number, i: number, j: number): void {
  vectors[3 * index] = vectors[3 * i + 1] * vectors[3 * j + 2] - vectors[3 * i + 2] * vectors[3 * j + 1];
  vectors[3 * index + 1] = vectors[3 * i + 2] * vectors[3 * j] - vectors[3 * i] * vectors[3 * j + 2];
  vectors[3 * index + 2] = vectors[3 * i] * vectors[3 * j + 1] - vectors[3 * i + 1] * vectors[3 * j];
}

/** Adds `factor` times a vector of `source` to one of `target`. */
export function addScaledAt(target: Float64Array, i: number, factor: number, source: Float64Array, j: number): void {
  target[3 * i] += factor * source[3 * j];
  target[3 * i + 1] += factor * source[3 * j + 1];
  target[3 * i + 2] += factor * source[3 * j + 2];
}

export function copyAt(target: Float64Array, i: number, source: Float64Array, j: number): void {
  target[3 * i] = source[3 * j];
  target[3 * i + 1] = source[3 * j + 1];
  target[3 * i + 2] = source[3 * j + 2];
}

/** The zero vector stays zero. */
export function normaliseAt(vectors: Float64Array, index: number): void {
  const scale = 1 / (Math.sqrt(dotAt(vectors, index, vectors, index)) || 1);
  vectors[3 * index] *= scale;
  vectors[3 * index + 1] *= scale;
  vectors[3 * index + 2] *= scale;
}
