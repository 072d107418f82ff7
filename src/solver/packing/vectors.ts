import type { Triple } from '../domain/region.js';
import type { Random } from '../random.js';

export const AXES: readonly Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Triple): number {
  return Math.sqrt(dot(a, a));
}

export function times(a: Triple, factor: number): Triple {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** a + factor × b. */
export function plus(a: Triple, b: Triple, factor = 1): Triple {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

/** Σ weights[i] × vectors[i]. */
export function blend(vectors: readonly Triple[], weights: readonly number[]): Triple {
  return vectors.reduce((total, vector, i) => plus(total, vector, weights[i]), [0, 0, 0]);
}

/** The vectors whose dot products with a point give its coordinates in `basis`. */
export function dualBasis([u, v, w]: readonly Triple[]): Triple[] {
  const volume = dot(u, cross(v, w));
  return [cross(v, w), cross(w, u), cross(u, v)].map((normal) => times(normal, 1 / volume));
}

/** A unit vector, all directions being equally likely. */
export function randomDirection(dimension: number, random: Random): Triple {
  const z = dimension === 3 ? 2 * random() - 1 : 0;
  const angle = 2 * Math.PI * random();
  const across = Math.sqrt(1 - z * z);
  return [across * Math.cos(angle), across * Math.sin(angle), z];
}
