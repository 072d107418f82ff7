import type { Breathe } from '../breathe.js';
import { Edges } from '../geometry/edges.js';
import type { Fence } from '../geometry/fence.js';
import { freeRadius, groupByCell, measureCell, measureCells, type Loop, type Size } from '../geometry/loop.js';
import { dropIdlePieces } from '../pieces.js';
import { untangle } from '../untangle.js';
import { BarrierMethod, type Leeway } from './barrier.js';
import { findContacts } from './contacts.js';
import { Energy, type Blend } from './energy.js';
import { NewtonSystem } from './newton.js';
import { resample } from './resample.js';

export interface RoundPlan {
  blend: Blend;
  /** The angle that one edge of a free arc spans. */
  angle: number;
  /** The share of their reach that vertices may use. */
  boldness: number;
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
const MAX_SHRINKING = 0.6;
/** The leeway grows only at this slope, so that a kink is not left behind by its neighbours and drawn into a spike. */
const MAX_TILT = 0.5;
/** A piece shorter than so many radii cannot grow, so it goes as soon as it is of no use. */
const SPECK_LENGTH = 5;

/**
 * Draws the loops afresh, then moves each vertex along its normal to the best place within a short way. Gives nothing
 * if a cell has turned inside out.
 */
export async function playRound(
  loops: Loop[],
  plan: RoundPlan,
  fence: Fence,
  breathe: Breathe,
): Promise<RoundResult | undefined> {
  const { blend, angle, tolerance } = plan;
  const speckLength = (size: Size): number => SPECK_LENGTH * freeRadius(size, blend.alpha);
  const cells = groupByCell(dropIdlePieces(await untangle(loops, fence, breathe), blend.alpha, fence, speckLength));
  const drawn: Loop[] = [];
  for (let cell = 0; cell < blend.weights.length; cell++) {
    const radius = freeRadius(measureCell(cells[cell] ?? [], fence.period), blend.alpha);
    if (!(radius > 0)) return;
    drawn.push(...resample(cells[cell], { radius, angle }, fence));
    await breathe();
  }
  const edges = new Edges(drawn, fence.period);
  const sizes = measureCells(edges.loops, fence.period);
  const reach = reachOf(sizes, blend.alpha, angle);
  const contacts = await findContacts(edges, fence, reach, breathe);
  const energy = new Energy(edges, sizes, blend);
  const leeway = leewayOf(edges, reach, plan.boldness);
  const method = new BarrierMethod(await NewtonSystem.create(energy, contacts, breathe), leeway, tolerance);
  const moves = await method.solve(breathe);
  const travel = moves.reduce((most, move, i) => Math.max(most, move / leeway.outward[i], -move / leeway.inward[i]), 0);
  return { loops: edges.moved(moves), shares: [...energy.shares], travel };
}

/** How far the vertices of each cell may move in one round. */
export function reachOf(sizes: Size[], alpha: number, angle: number): number[] {
  return sizes.map((size) => freeRadius(size, alpha) * Math.min(REACH_IN_RADII, REACH_IN_EDGES * angle));
}

/** Shortens the reach where the directions of neighbouring vertices converge. */
function leewayOf(edges: Edges, reach: number[], boldness: number): Leeway {
  const { cell, next, dx, dy, ex, ey, length, count } = edges;
  const inward = Float64Array.from(cell, (own) => boldness * reach[own]);
  const outward = inward.slice();
  for (let i = 0; i < count; i++) {
    const j = next[i];
    const spread = ((dx[j] - dx[i]) * ex[i] + (dy[j] - dy[i]) * ey[i]) / length[i];
    const limit = (MAX_SHRINKING * length[i]) / Math.abs(spread);
    const side = spread > 0 ? inward : outward;
    side[i] = Math.min(side[i], limit);
    side[j] = Math.min(side[j], limit);
  }
  for (const side of [inward, outward]) edges.limitSlope(side, MAX_TILT);
  return { inward, outward };
}
