import type { Wall } from '../../core/region.js';
import { turnBetween } from '../curves/ring.js';

/** A turn of less than this many radians is rounding at a smooth joint. */
const SMOOTH = 1e-9;

/** A point at which a ring that runs anticlockwise fails to be convex, if there is one. */
export function findConcavity(ring: readonly Wall[], roundoff: number): [number, number] | undefined {
  let before = ring[ring.length - 1];
  for (const wall of ring) {
    if (wall.curvatureAt(0.5) * wall.length < -SMOOTH) return wall.pointAt(0.5);
    const slack = SMOOTH + (4 * roundoff) / Math.min(before.length, wall.length);
    if (turnBetween(before, wall) < -slack) return wall.pointAt(0);
    before = wall;
  }
  return undefined;
}
