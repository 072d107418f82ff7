// Axis-aligned bounding boxes (AABBs) in 3D.
import type { Vec3 } from '../vector.js';

export type Aabb = [min: Vec3, max: Vec3];

/** The box of these points, widened along each axis by the absolute value of `margin`. */
export function aabbOf(points: Vec3[], margin?: Vec3): Aabb {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      const padding = margin ? Math.abs(margin[axis]) : 0;
      min[axis] = Math.min(min[axis], point[axis] - padding);
      max[axis] = Math.max(max[axis], point[axis] + padding);
    }
  }
  return [min, max];
}

/** The box of a flat list x, y, z, x, y, z… */
export function aabbOfPositions(positions: ArrayLike<number>): Aabb {
  const [min, max] = aabbOf([]);
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  return [min, max];
}
