import type { Edges } from './edges.js';
import { chainsOf, linksOf, loopOf, split, swap, type Link } from './links.js';
import { measureLoop, type Loop } from './loop.js';

/** Two edges that cross, and how far along each. */
export interface Crossing {
  edges: [number, number];
  shares: [number, number];
}

/** Where an edge crosses another of the same cell. */
export function findSelfCrossings(edges: Edges): Crossing[] {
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

/**
 * Joins a cell where it has run into itself, and parts it where a neck has closed. Swapping the ways onward at each
 * crossing leaves loops that do not cross, each with one winding number on its left. Most of the length has the
 * winding number 1; the other loops bound what was covered twice, or turned inside out.
 */
export function untangle(edges: Edges, crossings: Crossing[]): Loop[] {
  const links = linksOf(edges);
  const meetings = splitAt(crossings, links);
  for (const [outer, inner] of meetings) swap(outer, inner);
  const chains = chainsOf([...links, ...meetings.flat()]);
  const loops = chains.map((chain) => loopOf(chain, edges.period));
  const chainOf = new Map(chains.flatMap((chain, index) => chain.map((link) => [link, index])));
  const steps = chains.map((): [chain: number, rise: number][] => []);
  for (const meeting of meetings) {
    const [outer, inner] = meeting.map((link) => chainOf.get(link)!);
    steps[outer].push([inner, 1]);
    steps[inner].push([outer, -1]);
  }
  const dropped = new Set<number>();
  const windings = new Map<number, number>();
  for (let first = 0; first < loops.length; first++) {
    if (windings.has(first)) continue;
    const tangle = [first];
    const lengths = new Map<number, number>();
    windings.set(first, 0);
    for (const index of tangle) {
      const winding = windings.get(index)!;
      lengths.set(winding, (lengths.get(winding) ?? 0) + measureLoop(loops[index]).perimeter);
      for (const [other, rise] of steps[index]) {
        if (windings.has(other)) continue;
        windings.set(other, winding + rise);
        tangle.push(other);
      }
    }
    const [longest] = [...lengths].reduce((a, b) => (b[1] > a[1] ? b : a));
    for (const index of tangle) if (windings.get(index) !== longest) dropped.add(index);
  }
  return loops.filter((loop, index) => !dropped.has(index) && loop.points.length >= 6).sort((a, b) => a.cell - b.cell);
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
