import { cacheKey } from '../../core/cache.js';
import type { PlaneRegion } from '../../core/region.js';
import { LoopEdges } from '../../geometry/loop-edges.js';
import { closedLoop, countVertices, measureLoop, type CellLoop } from '../../geometry/loops.js';
import { periodOf, type Period } from '../../geometry/periodic.js';
import { reversePoints } from '../../geometry/polygon.js';
import { sum } from '../../numerics/scalars.js';
import { COARSE_WALL_TOLERANCE, MAX_CLOSED_OPENING, OFFSET_CORNER_INSET, OFFSET_GAP } from './parameters.js';
import { simplifyWalls } from './simplify.js';

/** The walls as polygons that lie in the domain, so that whatever keeps clear of them is feasible. */
export interface InnerBoundary {
  region: PlaneRegion;
  period: Period;
  /** Directed with the outside of the domain on the left, so a reflex corner of the domain turns left. */
  walls: LoopEdges;
  /** `walls` before any coarsening. Feasibility is verified against these. */
  fullWalls: LoopEdges;
  /** The loops of `walls` that go round holes of the domain. */
  obstacles: CellLoop[];
  /** The turning angle at each corner of `walls`. */
  turns: Float64Array;
  /** The gap that cells keep from walls and from each other, so that rounding cannot close it. */
  clearance: number;
}

const MIN_CLEARANCE = 1e-11;
const CLEARANCE_IN_ROUNDOFFS = 4;

const BY_TOLERANCE = cacheKey<Map<number, InnerBoundary>>('inner boundaries');

/** An inner boundary that is nowhere further than `tolerance` from the walls. */
export function innerBoundary(region: PlaneRegion, tolerance: number): InnerBoundary {
  const cached = region.cache.getOrCompute(BY_TOLERANCE, () => new Map());
  const key = region.walls.every((wall) => wall.kind === 'line') ? 0 : tolerance;
  const boundary =
    cached.get(key) ??
    createBoundary(
      region,
      region.innerPolygons(tolerance).map((ring) => closedLoop(-1, reversePoints(ring))),
    );
  cached.set(key, boundary);
  return boundary;
}

/** Removes the detail that edges spanning `angle` on arcs of this radius cannot follow, if that halves the corners. */
export function coarsenBoundary(boundary: InnerBoundary, radius: number, angle: number): InnerBoundary {
  const { region, walls } = boundary;
  const edge = radius * angle;
  const loops = walls.loops.map((loop) =>
    simplifyWalls(loop, MAX_CLOSED_OPENING * edge, (COARSE_WALL_TOLERANCE * edge * angle) / 8),
  );
  return 2 * countVertices(loops) < walls.count ? { ...createBoundary(region, loops), fullWalls: walls } : boundary;
}

export function withoutObstacles({ region, walls }: InnerBoundary, obstacles: CellLoop[]): InnerBoundary {
  const removed = new Set(obstacles);
  return createBoundary(
    region,
    walls.loops.filter((loop) => !removed.has(loop)),
  );
}

/**
 * A loop of `cell` just inside one ring of walls. A long wall gets extra vertices, so resampling sees it as straight.
 */
export function inwardOffset(ring: CellLoop, cell: number, { region, clearance }: InnerBoundary): CellLoop {
  const { x, y, ex, ey, length, count } = new LoopEdges([ring]);
  const inset = Math.min(region.measure / region.wallMeasure / 4, OFFSET_CORNER_INSET * sum(length));
  const points: number[] = [];
  for (let i = count - 1; i >= 0; i--) {
    const fractions = length[i] > 3 * inset ? [1 - inset / length[i], 0.5, inset / length[i], 0] : [0];
    for (const fraction of fractions) points.push(x[i] + fraction * ex[i], y[i] + fraction * ey[i]);
  }
  const edges = new LoopEdges([closedLoop(cell, points)]);
  const gap = OFFSET_GAP * length.reduce((min, own) => Math.min(min, own), inset) + 2 * clearance;
  return edges.displaced(new Float64Array(edges.count).fill(-gap))[0];
}

function createBoundary(region: PlaneRegion, loops: CellLoop[]): InnerBoundary {
  const walls = new LoopEdges(loops);
  return {
    region,
    period: periodOf(region),
    walls,
    fullWalls: walls,
    obstacles: loops.filter((loop) => measureLoop(loop).area > 0),
    turns: walls.x.map((_, i) => walls.turn(i)),
    clearance: Math.max(MIN_CLEARANCE, CLEARANCE_IN_ROUNDOFFS * region.roundoff),
  };
}
