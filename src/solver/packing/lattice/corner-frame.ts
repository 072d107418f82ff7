import type { WallHit } from '../../core/region.js';
import { completeAxes, orthogonalAxis, STANDARD_BASIS } from '../../geometry/basis.js';
import type { EmptyBall } from '../../geometry/empty-balls.js';
import { dot, minus, plus, type Vec3 } from '../../geometry/vector.js';
import type { Random } from '../../numerics/random.js';
import type { PackingProblem } from '../problem.js';

/** Enough for the precision of a double. */
const BISECTIONS = 54;

/** A frame in which to place a lattice, at the corner between the tangent planes of the walls nearest to a point. */
export interface CornerFrame {
  /** Orthonormal, one for each dimension. The first is the inward normal of the nearest wall. */
  axes: Vec3[];
  corner: Vec3;
  /** corner + t × bisector is at the distance t from each of the walls. */
  bisector: Vec3;
  /** Along each axis, the distance from the corner to a wall across the domain. */
  extents: number[];
}

export function cornerFrameNear(problem: PackingProblem, sample: EmptyBall, random: Random): CornerFrame {
  const { dimension, periodic, size } = problem.region;
  const { centre } = sample;
  let corner = centre;
  let bisector: Vec3 = [0, 0, 0];
  if (periodic) return { axes: STANDARD_BASIS.slice(0, dimension), corner, bisector, extents: size };
  const wallAxes: Vec3[] = [];
  for (const wall of nearestWalls(problem, sample)) {
    const normal: Vec3 = [wall.nx, wall.ny, wall.nz];
    const axis = orthogonalAxis(wallAxes, normal);
    if (!axis) continue;
    // A move along the new axis keeps the distances to the earlier walls.
    const slope = dot(axis, normal);
    corner = plus(corner, axis, -(wall.signedDistance + dot(normal, minus(corner, centre))) / slope);
    bisector = plus(bisector, axis, (1 - dot(normal, bisector)) / slope);
    wallAxes.push(axis);
  }
  const axes = completeAxes(wallAxes, dimension, random);
  const extents = axes.map((axis) => dot(minus(centre, corner), axis) + distanceToWall(problem, centre, axis));
  return { axes, corner, bisector, extents };
}

/** Enough walls to make a corner, if there is one, nearest first. */
function nearestWalls(problem: PackingProblem, { centre, radius }: EmptyBall): WallHit[] {
  let walls: WallHit[] = [];
  for (let reach = 1.25 * radius; reach < 2 && walls.length < 2 * problem.dimension; reach *= 1.5) {
    walls = problem.sortedWalls(centre, reach);
  }
  return walls;
}

/** The distance along a ray to a wall, by bisection. Unless the domain is convex, that need not be the first wall. */
function distanceToWall(problem: PackingProblem, point: Vec3, direction: Vec3): number {
  let inside = 0;
  for (let i = 0, step = 1; i < BISECTIONS; i++, step /= 2) {
    if (problem.freeRadius(plus(point, direction, inside + step)) >= -problem.margin) inside += step;
  }
  return inside;
}
