import type { PlaneRegion } from '../../../core/region.js';
import { sum } from '../../../numerics/scalars.js';
import { Edges } from './edges.js';
import { closedLoop, countVertices, measureLoop, periodOf, type Loop, type Period } from './loop.js';
import { simplify } from './simplify.js';

/** The walls as polygons that lie in the domain, so that whatever keeps clear of them is admissible. */
export interface Fence {
  region: PlaneRegion;
  period: Period;
  /** Directed like cells, with the solid side on the left. A reflex corner of the domain turns left. */
  walls: Edges;
  /** What an answer is checked against: `walls` before they were coarsened. */
  shore: Edges;
  /** The loops of `walls` that go round holes of the domain. */
  islands: Loop[];
  /** The turn at each corner of `walls`. */
  turns: Float64Array;
  /** The gap that cells keep from walls and from each other, so that rounding cannot close it. */
  clearance: number;
}

const MIN_CLEARANCE = 1e-11;
const CLEARANCE_IN_ROUNDOFFS = 4;
/** A lining's corners are set off by this part of its length, and it keeps this share of an edge from the wall. */
const LINING_PARTS = 32;
const LINING_GAP = 1e-3;
/** A coarse fence closes bays up to this share of an edge wide, and stands off by this share of an edge's sag. */
const MOUTH_SHARE = 0.5;
const SAG_SHARE = 0.1;

const fences = new WeakMap<PlaneRegion, Map<number, Fence>>();

/** A fence that is nowhere further than `tolerance` from the walls. The sketches of a run share one. */
export function fenceOf(region: PlaneRegion, tolerance: number): Fence {
  const built = fences.get(region) ?? new Map<number, Fence>();
  const key = region.walls.every((wall) => wall.kind === 'line') ? 0 : tolerance;
  const fence = built.get(key) ?? buildFence(region, region.innerPolygons(tolerance).map(reversed));
  fences.set(region, built.set(key, fence));
  return fence;
}

/** A fence without the detail that edges spanning `angle` on arcs of this radius cannot follow, if that is most of it. */
export function coarsened(fence: Fence, radius: number, angle: number): Fence {
  const { region, walls } = fence;
  const edge = radius * angle;
  const loops = walls.loops.map((loop) => simplify(loop, MOUTH_SHARE * edge, (SAG_SHARE * edge * angle) / 8));
  return 2 * countVertices(loops) < walls.count ? { ...buildFence(region, loops), shore: walls } : fence;
}

/** A loop of `cell` that runs just inside one ring of the fence. A long wall gets vertices that show it to be straight. */
export function lining(wall: Loop, cell: number, { region, clearance }: Fence): Loop {
  const { x, y, ex, ey, length, count } = new Edges([wall], null);
  const near = Math.min(region.measure / region.wallMeasure / 4, sum(length) / LINING_PARTS);
  const points: number[] = [];
  for (let i = count - 1; i >= 0; i--) {
    const shares = length[i] > 3 * near ? [1 - near / length[i], 0.5, near / length[i], 0] : [0];
    for (const share of shares) points.push(x[i] + share * ex[i], y[i] + share * ey[i]);
  }
  const edges = new Edges([closedLoop(cell, points)], null);
  const gap = length.reduce((least, own) => Math.min(least, LINING_GAP * own), LINING_GAP * near) + 2 * clearance;
  return edges.moved(new Float64Array(edges.count).fill(-gap))[0];
}

/** The fence of a domain in which these islands are not there. */
export function without(islands: Loop[], { region, walls }: Fence): Fence {
  const gone = new Set(islands);
  return buildFence(
    region,
    walls.loops.filter((loop) => !gone.has(loop)),
  );
}

function buildFence(region: PlaneRegion, loops: Loop[]): Fence {
  const walls = new Edges(loops, null);
  return {
    region,
    period: periodOf(region),
    walls,
    shore: walls,
    islands: loops.filter((loop) => measureLoop(loop).area > 0),
    turns: walls.x.map((_, i) => walls.turn(i)),
    clearance: Math.max(MIN_CLEARANCE, CLEARANCE_IN_ROUNDOFFS * region.roundoff),
  };
}

function reversed(ring: Float64Array): Loop {
  return closedLoop(
    -1,
    ring.map((_, i) => ring[(ring.length - 1 - i) ^ 1]),
  );
}
