import type { Scheduler } from '../../core/scheduler.js';
import {
  chainToLoop,
  closedChains,
  linkEdges,
  splitEdge,
  swapSuccessors,
  type LinkedEdge,
} from '../../geometry/linked-edges.js';
import { LoopEdges } from '../../geometry/loop-edges.js';
import { groupByCell, isWrapping, measureLoop, type CellLoop } from '../../geometry/loops.js';
import type { Period } from '../../geometry/periodic.js';
import type { InnerBoundary } from './boundary.js';
import { findCrossings, type EdgeCrossing } from './crossings.js';
import { fillEmptyHoles } from './pieces.js';

/**
 * Removes the self-intersections of each cell: merges parts that overlap, and splits a neck that has closed. Each
 * crossing is reconnected as in Seifert's algorithm, which leaves simple loops with one winding number on their left.
 *
 *     ↖ ↗        ↖   ↗
 *      ╳     ⇒    ) (
 *     ╱ ╲        ╱   ╲
 */
export async function untangle(loops: CellLoop[], boundary: InnerBoundary, scheduler: Scheduler): Promise<CellLoop[]> {
  const untangled: CellLoop[] = [];
  for (const own of groupByCell(loops)) {
    if (!own) continue;
    const edges = isStarShaped(own, boundary.period) ? undefined : new LoopEdges(own, boundary.period);
    const crossings = edges ? await findCrossings(edges, edges, scheduler) : [];
    untangled.push(...(edges && crossings.length > 0 ? reconnect(edges, crossings) : own));
  }
  return untangled.every((loop, index) => loop === loops[index]) ? loops : fillEmptyHoles(untangled, boundary);
}

/**
 * A cheap sufficient test for no crossings: one loop, star-shaped about its mean vertex, clear of its periodic images.
 */
function isStarShaped(loops: CellLoop[], period: Period): boolean {
  if (loops.length > 1 || isWrapping(loops[0])) return false;
  const { points } = loops[0];
  let [centreX, centreY] = [0, 0];
  for (let at = 0; at < points.length; at += 2) {
    centreX += (2 * points[at]) / points.length;
    centreY += (2 * points[at + 1]) / points.length;
  }
  let turns = 0;
  for (let at = points.length - 2, next = 0; next < points.length; at = next, next += 2) {
    const x = points[at] - centreX;
    const y = points[at + 1] - centreY;
    if (x * (points[next + 1] - points[at + 1]) <= y * (points[next] - points[at])) return false;
    if (period && (Math.abs(x) >= period[0] / 2 || Math.abs(y) >= period[1] / 2)) return false;
    if (y < 0 && points[next + 1] >= centreY) turns++;
  }
  return turns === 1;
}

function reconnect(edges: LoopEdges, crossings: EdgeCrossing[]): CellLoop[] {
  const links = linkEdges(edges);
  const junctions = splitAt(crossings, links);
  for (const [outer, inner] of junctions) swapSuccessors(outer, inner);
  const chains = closedChains([...links, ...junctions.flat()]);
  const chainOf = new Map(chains.flatMap((chain, index) => chain.map((link) => [link, index])));
  const simple = chains.map((chain) => chainToLoop(chain, edges.period));
  const kept = keepBoundaries(
    simple,
    junctions.map((junction) => junction.map((link) => chainOf.get(link)!)),
  );
  return kept.filter(({ points }) => points.length >= 6);
}

/** Splits both edges at each crossing. Of a pair of links, the second turns left once they are reconnected. */
function splitAt(crossings: EdgeCrossing[], links: LinkedEdge[]): LinkedEdge[][] {
  const cuts = crossings.flatMap(({ edges, fractions }, crossing) => {
    const [a, b] = edges.map((edge) => links[edge]);
    const firstTurnsLeft = Number(a.ex * b.ey - a.ey * b.ex > 0);
    return edges.map((edge, which) => ({ edge, fraction: fractions[which], crossing, place: which ^ firstTurnsLeft }));
  });
  const junctions = crossings.map((): LinkedEdge[] => []);
  const remaining = new Map<number, number>();
  for (const { edge, fraction, crossing, place } of cuts.sort((a, b) => b.fraction - a.fraction)) {
    junctions[crossing][place] = splitEdge(links[edge], fraction / (remaining.get(edge) || 1));
    remaining.set(edge, fraction);
  }
  return junctions;
}

/**
 * Of two loops that meet, the inner one has the higher winding number by one. In each connected group the largest loop
 * bounds the cell, and so do those of its winding number. The rest bound what was covered twice, or inverted.
 */
function keepBoundaries(loops: CellLoop[], junctions: number[][]): CellLoop[] {
  const neighbours = loops.map((): [other: number, rise: number][] => []);
  for (const [outer, inner] of junctions) {
    neighbours[outer].push([inner, 1]);
    neighbours[inner].push([outer, -1]);
  }
  const sizes = loops.map((loop) => (isWrapping(loop) ? Number.MAX_VALUE : Math.abs(measureLoop(loop).area)));
  const windings = new Map<number, number>();
  for (const largest of [...loops.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    if (windings.has(largest)) continue;
    windings.set(largest, 1);
    const component = [largest];
    for (const index of component) {
      for (const [other, rise] of neighbours[index]) {
        if (windings.has(other)) continue;
        windings.set(other, windings.get(index)! + rise);
        component.push(other);
      }
    }
  }
  return loops.filter((_, index) => windings.get(index) === 1);
}
