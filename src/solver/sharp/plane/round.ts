import type { Pace } from '../../run/job.js';
import { BarrierMethod, type Leeway } from './barrier.js';
import { findContacts } from './contacts.js';
import { Edges } from './edges.js';
import { Energy, type Blend } from './energy.js';
import type { Fence } from './fence.js';
import { groupByCell, measureCell, type Loop, type Size } from './loop.js';
import { dropIdlePieces, fillEmptyHoles } from './pieces.js';
import { resample } from './resample.js';
import { findSelfCrossings, untangle } from './untangle.js';

export interface RoundPlan {
  blend: Blend;
  /** The angle that one edge of a free arc spans. */
  angle: number;
  /** What the barrier may cost the energy. */
  tolerance: number;
}

export interface RoundResult {
  loops: Loop[];
  /** Each cell's share in the objective. */
  shares: number[];
  /** The largest move, as a share of its leeway. */
  travel: number;
}

/** A vertex moves by at most this share of the radius of free arcs, and by at most so many of their edges. */
const REACH_IN_RADII = 0.6;
const REACH_IN_EDGES = 4;
/** An edge shrinks by at most this share when both its ends move alike. */
const MOST_SHRINKING = 0.6;
/** A piece with less than this share of its cell's perimeter goes as soon as it is of no use. */
const SPECK_SHARE = 0.05;
const MOST_STEPS = 40;

/** Draws the loops afresh, then moves each vertex along its normal to the best place within a short way. */
export async function playRound(loops: Loop[], plan: RoundPlan, fence: Fence, pace: Pace): Promise<RoundResult> {
  const { blend, angle, tolerance } = plan;
  const edges = await redraw(loops, plan, fence, pace);
  const sizes = measureCells(edges.loops, fence);
  const reach = reachOf(sizes, blend.alpha, angle);
  const contacts = await findContacts(edges, fence, reach, pace);
  const energy = new Energy(edges, sizes, blend);
  const leeway = leewayOf(edges, reach);
  const method = new BarrierMethod(energy, contacts, leeway, tolerance);
  let steps = 0;
  for (; steps < MOST_STEPS && !pace.timeIsUp() && method.step(); steps++) await pace.breathe();
  const { moves } = method;
  const travel = moves.reduce((most, move, i) => Math.max(most, move / leeway.outward[i], -move / leeway.inward[i]), 0);
  return { loops: edges.moved(moves), shares: [...energy.shares], travel };
}

export function measureCells(loops: Loop[], { period }: Fence): Size[] {
  return groupByCell(loops).map((own) => measureCell(own, period));
}

/** How far the vertices of each cell may move in one round. */
export function reachOf(sizes: Size[], alpha: number, angle: number): number[] {
  return sizes.map((size) => freeRadius(size, alpha) * Math.min(REACH_IN_RADII, REACH_IN_EDGES * angle));
}

function freeRadius({ perimeter, area }: Size, alpha: number): number {
  return area / (alpha * perimeter);
}

async function redraw(loops: Loop[], { blend, angle }: RoundPlan, fence: Fence, pace: Pace): Promise<Edges> {
  const { period } = fence;
  const moved = new Edges(loops, period);
  const crossings = findSelfCrossings(moved);
  const simple = crossings.length > 0 ? fillEmptyHoles(untangle(moved, crossings), fence) : loops;
  const drawn: Loop[] = [];
  for (const own of groupByCell(dropIdlePieces(simple, blend.alpha, SPECK_SHARE, period))) {
    const radius = freeRadius(measureCell(own, period), blend.alpha);
    for (const loop of own) drawn.push(resample(loop, { radius, angle }, fence));
    await pace.breathe();
  }
  return new Edges(drawn, period);
}

/** Shortens the reach where the directions of neighbouring vertices converge. */
function leewayOf({ cell, next, dx, dy, ex, ey, length, count }: Edges, reach: number[]): Leeway {
  const inward = Float64Array.from(cell, (own) => reach[own]);
  const outward = inward.slice();
  for (let i = 0; i < count; i++) {
    const j = next[i];
    const spread = ((dx[j] - dx[i]) * ex[i] + (dy[j] - dy[i]) * ey[i]) / length[i];
    const limit = (MOST_SHRINKING * length[i]) / Math.abs(spread);
    const side = spread > 0 ? inward : outward;
    side[i] = Math.min(side[i], limit);
    side[j] = Math.min(side[j], limit);
  }
  return { inward, outward };
}
