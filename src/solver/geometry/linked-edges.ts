// Loops as linked lists, for the few steps that change which edge follows which.
import type { LoopEdges } from './loop-edges.js';
import { nearestPeriods, type CellLoop } from './loops.js';
import type { Period } from './periodic.js';

/** A vertex and the edge that leaves it. The edge ends at `next`, or at a periodic image of it. */
export interface LinkedEdge {
  cell: number;
  x: number;
  y: number;
  ex: number;
  ey: number;
  next: LinkedEdge;
}

/** Edges shorter than this are left out of a loop. */
const MIN_EDGE_LENGTH = 1e-13;

/** One link for each edge, in the same order. */
export function linkEdges({ cell, x, y, ex, ey, next }: LoopEdges): LinkedEdge[] {
  const links = Array.from(cell, (own, i) => ({ cell: own, x: x[i], y: y[i], ex: ex[i], ey: ey[i] }) as LinkedEdge);
  links.forEach((link, i) => (link.next = links[next[i]]));
  return links;
}

/** Ends an edge at this fraction of its length, and gives the link for the rest of it. */
export function splitEdge(link: LinkedEdge, fraction: number): LinkedEdge {
  const { x, y, ex, ey } = link;
  const rest = {
    ...link,
    x: x + fraction * ex,
    y: y + fraction * ey,
    ex: (1 - fraction) * ex,
    ey: (1 - fraction) * ey,
  };
  Object.assign(link, { ex: fraction * ex, ey: fraction * ey, next: rest });
  return rest;
}

/** Reconnects two chains at a common point, by exchanging the edges that leave it. */
export function swapSuccessors(a: LinkedEdge, b: LinkedEdge): void {
  [a.ex, a.ey, a.next, b.ex, b.ey, b.next] = [b.ex, b.ey, b.next, a.ex, a.ey, a.next];
}

/** The closed chains that pass through these links. */
export function closedChains(links: LinkedEdge[]): LinkedEdge[][] {
  const seen = new Set<LinkedEdge>();
  const chains: LinkedEdge[][] = [];
  for (const first of links) {
    const chain: LinkedEdge[] = [];
    for (let link = first; !seen.has(link); link = link.next) {
      seen.add(link);
      chain.push(link);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

export function chainToLoop(chain: LinkedEdge[], period: Period): CellLoop {
  const points: number[] = [];
  let [shiftX, shiftY] = [0, 0];
  for (const { x, y, ex, ey, next } of chain) {
    if (Math.hypot(ex, ey) > MIN_EDGE_LENGTH) points.push(x + shiftX, y + shiftY);
    [shiftX, shiftY] = nearestPeriods(x + shiftX + ex - next.x, y + shiftY + ey - next.y, period);
  }
  return { cell: chain[0].cell, points: Float64Array.from(points), closingShift: [shiftX, shiftY] };
}
