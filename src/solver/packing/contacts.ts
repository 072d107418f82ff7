import type { Balls } from '../core/job.js';
import type { WallHit } from '../core/region.js';
import { dot, norm, plus, times, type Vec3 } from '../geometry/vector.js';
import { WORK_PER_HIT, type Arena } from './arena.js';
import { Neighbours } from './neighbours.js';

export const WALL = -1;

const ALWAYS_KEPT = 4;
const SAME_DIRECTION = Math.cos(0.2);

/** A ball near another, or near a wall. */
export interface Contact {
  ball: number;
  /** A ball, or `WALL`. */
  other: number;
  /** The distance between the two beyond the gap or the margin: negative where they are too close. */
  clearance: number;
  /** The direction in which `ball` gets clear. */
  normal: Vec3;
}

/** The pairs of balls whose clearance is at most `reach`. */
export function pairContacts(arena: Arena, { centres, radii }: Balls, reach: number): Contact[] {
  const neighbours = new Neighbours(arena, radii.length);
  neighbours.find(centres, radii, reach);
  const { count, pairs, shifts } = neighbours;
  arena.work += count;
  return Array.from({ length: count }, (_, pair) => {
    const ball = pairs[2 * pair];
    const other = pairs[2 * pair + 1];
    const shift: Vec3 = [shifts[3 * pair], shifts[3 * pair + 1], shifts[3 * pair + 2]];
    const apart = plus(plus(arena.pointOf(centres, ball), arena.pointOf(centres, other), -1), shift, -1);
    const distance = norm(apart);
    const normal: Vec3 = distance ? times(apart, 1 / distance) : [1, 0, 0];
    return { ball, other, clearance: distance - radii[ball] - radii[other] - arena.gap, normal };
  });
}

/** The places where a wall's clearance from a ball is below `reach`. Of a jagged wall's many, the nearest in each direction. */
export function wallContacts(arena: Arena, { centres, radii }: Balls, reach: number): Contact[] {
  const hits: WallHit[] = [];
  return Array.from(radii).flatMap((radius, ball) => {
    const inset = radius + arena.margin;
    const count = arena.region.nearWalls(...arena.pointOf(centres, ball), inset + reach, hits);
    arena.work += arena.wallWork + count * WORK_PER_HIT;
    const kept: Contact[] = [];
    for (const { signedDistance: depth, nx, ny, nz } of hits
      .slice(0, count)
      .sort((a, b) => a.signedDistance - b.signedDistance)) {
      const normal: Vec3 = [nx, ny, nz];
      const isHidden = kept.length >= ALWAYS_KEPT && kept.some((nearer) => dot(nearer.normal, normal) > SAME_DIRECTION);
      if (!isHidden) kept.push({ ball, other: WALL, clearance: depth - inset, normal });
    }
    return kept;
  });
}
