import { Edges } from './edges.js';
import type { Fence } from './fence.js';
import { chainsOf, linksOf, loopOf, split, swap, type Link } from './links.js';
import { measureLoop, wraps, type Loop } from './loop.js';
import { fillEmptyHoles } from './pieces.js';

/** Two edges that cross, and how far along each. */
interface Crossing {
  edges: [number, number];
  shares: [number, number];
}

/**
 * Joins a cell where it has run into itself, and parts it where a neck has closed. Swapping the ways onward at each
 * crossing leaves loops that do not cross, each with one winding number on its left.
 */
export function untangle(loops: Loop[], fence: Fence): Loop[] {
  const edges = new Edges(loops, fence.period);
  const crossings = findSelfCrossings(edges);
  if (crossings.length === 0) return loops;
  const links = linksOf(edges);
  const meetings = splitAt(crossings, links);
  for (const [outer, inner] of meetings) swap(outer, inner);
  const chains = chainsOf([...links, ...meetings.flat()]);
  const chainOf = new Map(chains.flatMap((chain, index) => chain.map((link) => [link, index])));
  const simple = chains.map((chain) => loopOf(chain, fence.period));
  const kept = keepBoundaries(
    simple,
    meetings.map((meeting) => meeting.map((link) => chainOf.get(link)!)),
  );
  return fillEmptyHoles(
    kept.filter(({ points }) => points.length >= 6).sort((a, b) => a.cell - b.cell),
    fence,
  );
}

/** Where an edge crosses another of the same cell. */
function findSelfCrossings(edges: Edges): Crossing[] {
  const { x, y, ex, ey, next, cell } = edges;
  const crossings: Crossing[] = [];
  for (let i = 0; i < edges.count; i++) {
    const found = edges.near(edges, i, 0);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (j <= i || cell[j] !== cell[i] || j === next[i] || i === next[j]) continue;
      const onFirst = edges.crossing(i, x[j] + found.shiftX[at], y[j] + found.shiftY[at], ex[j], ey[j]);
      if (onFirst < 0) continue;
      const onSecond = edges.crossing(j, x[i] - found.shiftX[at], y[i] - found.shiftY[at], ex[i], ey[i]);
      if (onSecond >= 0) crossings.push({ edges: [i, j], shares: [onFirst, onSecond] });
    }
  }
  return crossings;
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
