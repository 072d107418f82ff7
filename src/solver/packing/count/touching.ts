// The centres at which a disc touches two things: two discs, a disc and a wall, or two walls. They are the vertices of
// the set of free centres. A position may overlap a third thing, so the caller tests each.
import { createWallHit } from '../../core/region.js';
import { minus, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { PROJECTION_STEPS, TOUCHING_SECTORS } from './parameters.js';
import { FIT_TOLERANCE, type PackingProblem } from '../problem.js';

/** Walls whose normals have a smaller cross product than this count as parallel. */
const MIN_SINE = 1e-6;

/** The points at the distance `spacing` from both centres. */
export function touchingTwoDiscs(a: Vec3, b: Vec3, spacing: number): Vec3[] {
  const distance = norm(minus(b, a));
  const direction = times(minus(b, a), 1 / distance);
  return [1, -1].map((side) => circleMeetsLine(a, spacing, direction, distance / 2, side));
}

/** The points at the distance `spacing` from a centre whose free radius is `radius`, by Newton's method. */
export function touchingDiscAndWall(problem: PackingProblem, centre: Vec3, spacing: number, radius: number): Vec3[] {
  if (problem.freeRadius(centre) > radius + spacing) return [];
  const hit = createWallHit();
  const halfSector = Math.PI / TOUCHING_SECTORS;
  const found: Vec3[] = [];
  for (let sector = 0; sector < TOUCHING_SECTORS; sector++) {
    const angle = (2 * sector + 1) * halfSector;
    let point = plus(centre, [Math.cos(angle), Math.sin(angle), 0], spacing);
    for (let step = 0; step < PROJECTION_STEPS; step++) {
      const clearance = problem.freeRadius(point, hit) - radius;
      // The free radius is 1-Lipschitz, so with a larger clearance the sector has no root.
      if (Math.abs(clearance) > halfSector * spacing) break;
      if (Math.abs(clearance) < FIT_TOLERANCE / 2) {
        found.push(point);
        break;
      }
      const [x, y] = minus(point, centre);
      const offset = hit.nx * x + hit.ny * y - clearance;
      if (Math.abs(offset) > spacing) break;
      point = circleMeetsLine(centre, spacing, [hit.nx, hit.ny, 0], offset, hit.nx * y < hit.ny * x ? -1 : 1);
    }
  }
  return found;
}

/** A point near `start` at which the free radius is `radius` for two walls within `reach` of that, by Newton's method. */
export function touchingTwoWalls(problem: PackingProblem, start: Vec3, radius: number, reach: number): Vec3[] {
  const inset = radius + problem.margin;
  let point = start;
  for (let step = 0; step < PROJECTION_STEPS; step++) {
    const [a, ...others] = problem.sortedWalls(point, inset + reach);
    const b = others.find(({ nx, ny }) => Math.abs(a.nx * ny - a.ny * nx) > MIN_SINE);
    if (!b) break;
    const [overlapA, overlapB] = [inset - a.signedDistance, inset - b.signedDistance];
    if (Math.abs(overlapA) + Math.abs(overlapB) < FIT_TOLERANCE / 2) return [point];
    const adjugate: Vec3 = [overlapA * b.ny - overlapB * a.ny, overlapB * a.nx - overlapA * b.nx, 0];
    point = plus(point, adjugate, 1 / (a.nx * b.ny - a.ny * b.nx));
    if (norm(minus(point, start)) > 2 * reach) break;
  }
  return [];
}

/** Where a circle meets the line normal · (point − centre) = offset, to the left (1) or right (−1) of the normal. */
function circleMeetsLine(centre: Vec3, radius: number, normal: Vec3, offset: number, side: number): Vec3 {
  const along = side * Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
  return plus(plus(centre, normal, offset), [-normal[1], normal[0], 0], along);
}
