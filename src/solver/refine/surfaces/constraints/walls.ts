// Keeps vertices inside the domain. In a convex domain their triangles then lie inside too.
import { createWallHit, type SolidRegion } from '../../../core/region.js';
import { aabbOf } from '../../../geometry/mesh/aabb.js';
import { BarycentricFrame, PLANE_TOLERANCE, trianglesIntersect } from '../../../geometry/mesh/triangle.js';
import { dot, plus, setVector, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import {
  EXACT_PROJECTION_STEPS,
  MAX_PROJECTION_STEPS,
  MIN_CLEARANCE,
  PROJECTION_OVER_RELAXATION,
} from '../parameters.js';

const hit = createWallHit();

/** How far shapes stay from the walls and from each other, so that rounding cannot make them cross. */
export function clearanceOf(region: SolidRegion): number {
  return Math.max(MIN_CLEARANCE, 4 * region.roundoff);
}

/** Moves a vertex inside by successive projections onto the nearest wall. Returns whether it lay inside already. */
export function projectInside(region: SolidRegion, positions: Float64Array, vertex: number): boolean {
  const clearance = clearanceOf(region);
  for (let step = 0; step < MAX_PROJECTION_STEPS; step++) {
    const point = vectorAt(positions, vertex);
    const signedDistance = region.signedDistance(point[0], point[1], point[2], hit);
    if (signedDistance >= clearance / 2) return step === 0;
    const correction = (clearance - signedDistance) * (step < EXACT_PROJECTION_STEPS ? 1 : PROJECTION_OVER_RELAXATION);
    setVector(positions, vertex, plus(point, [hit.nx, hit.ny, hit.nz], correction));
  }
  return false;
}

/** How far a point inside can go along a unit direction, up to `limit`, by Newton's method on the signed distance. */
export function maxFeasibleStep(region: SolidRegion, point: Vec3, direction: Vec3, limit: number): number {
  const clearance = clearanceOf(region);
  let length = 0;
  for (let step = 0; step < MAX_PROJECTION_STEPS; step++) {
    const [x, y, z] = plus(point, direction, length);
    const slack = region.signedDistance(x, y, z, hit) - clearance;
    const approach = -dot(direction, [hit.nx, hit.ny, hit.nz]);
    if (slack >= limit - length) return limit;
    if (slack < -clearance / 2) {
      if (!length) break;
      length = approach > 0 ? Math.max(0, length + slack / approach) : length / 2;
    } else if (step > 0 || (slack < clearance && approach > 0)) return length;
    else length = approach > 0 ? Math.min(limit, slack / approach) : limit;
  }
  return 0;
}

/** Whether a triangle intersects the surface of a polyhedral domain. */
export function intersectsWall(region: SolidRegion, corners: Vec3[]): boolean {
  const { positions, triangles } = region.surface;
  const frame = new BarycentricFrame(corners);
  return region.trianglesIn(...aabbOf(corners)).some((wall) => {
    const a = vectorAt(positions, triangles[3 * wall]);
    const b = vectorAt(positions, triangles[3 * wall + 1]);
    const c = vectorAt(positions, triangles[3 * wall + 2]);
    const lowest = Math.min(frame.heightOf(a), frame.heightOf(b), frame.heightOf(c));
    const highest = Math.max(frame.heightOf(a), frame.heightOf(b), frame.heightOf(c));
    return !(lowest > PLANE_TOLERANCE || highest < -PLANE_TOLERANCE) && trianglesIntersect(corners, [a, b, c]);
  });
}
