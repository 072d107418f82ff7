// Operations on flat vertex arrays: x, y, z, x, y, z…
import { perAxis, type Vec3 } from '../../solver/geometry/vector.js';

export interface BoundingSphere {
  centre: Vec3;
  radius: number;
}

export function meanVertex(positions: ArrayLike<number>): Vec3 {
  return perAxis((axis) => {
    let sum = 0;
    for (let i = axis; i < positions.length; i += 3) sum += positions[i];
    return (3 * sum) / positions.length;
  });
}

/** The smallest sphere with this centre that contains the vertices. */
export function boundingSphere(positions: ArrayLike<number>, centre: Vec3): BoundingSphere {
  const [x, y, z] = centre;
  let squared = 0;
  for (let i = 0; i < positions.length; i += 3) {
    squared = Math.max(squared, (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2);
  }
  return { centre, radius: Math.sqrt(squared) };
}

/** Translates and scales so that the sphere becomes the unit sphere. Single precision is enough after that. */
export function toUnitBall(positions: ArrayLike<number>, { centre, radius }: BoundingSphere): Float32Array {
  const scaled = new Float32Array(positions.length);
  for (let i = 0; i < scaled.length; i++) scaled[i] = (positions[i] - centre[i % 3]) / radius;
  return scaled;
}

/** Multiplies each vertex by a row-major 3 × 3 matrix. */
export function rotateVertices(positions: ArrayLike<number>, matrix: readonly number[]): Float32Array {
  const rotated = new Float32Array(positions.length);
  for (let i = 0; i < rotated.length; i += 3) {
    for (let row = 0; row < 3; row++) {
      rotated[i + row] =
        matrix[3 * row] * positions[i] +
        matrix[3 * row + 1] * positions[i + 1] +
        matrix[3 * row + 2] * positions[i + 2];
    }
  }
  return rotated;
}
