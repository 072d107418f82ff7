// Cuts a cell that wraps round a periodic box into plain polygons, and glues it together again. A cut adds two twin
// edges, which are periodic images of each other and are not perimeter.
//
//     ────>────────>────          ┌───────>───────┐
//            band          ⇒     twin            twin
//     ────<────────<────          └───────<───────┘
import { chainToLoop, closedChains, linkEdges, splitEdge, swapSuccessors, type LinkedEdge } from './linked-edges.js';
import { LoopEdges } from './loop-edges.js';
import { isWrapping, measureLoop, nearestPeriods, nestHoles, type CellLoop } from './loops.js';
import type { Period } from './periodic.js';
import type { Vec2 } from './vector.js';

/** A segment through the cell, from a vertex to the point at `fraction` of an edge. */
interface Cut {
  from: number;
  to: number;
  fraction: number;
  vector: Vec2;
}

/** Edges that agree to this much are twins. */
const TWIN_TOLERANCE = 1e-12;
/** A ray is turned by this angle, and starts this fraction of its length from its vertex, to miss other vertices. */
const RAY_PERTURBATION = 1e-7;

/** The loops of one cell as polygons with holes. `cutLength` is the length of the twin edges. */
export function cellPolygons(loops: CellLoop[], period?: Period): { pieces: Float64Array[][]; cutLength: number } {
  const { rings, cutLength } = period ? cutOpen(loops, period) : { rings: loops, cutLength: 0 };
  return { pieces: nestHoles(rings, period), cutLength };
}

/** Closed rings for the loops of one cell. One that wraps both ways is cut into a band first. */
function cutOpen(loops: CellLoop[], period: readonly number[]): { rings: CellLoop[]; cutLength: number } {
  let rings = loops;
  let cutLength = 0;
  for (let pass = 0; pass <= loops.length + 1; pass++) {
    const band = rings.find(isWrapping);
    const area = rings.reduce((sum, ring) => sum + measureLoop(ring).area, 0);
    if (!band && area > 0) break;
    const edges = new LoopEdges(rings, period);
    const start = band ?? rings.reduce((a, b) => (measureLoop(b).area < measureLoop(a).area ? b : a));
    const cuts = findCuts(
      edges,
      rings.indexOf(start),
      band ? [-band.closingShift[1], band.closingShift[0]] : [period[0], 0],
    );
    rings = cutAlong(edges, cuts);
    for (const { vector } of cuts) cutLength += 2 * Math.hypot(...vector);
  }
  return { rings, cutLength };
}

/** The loops that `cellPolygons` made these rings from. */
export function glueCuts(rings: CellLoop[], period: readonly number[]): CellLoop[] {
  const links = linkEdges(new LoopEdges(rings, period));
  const sides = new Set<LinkedEdge>();
  for (const link of links) {
    const twin = sides.has(link) ? undefined : links.find((other) => areTwins(link, other, period));
    if (!twin) continue;
    sides.add(link).add(twin);
    [link.next, twin.next] = [twin.next, link.next];
    link.ex = link.ey = twin.ex = twin.ey = 0;
  }
  return closedChains(links.filter((link) => !sides.has(link))).map((chain) => chainToLoop(chain, period));
}

/**
 * Crosses the cell in one direction, leaving each loop at its furthest vertex, until it reaches the far side of a band
 * or returns to a hole. Gives the cuts across the band, or those of the cycle of holes.
 */
function findCuts(edges: LoopEdges, start: number, direction: Vec2): Cut[] {
  const { loops, x, y, loop: loopOfEdge } = edges;
  const height = (i: number): number => x[i] * direction[0] + y[i] * direction[1];
  const visited: number[] = [];
  const cuts: Cut[] = [];
  let loop = start;
  do {
    let from = loopOfEdge.indexOf(loop);
    for (let i = from; loopOfEdge[i] === loop; i++) if (height(i) > height(from)) from = i;
    const cut = castRay(edges, from, direction);
    if (!cut) return [];
    visited.push(loop);
    cuts.push(cut);
    loop = loopOfEdge[cut.to];
  } while (!isWrapping(loops[loop]) && !visited.includes(loop));
  return cuts.slice(Math.max(0, visited.indexOf(loop)));
}

/** The cut from a vertex to the first edge at which a ray leaves the cell. */
function castRay(edges: LoopEdges, from: number, direction: Vec2): Cut | undefined {
  const { x, y, ex, ey, period } = edges;
  const scale = (period![0] + period![1]) / Math.hypot(...direction);
  const vx = scale * (direction[0] - RAY_PERTURBATION * direction[1]);
  const vy = scale * (direction[1] + RAY_PERTURBATION * direction[0]);
  const [startX, startY] = [x[from] + RAY_PERTURBATION * vx, y[from] + RAY_PERTURBATION * vy];
  const exits = (edge: number): boolean => vx * ey[edge] > vy * ex[edge];
  const hit = edges.intersect(startX, startY, startX + vx, startY + vy, exits).at(0);
  if (!hit) return;
  const vector: Vec2 = [hit.offset[0] + startX - x[from], hit.offset[1] + startY - y[from]];
  return { from, to: hit.edge, fraction: hit.fraction, vector };
}

function cutAlong(edges: LoopEdges, cuts: Cut[]): CellLoop[] {
  const period = edges.period!;
  const links = linkEdges(edges);
  const ends = cuts.map(({ to, fraction }) => {
    // The twins of an earlier cut must still match edge for edge.
    const twin = links.find((other) => areTwins(links[to], other, period));
    if (twin) splitEdge(twin, 1 - fraction);
    return splitEdge(links[to], fraction);
  });
  cuts.forEach(({ from, vector }, index) => {
    const out = { ...links[from], ex: vector[0], ey: vector[1] };
    const back = { ...ends[index], ex: -vector[0], ey: -vector[1], next: out };
    out.next = back;
    swapSuccessors(links[from], out);
    swapSuccessors(ends[index], back);
  });
  return closedChains([...links, ...ends]).map((chain) => chainToLoop(chain, period));
}

function areTwins(a: LinkedEdge, b: LinkedEdge, period: readonly number[]): boolean {
  if (a === b || Math.abs(a.ex + b.ex) + Math.abs(a.ey + b.ey) > TWIN_TOLERANCE) return false;
  const [x, y] = [a.x + a.ex - b.x, a.y + a.ey - b.y];
  const [shiftX, shiftY] = nearestPeriods(x, y, period);
  return Math.abs(x - shiftX) + Math.abs(y - shiftY) < TWIN_TOLERANCE;
}
