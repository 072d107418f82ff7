// A cell that fills a narrow corridor, or stops at both its doors, is at rest either way. These leaps try the other.
import { Edges } from '../geometry/edges.js';
import { freeRadius, measureCells, type Loop } from '../geometry/loop.js';
import type { Trials } from './leap.js';

/** A run of vertices that face another part of their own cell, and what it might save of P − A/r to close the gap. */
interface Strait {
  vertices: number[];
  promise: number;
}

/** Only where a strip is narrower than 2r do its sides cost more than its area brings. */
const WIDEST_IN_RADII = 1.9;
/** One side is pushed this many times the gap, so that it crosses the other. */
const OVERRUN = 1.1;
const TRIAL_ROUNDS = 8;
const OUTWARD = 1;
const INWARD = -1;

export function cutNecks(trials: Trials): Promise<void> {
  return closeStraits(trials, INWARD);
}

export function bridgeGaps(trials: Trials): Promise<void> {
  return closeStraits(trials, OUTWARD);
}

/** Pushes one side of a strait through the other, and lets the untangling part or join the cell there. */
async function closeStraits(trials: Trials, side: number): Promise<void> {
  const { fence, alpha } = trials;
  for (let before: Loop[] | undefined; before !== trials.loops;) {
    before = trials.loops;
    const radii = measureCells(before, fence.period).map((size) => freeRadius(size, alpha));
    const edges = new Edges(before, fence.period);
    const gaps = edges.x.map((_, i) => gapAt(edges, i, side * WIDEST_IN_RADII * radii[edges.cell[i]], trials));
    for (const { vertices } of findStraits(edges, gaps, radii, side)) {
      if (trials.spent) return;
      const moves = new Float64Array(edges.count);
      for (const i of vertices) moves[i] = side * OVERRUN * gaps[i];
      if (await trials.attempt(edges.moved(moves), TRIAL_ROUNDS)) break;
    }
  }
}

/** How far vertex i is from its own cell's outline along its normal, if within `reach` and with nothing between. */
function gapAt(edges: Edges, i: number, reach: number, { fence }: Trials): number {
  const firstHit = (others: Edges): [distance: number, cell: number] => {
    const found = others.near(edges, i, Math.abs(reach));
    let hit: [number, number] = [Infinity, -1];
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (others === edges && (j === i || j === edges.previous[i])) continue;
      const [x, y] = [edges.x[i] - found.shiftX[at], edges.y[i] - found.shiftY[at]];
      const share = others.crossing(j, x, y, reach * edges.dx[i], reach * edges.dy[i]);
      if (share < 0) continue;
      const distance = Math.hypot(others.x[j] + share * others.ex[j] - x, others.y[j] + share * others.ey[j] - y);
      if (distance < hit[0]) hit = [distance, others.cell[j]];
    }
    return hit;
  };
  const [distance, cell] = firstHit(edges);
  return cell === edges.cell[i] && (reach < 0 || firstHit(fence.walls)[0] > distance) ? distance : Infinity;
}

/** The straits that promise a gain, the best first. Closing one takes away its sides, and adds its two ends. */
function findStraits(
  { next, previous, length, cell }: Edges,
  gaps: Float64Array,
  radii: number[],
  side: number,
): Strait[] {
  const straits: Strait[] = [];
  gaps.forEach((gap, first) => {
    if (gap === Infinity || gaps[previous[first]] < Infinity) return;
    const strait: Strait = { vertices: [], promise: 0 };
    for (let i = first; gaps[i] < Infinity; i = next[i]) {
      strait.vertices.push(i);
      strait.promise += ((2 + (side * gaps[i]) / radii[cell[i]]) * (length[i] + length[previous[i]])) / 2;
    }
    // The ends relax once they are made, so count only the narrowest width for the two.
    strait.promise -= Math.min(...strait.vertices.map((i) => gaps[i]));
    if (strait.promise > 0) straits.push(strait);
  });
  return straits.sort((a, b) => b.promise - a.promise);
}
