import { sum } from '../../numerics/scalars.js';
import type { Breathe } from './breathe.js';
import { findCrossings, type Crossing } from './geometry/crossings.js';
import { Edges } from './geometry/edges.js';
import type { Fence } from './geometry/fence.js';
import { chainsOf, linksOf, loopOf, split, swap, type Link } from './geometry/links.js';
import { groupByCell, measureLoop, wraps, type Loop } from './geometry/loop.js';
import { fillEmptyHoles } from './pieces.js';

/**
 * Joins a cell where it has run into itself, and parts it where a neck has closed. Swapping the ways onward at each
 * crossing leaves loops that do not cross, each with one winding number on its left.
 */
export async function untangle(loops: Loop[], fence: Fence, breathe: Breathe): Promise<Loop[]> {
  const untangled: Loop[] = [];
  for (const own of groupByCell(loops)) {
    if (!own) continue;
    const edges = new Edges(own, fence.period);
    const crossings = isStarShaped(edges) ? [] : await findCrossings(edges, edges, breathe);
    untangled.push(...(crossings.length > 0 ? reconnect(edges, crossings) : own));
  }
  return untangled.every((loop, index) => loop === loops[index]) ? loops : fillEmptyHoles(untangled, fence);
}

/** Whether this is one loop that goes once round its mean vertex and never back, short of its periodic images. */
function isStarShaped({ loops, x, y, ex, ey, next, count, period }: Edges): boolean {
  if (loops.length > 1 || wraps(loops[0])) return false;
  const [centreX, centreY] = [sum(x) / count, sum(y) / count];
  let turns = 0;
  for (let i = 0; i < count; i++) {
    const [offsetX, offsetY] = [x[i] - centreX, y[i] - centreY];
    if (offsetX * ey[i] <= offsetY * ex[i]) return false;
    if (period && (Math.abs(offsetX) >= period[0] / 2 || Math.abs(offsetY) >= period[1] / 2)) return false;
    if (y[i] < centreY && y[next[i]] >= centreY) turns++;
  }
  return turns === 1;
}

function reconnect(edges: Edges, crossings: Crossing[]): Loop[] {
  const links = linksOf(edges);
  const meetings = splitAt(crossings, links);
  for (const [outer, inner] of meetings) swap(outer, inner);
  const chains = chainsOf([...links, ...meetings.flat()]);
  const chainOf = new Map(chains.flatMap((chain, index) => chain.map((link) => [link, index])));
  const simple = chains.map((chain) => loopOf(chain, edges.period));
  const kept = keepBoundaries(
    simple,
    meetings.map((meeting) => meeting.map((link) => chainOf.get(link)!)),
  );
  return kept.filter(({ points }) => points.length >= 6);
}

/** Puts a link on both edges at each crossing. Of a pair, the second is the one that a swap makes turn left. */
function splitAt(crossings: Crossing[], links: Link[]): Link[][] {
  const cuts = crossings.flatMap(({ edges, shares }, crossing) => {
    const [a, b] = edges.map((edge) => links[edge]);
    const firstTurnsLeft = Number(a.ex * b.ey - a.ey * b.ex > 0);
    return edges.map((edge, which) => ({ edge, share: shares[which], crossing, place: which ^ firstTurnsLeft }));
  });
  const meetings = crossings.map((): Link[] => []);
  const remaining = new Map<number, number>();
  for (const { edge, share, crossing, place } of cuts.sort((a, b) => b.share - a.share)) {
    meetings[crossing][place] = split(links[edge], share / (remaining.get(edge) || 1));
    remaining.set(edge, share);
  }
  return meetings;
}

/**
 * Of two loops that meet, the inner one has the higher winding number by one. In each tangle the largest loop bounds
 * the cell, and so do those of its winding number. The rest bound what was covered twice, or turned inside out.
 */
function keepBoundaries(loops: Loop[], meetings: number[][]): Loop[] {
  const steps = loops.map((): [other: number, rise: number][] => []);
  for (const [outer, inner] of meetings) {
    steps[outer].push([inner, 1]);
    steps[inner].push([outer, -1]);
  }
  const sizes = loops.map((loop) => (wraps(loop) ? Number.MAX_VALUE : Math.abs(measureLoop(loop).area)));
  const windings = new Map<number, number>();
  for (const largest of [...loops.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    if (windings.has(largest)) continue;
    windings.set(largest, 1);
    const tangle = [largest];
    for (const index of tangle) {
      for (const [other, rise] of steps[index]) {
        if (windings.has(other)) continue;
        windings.set(other, windings.get(index)! + rise);
        tangle.push(other);
      }
    }
  }
  return loops.filter((_, index) => windings.get(index) === 1);
}
