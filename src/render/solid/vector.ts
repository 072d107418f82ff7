import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';

/** The point at the share `t` of the way from `a` to `b`. */
export function between(a: readonly number[], b: readonly number[], t: number): Vec3 {
  return perAxis((axis) => a[axis] + t * (b[axis] - a[axis]));
}

/** The mean of points given as x, y, z, x, y, z… */
export function meanOf(positions: ArrayLike<number>): Vec3 {
  return perAxis((axis) => {
    let sum = 0;
    for (let i = axis; i < positions.length; i += 3) sum += positions[i];
    return (3 * sum) / positions.length;
  });
}

/** The distance from `centre` to the furthest of the points. */
export function reachOf(positions: ArrayLike<number>, [x, y, z]: Vec3): number {
  let furthest = 0;
  for (let i = 0; i < positions.length; i += 3) {
    furthest = Math.max(furthest, (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2);
  }
  return Math.sqrt(furthest);
}

/** The points, as seen from a ball's centre and in units of its radius. */
export function relativeTo(positions: ArrayLike<number>, centre: Vec3, radius: number): Float32Array {
  const relative = new Float32Array(positions.length);
  for (let i = 0; i < relative.length; i++) relative[i] = (positions[i] - centre[i % 3]) / radius;
  return relative;
}

/** The points, each multiplied by a 3 × 3 matrix that is given row by row. */
export function turned(positions: ArrayLike<number>, matrix: readonly number[]): Float32Array {
  const images = new Float32Array(positions.length);
  for (let i = 0; i < images.length; i += 3) {
    for (let row = 0; row < 3; row++) {
      images[i + row] =
        matrix[3 * row] * positions[i] +
        matrix[3 * row + 1] * positions[i + 1] +
        matrix[3 * row + 2] * positions[i + 2];
    }
  }
  return images;
}
