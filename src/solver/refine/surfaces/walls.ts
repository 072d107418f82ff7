// How vertices stay inside the domain. In a convex one, their triangles then do too.
import { createWallHit, type SolidRegion } from '../../core/region.js';
import { dot, plus, type Vec3 } from '../../geometry/vector.js';
import { at, put } from './vector.js';

const MIN_CLEARANCE = 1e-10;
const MAX_STEPS = 24;
/** From this step on, each goes past the wall, to get out of a sharp corner. */
const PLAIN_STEPS = 3;
const OVERSHOOT = 1.7;

const hit = createWallHit();

/** How far shapes stay from the walls and from each other, so that rounding cannot make them cross. */
export function clearanceOf(region: SolidRegion): number {
  return Math.max(MIN_CLEARANCE, 4 * region.roundoff);
}

/** Brings a vertex that lies outside to the nearest wall. Returns whether it lay inside already. */
export function pullInside(region: SolidRegion, positions: Float64Array, vertex: number): boolean {
  const clearance = clearanceOf(region);
  for (let step = 0; step < MAX_STEPS; step++) {
    const point = at(positions, vertex);
    const depth = region.signedDistance(point[0], point[1], point[2], hit);
    if (depth >= clearance / 2) return step === 0;
    const push = (clearance - depth) * (step < PLAIN_STEPS ? 1 : OVERSHOOT);
    put(positions, vertex, plus(point, [hit.nx, hit.ny, hit.nz], push));
  }
  return false;
}

/** How far a point inside can go along a unit direction, up to `limit`: by Newton's method on the depth. */
export function roomAhead(region: SolidRegion, point: Vec3, direction: Vec3, limit: number): number {
  const clearance = clearanceOf(region);
  let distance = 0;
  for (let step = 0; step < MAX_STEPS; step++) {
    const [x, y, z] = plus(point, direction, distance);
    const spare = region.signedDistance(x, y, z, hit) - clearance;
    const approach = -dot(direction, [hit.nx, hit.ny, hit.nz]);
    if (spare >= limit - distance) return limit;
    if (spare < -clearance / 2) {
      if (!distance) break;
      distance = approach > 0 ? Math.max(0, distance + spare / approach) : distance / 2;
    } else if (step > 0 || (spare < clearance && approach > 0)) return distance;
    else distance = approach > 0 ? Math.min(limit, spare / approach) : limit;
  }
  return 0;
}
