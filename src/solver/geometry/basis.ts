// Bases and directions in space.
import type { Random } from '../numerics/random.js';
import { cross, dot, norm, normalised, plus, times, type Vec3 } from './vector.js';

/** A direction at an angle with a smaller sine than this to a set of axes counts as lying in their span. */
const MIN_SINE = 0.1;

export const STANDARD_BASIS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Σ weights[i] × vectors[i]. */
export function linearCombination(vectors: readonly Vec3[], weights: readonly number[]): Vec3 {
  return vectors.reduce((total, vector, i) => plus(total, vector, weights[i]), [0, 0, 0]);
}

/** The vectors whose dot products with a point give its coordinates in this basis. */
export function dualBasis([u, v, w]: readonly Vec3[]): Vec3[] {
  const volume = dot(u, cross(v, w));
  return [cross(v, w), cross(w, u), cross(u, v)].map((normal) => times(normal, 1 / volume));
}

/** One Gram–Schmidt step: the unit vector along the part of `direction` that is orthogonal to `axes`, if it has one. */
export function orthogonalAxis(axes: readonly Vec3[], direction: Vec3): Vec3 | undefined {
  const residual = axes.reduce((rest, axis) => plus(rest, axis, -dot(rest, axis)), direction);
  return norm(residual) > MIN_SINE ? normalised(residual) : undefined;
}

/** Extends orthonormal axes at random to one for each dimension. */
export function completeAxes(axes: readonly Vec3[], dimension: number, random: Random): Vec3[] {
  const complete = [...axes];
  while (complete.length < dimension) {
    const axis = orthogonalAxis(complete, randomDirection(dimension, random));
    if (axis) complete.push(axis);
  }
  return complete;
}

/** A uniformly distributed unit vector. */
export function randomDirection(dimension: number, random: Random): Vec3 {
  const z = dimension === 3 ? 2 * random() - 1 : 0;
  const angle = 2 * Math.PI * random();
  const radius = Math.sqrt(1 - z * z);
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
}
