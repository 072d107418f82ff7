import type { WallHit } from '../../core/region.js';
import { dot, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import type { Random } from '../../numerics/random.js';
import { WORK_PER_HIT, type Arena } from '../arena.js';
import type { Probe } from '../probes.js';
import { AXES, randomDirection } from '../vectors.js';

/** Walls that meet at an angle with a smaller sine than this count as parallel. */
const MIN_SINE = 0.1;
const BISECTIONS = 54;

/** A place to begin a lattice: the corner between the walls that are nearest to some point, as if they were flat. */
export interface Nook {
  /** At right angles, one for each dimension. The first leads in from one of the walls. */
  axes: Vec3[];
  /** corner + t × inward is at the distance t from each of the walls. */
  corner: Vec3;
  inward: Vec3;
  /** Along each axis, the distance from the corner to a wall across the domain. */
  spans: number[];
}

export function findNook(arena: Arena, { point, depth }: Probe, random: Random): Nook {
  const { dimension, periodic, size } = arena.region;
  if (periodic) return { axes: AXES.slice(0, dimension), corner: point, inward: [0, 0, 0], spans: size };
  const axes: Vec3[] = [];
  let corner = point;
  let inward: Vec3 = [0, 0, 0];
  for (const wall of wallsAround(arena, point, depth)) {
    const normal: Vec3 = [wall.nx, wall.ny, wall.nz];
    const axis = newAxis(axes, normal);
    if (!axis) continue;
    // A move along the new axis keeps the distances to the earlier walls.
    const slope = dot(axis, normal);
    corner = plus(corner, axis, -(wall.signedDistance + dot(normal, plus(corner, point, -1))) / slope);
    inward = plus(inward, axis, (1 - dot(normal, inward)) / slope);
    axes.push(axis);
  }
  completeAxes(axes, dimension, random);
  const spans = axes.map((axis) => dot(plus(point, corner, -1), axis) + distanceAcross(arena, point, axis));
  return { axes, corner, inward, spans };
}

/** Adds random axes, at right angles to those that are there, until there is one for each dimension. */
export function completeAxes(axes: Vec3[], dimension: number, random: Random): Vec3[] {
  while (axes.length < dimension) {
    const axis = newAxis(axes, randomDirection(dimension, random));
    if (axis) axes.push(axis);
  }
  return axes;
}

/** The part of `direction` that is at right angles to `axes`, as a unit vector. */
export function newAxis(axes: Vec3[], direction: Vec3): Vec3 | undefined {
  const rest = axes.reduce((left, axis) => plus(left, axis, -dot(left, axis)), direction);
  return norm(rest) > MIN_SINE ? times(rest, 1 / norm(rest)) : undefined;
}

/** Enough of the nearest walls to make a corner, if there is one, nearest first. */
function wallsAround(arena: Arena, point: Vec3, depth: number): WallHit[] {
  const hits: WallHit[] = [];
  let count = 0;
  for (let reach = 1.25 * depth; reach < 2 && count < 2 * arena.dimension; reach *= 1.5) {
    count = arena.region.nearWalls(...point, reach, hits);
    arena.work += arena.wallWork + count * WORK_PER_HIT;
  }
  return hits.slice(0, count).sort((a, b) => a.signedDistance - b.signedDistance);
}

/** How far a wall lies from `point` in this direction: in a convex domain, the only one. */
function distanceAcross(arena: Arena, point: Vec3, direction: Vec3): number {
  let inside = 0;
  for (let turn = 0, step = 1; turn < BISECTIONS; turn++, step /= 2) {
    if (arena.roomAt(plus(point, direction, inside + step)) >= -arena.margin) inside += step;
  }
  return inside;
}
