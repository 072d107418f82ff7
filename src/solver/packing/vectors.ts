import { cross, dot, plus, times, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Σ weights[i] × vectors[i]. */
export function blend(vectors: readonly Vec3[], weights: readonly number[]): Vec3 {
  return vectors.reduce((total, vector, i) => plus(total, vector, weights[i]), [0, 0, 0]);
}

/** The vectors whose dot products with a point give its coordinates in `basis`. */
export function dualBasis([u, v, w]: readonly Vec3[]): Vec3[] {
  const volume = dot(u, cross(v, w));
  return [cross(v, w), cross(w, u), cross(u, v)].map((normal) => times(normal, 1 / volume));
}

/** A unit vector, all directions being equally likely. */
export function randomDirection(dimension: number, random: Random): Vec3 {
  const z = dimension === 3 ? 2 * random() - 1 : 0;
  const angle = 2 * Math.PI * random();
  const across = Math.sqrt(1 - z * z);
  return [across * Math.cos(angle), across * Math.sin(angle), z];
}
