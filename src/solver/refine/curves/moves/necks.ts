// A cell that fills a narrow corridor, and one that stops at both its ends, are both local minima.
//
//     ──╮     ╭──    cutNecks ⇒    ──╮     ╭──
//       ╞═════╡                      │     │
//     ──╯     ╰──   ⇐ bridgeGaps   ──╯     ╰──
import { LoopEdges } from '../../../geometry/loop-edges.js';
import type { CellLoop } from '../../../geometry/loops.js';
import { freeRadii } from '../cells.js';
import { CHANNEL_OVERSHOOT, MAX_CHANNEL_WIDTH, TRIAL_STEPS } from '../parameters.js';
import type { MoveContext } from './move.js';

/** Consecutive vertices that face another part of their own cell, and the estimated gain in P − A/r from closing up. */
interface Channel {
  vertices: number[];
  gain: number;
}

const OUTWARD = 1;
const INWARD = -1;

export function cutNecks(context: MoveContext): Promise<void> {
  return closeChannels(context, INWARD);
}

export function bridgeGaps(context: MoveContext): Promise<void> {
  return closeChannels(context, OUTWARD);
}

/** Pushes one side of a channel through the other. Untangling then splits or merges the cell there. */
async function closeChannels(context: MoveContext, side: number): Promise<void> {
  const { boundary, alpha } = context;
  for (let before: CellLoop[] | undefined; before !== context.loops;) {
    before = context.loops;
    const radii = freeRadii(before, boundary.period, alpha);
    const edges = new LoopEdges(before, boundary.period);
    const widths = edges.x.map((_, i) => widthAt(edges, i, side * MAX_CHANNEL_WIDTH * radii[edges.cell[i]], context));
    for (const { vertices } of findChannels(edges, widths, radii, side)) {
      if (context.exhausted) return;
      const displacements = new Float64Array(edges.count);
      for (const i of vertices) displacements[i] = side * CHANNEL_OVERSHOOT * widths[i];
      if (await context.attempt(edges.displaced(displacements), TRIAL_STEPS.channel)) break;
    }
  }
}

/**
 * How far vertex i is from its own cell's outline along its normal, if within `signedRange` and with nothing between.
 */
function widthAt(edges: LoopEdges, i: number, signedRange: number, { boundary }: MoveContext): number {
  const [x, y] = [edges.x[i], edges.y[i]];
  const ray = [x, y, x + signedRange * edges.nx[i], y + signedRange * edges.ny[i]] as const;
  const hit = edges.intersect(...ray, (j) => j !== i && j !== edges.previous[i]).at(0);
  if (!hit || edges.cell[hit.edge] !== edges.cell[i]) return Infinity;
  const isBlocked =
    signedRange > 0 && boundary.walls.intersect(...ray).some(({ distance }) => distance <= hit.distance);
  return isBlocked ? Infinity : hit.distance;
}

/** The channels with a positive gain, the best first. Closing one removes its sides, and adds its two ends. */
function findChannels(
  { next, previous, length, cell }: LoopEdges,
  widths: Float64Array,
  radii: number[],
  side: number,
): Channel[] {
  const channels: Channel[] = [];
  widths.forEach((width, first) => {
    if (width === Infinity || widths[previous[first]] < Infinity) return;
    const channel: Channel = { vertices: [], gain: 0 };
    for (let i = first; widths[i] < Infinity; i = next[i]) {
      channel.vertices.push(i);
      channel.gain += ((2 + (side * widths[i]) / radii[cell[i]]) * (length[i] + length[previous[i]])) / 2;
    }
    // The ends relax once they are made, so count only the narrowest width for the two.
    channel.gain -= Math.min(...channel.vertices.map((i) => widths[i]));
    if (channel.gain > 0) channels.push(channel);
  });
  return channels.sort((a, b) => b.gain - a.gain);
}
