import type { PlaneRegion } from '../../domain/region.js';
import { Edges } from './edges.js';
import { closedLoop, periodOf, type Period } from './loop.js';

/** The walls as polygons that lie in the domain, so that whatever keeps clear of them is admissible. */
export interface Fence {
  region: PlaneRegion;
  period: Period;
  /** Directed like cells, with the solid side on the left. A reflex corner of the domain turns left. */
  walls: Edges;
  /** The turn at each corner of `walls`. */
  turns: Float64Array;
  /** The gap that cells keep from walls and from each other, so that rounding cannot close it. */
  clearance: number;
}

const LEAST_CLEARANCE = 1e-11;
const CLEARANCE_IN_ROUNDOFFS = 4;

const fences = new WeakMap<PlaneRegion, Map<number, Fence>>();

/** A fence that is nowhere further than `tolerance` from the walls. The sketches of a run share one. */
export function fenceOf(region: PlaneRegion, tolerance: number): Fence {
  const built = fences.get(region) ?? new Map<number, Fence>();
  const key = region.walls.every((wall) => wall.kind === 'line') ? 0 : tolerance;
  const fence = built.get(key) ?? buildFence(region, tolerance);
  fences.set(region, built.set(key, fence));
  return fence;
}

function buildFence(region: PlaneRegion, tolerance: number): Fence {
  const loops = region.innerPolygons(tolerance).map((ring) => closedLoop(-1, reversed(ring)));
  const walls = new Edges(loops, null);
  return {
    region,
    period: periodOf(region),
    walls,
    turns: walls.x.map((_, i) => walls.turn(i)),
    clearance: Math.max(LEAST_CLEARANCE, CLEARANCE_IN_ROUNDOFFS * region.roundoff),
  };
}

function reversed(ring: Float64Array): Float64Array {
  return ring.map((_, i) => ring[(ring.length - 1 - i) ^ 1]);
}
