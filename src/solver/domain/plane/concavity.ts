import type { Wall } from '../../core/region.js';
import { turningAngle } from '../curves/ring.js';

/** A turn of fewer radians than this is round-off at a smooth joint. */
const ANGLE_TOLERANCE = 1e-9;

/** A point at which an anticlockwise ring is not convex, if there is one. */
export function findConcavity(ring: readonly Wall[], roundoff: number): [number, number] | undefined {
  let before = ring[ring.length - 1];
  for (const wall of ring) {
    if (wall.curvatureAt(0.5) * wall.length < -ANGLE_TOLERANCE) return wall.pointAt(0.5);
    const tolerance = ANGLE_TOLERANCE + (4 * roundoff) / Math.min(before.length, wall.length);
    if (turningAngle(before, wall) < -tolerance) return wall.pointAt(0);
    before = wall;
  }
  return undefined;
}
