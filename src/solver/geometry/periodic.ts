// Periodic boundary conditions: a box whose opposite sides are identified.
import type { Vec3 } from './vector.js';

/** The sides of a periodic box, or `undefined` in a domain with walls. A side of 0 marks an axis that does not wrap. */
export type Period = readonly number[] | undefined;

export function periodOf({ periodic, size }: { periodic: boolean; size: readonly number[] }): Period {
  return periodic ? size : undefined;
}

/** The multiple of `side` that is nearest to `difference`, or 0 along an axis that does not wrap. */
export function nearestShift(difference: number, side: number | undefined): number {
  return side ? side * Math.round(difference / side) : 0;
}

/** The minimum-image convention: of all differences that agree modulo `side`, the shortest. */
export function minimumImage(difference: number, side: number | undefined): number {
  return difference - nearestShift(difference, side);
}

/** The vector from a point to the nearest image of another. */
export function displacement(from: Vec3, to: Vec3, period: Period): Vec3 {
  return [
    minimumImage(to[0] - from[0], period?.[0]),
    minimumImage(to[1] - from[1], period?.[1]),
    minimumImage(to[2] - from[2], period?.[2]),
  ];
}

/** The same between two points of a flat list x, y, z, x, y, z… */
export function displacementAt(points: Float64Array, from: number, to: number, period?: Period): Vec3 {
  const x = points[3 * to] - points[3 * from];
  const y = points[3 * to + 1] - points[3 * from + 1];
  const z = points[3 * to + 2] - points[3 * from + 2];
  return period ? [minimumImage(x, period[0]), minimumImage(y, period[1]), minimumImage(z, period[2])] : [x, y, z];
}

/** The squared distance from `a` to the nearest image of `b`, over as many axes as `a` has. */
export function squaredDistance(a: ArrayLike<number>, b: ArrayLike<number>, period?: Period): number {
  let total = 0;
  for (let axis = 0; axis < a.length; axis++) total += minimumImage(a[axis] - b[axis], period?.[axis]) ** 2;
  return total;
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>, period?: Period): number {
  return Math.sqrt(squaredDistance(a, b, period));
}
