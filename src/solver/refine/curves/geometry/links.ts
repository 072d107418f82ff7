// Loops as linked lists, for the few steps that change which edge follows which.
import type { Edges } from './edges.js';
import { nearestShift, type Loop, type Period } from './loop.js';

/** A vertex and the edge that leaves it. The edge ends at `next`, or at a periodic image of it. */
export interface Link {
  cell: number;
  x: number;
  y: number;
  ex: number;
  ey: number;
  next: Link;
}

/** Edges shorter than this are left out of a loop. */
const VANISHING_LENGTH = 1e-13;

/** One link for each edge, in the same order. */
export function linksOf({ cell, x, y, ex, ey, next }: Edges): Link[] {
  const links = Array.from(cell, (own, i) => ({ cell: own, x: x[i], y: y[i], ex: ex[i], ey: ey[i] }) as Link);
  links.forEach((link, i) => (link.next = links[next[i]]));
  return links;
}

/** Ends an edge at this share of its length, and gives the link for the rest of it. */
export function split(link: Link, share: number): Link {
  const { x, y, ex, ey } = link;
  const rest = { ...link, x: x + share * ex, y: y + share * ey, ex: (1 - share) * ex, ey: (1 - share) * ey };
  Object.assign(link, { ex: share * ex, ey: share * ey, next: rest });
  return rest;
}

/** Swaps the ways onward from two links that lie at the same point. */
export function swap(a: Link, b: Link): void {
  [a.ex, a.ey, a.next, b.ex, b.ey, b.next] = [b.ex, b.ey, b.next, a.ex, a.ey, a.next];
}

/** The closed chains that pass through these links. */
export function chainsOf(links: Link[]): Link[][] {
  const seen = new Set<Link>();
  const chains: Link[][] = [];
  for (const first of links) {
    const chain: Link[] = [];
    for (let link = first; !seen.has(link); link = link.next) {
      seen.add(link);
      chain.push(link);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

export function loopOf(chain: Link[], period: Period): Loop {
  const points: number[] = [];
  let [shiftX, shiftY] = [0, 0];
  for (const { x, y, ex, ey, next } of chain) {
    if (Math.hypot(ex, ey) > VANISHING_LENGTH) points.push(x + shiftX, y + shiftY);
    [shiftX, shiftY] = nearestShift(x + shiftX + ex - next.x, y + shiftY + ey - next.y, period);
  }
  return { cell: chain[0].cell, points: Float64Array.from(points), lap: [shiftX, shiftY] };
}
