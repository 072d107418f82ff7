// The constraints of a packing that are active or nearly so.
import type { Balls } from '../core/job.js';
import type { WallHit } from '../core/region.js';
import { dot, minus, norm, normalised, type Vec3 } from '../geometry/vector.js';
import { NeighbourList } from './neighbour-list.js';
import { MIN_WALL_CONTACTS, WALL_CONTACT_ANGLE } from './parameters.js';
import type { PackingProblem } from './problem.js';

export const WALL = -1;

export interface BallContact {
  ball: number;
  /** A ball, or `WALL`. */
  other: number;
  /** The distance between the two less the gap or the margin: negative where the constraint is violated. */
  clearance: number;
  /** The gradient of the clearance in the centre of `ball`. */
  normal: Vec3;
}

/** The pairs of balls whose clearance is at most `reach`. */
export function pairContacts(problem: PackingProblem, { centres, radii }: Balls, reach: number): BallContact[] {
  const neighbours = new NeighbourList(problem, radii.length);
  neighbours.build(centres, radii, reach);
  const { count, pairs, shifts } = neighbours;
  problem.work += count;
  return Array.from({ length: count }, (_, pair) => {
    const ball = pairs[2 * pair];
    const other = pairs[2 * pair + 1];
    const shift: Vec3 = [shifts[3 * pair], shifts[3 * pair + 1], shifts[3 * pair + 2]];
    const offset = minus(minus(problem.pointOf(centres, ball), problem.pointOf(centres, other)), shift);
    const distance = norm(offset);
    const normal: Vec3 = distance ? normalised(offset) : [1, 0, 0];
    return { ball, other, clearance: distance - radii[ball] - radii[other] - problem.gap, normal };
  });
}

/** The wall contacts whose clearance is below `reach`. Of a jagged wall's many, only the nearest in each direction. */
export function wallContacts(problem: PackingProblem, { centres, radii }: Balls, reach: number): BallContact[] {
  const hits: WallHit[] = [];
  const maxCosine = Math.cos(WALL_CONTACT_ANGLE);
  return Array.from(radii).flatMap((radius, ball) => {
    const inset = radius + problem.margin;
    const kept: BallContact[] = [];
    for (const hit of problem.sortedWalls(problem.pointOf(centres, ball), inset + reach, hits)) {
      const normal: Vec3 = [hit.nx, hit.ny, hit.nz];
      if (kept.length >= MIN_WALL_CONTACTS && kept.some((nearer) => dot(nearer.normal, normal) > maxCosine)) continue;
      kept.push({ ball, other: WALL, clearance: hit.signedDistance - inset, normal });
    }
    return kept;
  });
}
