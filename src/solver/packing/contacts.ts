// The constraints of a packing that are active or nearly so.
import type { Balls } from '../core/job.js';
import type { WallHit } from '../core/region.js';
import { dot, type Vec3 } from '../geometry/vector.js';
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
  const { dimension, periodic } = problem.region;
  const contacts: BallContact[] = [];
  for (let pair = 0; pair < count; pair++) {
    const ball = pairs[2 * pair];
    const other = pairs[2 * pair + 1];
    const normal: Vec3 = [NaN, NaN, 0];
    for (let axis = 0; axis < dimension; axis++) {
      const shift = periodic ? shifts[3 * pair + axis] : 0;
      normal[axis] = centres[ball * dimension + axis] - centres[other * dimension + axis] - shift;
    }
    const distance = Math.sqrt(dot(normal, normal));
    if (distance) for (let axis = 0; axis < dimension; axis++) normal[axis] /= distance;
    else normal[0] = 1;
    contacts.push({ ball, other, clearance: distance - radii[ball] - radii[other] - problem.gap, normal });
  }
  return contacts;
}

/** The wall contacts whose clearance is below `reach`. Of a jagged wall's many, only the nearest in each direction. */
export function wallContacts(problem: PackingProblem, { centres, radii }: Balls, reach: number): BallContact[] {
  const hits: WallHit[] = [];
  const maxCosine = Math.cos(WALL_CONTACT_ANGLE);
  const contacts: BallContact[] = [];
  for (let ball = 0; ball < radii.length; ball++) {
    const inset = problem.insetOf(ball, radii[ball]);
    const first = contacts.length;
    for (const hit of problem.sortedWalls(problem.pointOf(centres, ball), inset + reach, hits)) {
      const normal: Vec3 = [hit.nx, hit.ny, hit.nz];
      const isRedundant =
        contacts.length - first >= MIN_WALL_CONTACTS &&
        contacts.slice(first).some((nearer) => dot(nearer.normal, normal) > maxCosine);
      if (!isRedundant) contacts.push({ ball, other: WALL, clearance: hit.signedDistance - inset, normal });
    }
  }
  return contacts;
}
