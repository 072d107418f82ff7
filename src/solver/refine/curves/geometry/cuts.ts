// A cell that wraps round a periodic box is handed on as a plain polygon, cut open along pairs of matching edges.
import type { Vec2 } from '../../../geometry/vector.js';
import { Edges } from './edges.js';
import { chainsOf, linksOf, loopOf, split, swap, type Link } from './links.js';
import { closedLoop, measureLoop, nearestShift, wraps, type Loop } from './loop.js';

/** A straight way through the cell, from a vertex to the point at `share` of an edge. */
interface Bridge {
  from: number;
  to: number;
  share: number;
  way: Vec2;
}

/** Edges that agree to this much are the two sides of a cut. */
const MATCH = 1e-12;
/** Rays start this far from their vertex, as a share of their length, and lean by it, to miss other vertices. */
const LEAN = 1e-7;

/** Closed rings for the loops of one cell. One that wraps both ways is cut into a band first. */
export function cutOpen(loops: Loop[], period: Vec2): { rings: Loop[]; cutLength: number } {
  let rings = loops;
  let cutLength = 0;
  for (let cuts = 0; cuts <= loops.length + 1; cuts++) {
    const band = rings.find(wraps);
    const area = rings.reduce((sum, ring) => sum + measureLoop(ring).area, 0);
    if (!band && area > 0) break;
    const edges = new Edges(rings, period);
    const start = band ?? rings.reduce((a, b) => (measureLoop(b).area < measureLoop(a).area ? b : a));
    const bridges = walk(edges, rings.indexOf(start), band ? [-band.lap[1], band.lap[0]] : [period[0], 0]);
    rings = cutAlong(edges, bridges);
    for (const { way } of bridges) cutLength += 2 * Math.hypot(...way);
  }
  return { rings, cutLength };
}

/** The loops that `cutOpen` made these rings from. */
export function mendCuts(rings: Loop[], period: Vec2): Loop[] {
  const links = linksOf(new Edges(rings, period));
  const sides = new Set<Link>();
  for (const link of links) {
    const twin = sides.has(link) ? undefined : links.find((other) => areTwins(link, other, period));
    if (!twin) continue;
    sides.add(link).add(twin);
    [link.next, twin.next] = [twin.next, link.next];
    link.ex = link.ey = twin.ex = twin.ey = 0;
  }
  return chainsOf(links.filter((link) => !sides.has(link))).map((chain) => loopOf(chain, period));
}

/**
 * Crosses the cell in one direction, leaving each loop at its furthest vertex, until it comes to the far side of a
 * band or back to a hole that it has left. Gives the bridges across the band, or those of the round trip.
 */
function walk(edges: Edges, start: number, direction: Vec2): Bridge[] {
  const { loops, x, y } = edges;
  const loopOfEdge = loops.flatMap(({ points }, index) => Array<number>(points.length / 2).fill(index));
  const height = (i: number): number => x[i] * direction[0] + y[i] * direction[1];
  const visited: number[] = [];
  const bridges: Bridge[] = [];
  let loop = start;
  do {
    let from = loopOfEdge.indexOf(loop);
    for (let i = from; loopOfEdge[i] === loop; i++) if (height(i) > height(from)) from = i;
    const bridge = shoot(edges, from, direction);
    if (!bridge) return [];
    visited.push(loop);
    bridges.push(bridge);
    loop = loopOfEdge[bridge.to];
  } while (!wraps(loops[loop]) && !visited.includes(loop));
  return bridges.slice(Math.max(0, visited.indexOf(loop)));
}

/** The bridge from a vertex to the first edge at which a ray leaves the cell. */
function shoot(edges: Edges, from: number, direction: Vec2): Bridge | undefined {
  const { x, y, ex, ey, period } = edges;
  const scale = (period![0] + period![1]) / Math.hypot(...direction);
  const vx = scale * (direction[0] - LEAN * direction[1]);
  const vy = scale * (direction[1] + LEAN * direction[0]);
  const [startX, startY] = [x[from] + LEAN * vx, y[from] + LEAN * vy];
  const found = edges.near(new Edges([closedLoop(0, [startX, startY, startX + vx, startY + vy])], null), 0, 0);
  let first: Bridge | undefined;
  for (let at = 0; at < found.count; at++) {
    const to = found.edge[at];
    const share = edges.crossing(to, startX - found.shiftX[at], startY - found.shiftY[at], vx, vy);
    if (share < 0 || vx * ey[to] - vy * ex[to] <= 0) continue;
    const way: Vec2 = [
      x[to] + found.shiftX[at] + share * ex[to] - x[from],
      y[to] + found.shiftY[at] + share * ey[to] - y[from],
    ];
    if (!first || Math.hypot(...way) < Math.hypot(...first.way)) first = { from, to, share, way };
  }
  return first;
}

function cutAlong(edges: Edges, bridges: Bridge[]): Loop[] {
  const period = edges.period!;
  const links = linksOf(edges);
  const ends = bridges.map(({ to, share }) => {
    // The two sides of an earlier cut must go on matching edge for edge.
    const twin = links.find((other) => areTwins(links[to], other, period));
    if (twin) split(twin, 1 - share);
    return split(links[to], share);
  });
  bridges.forEach(({ from, way }, index) => {
    const out = { ...links[from], ex: way[0], ey: way[1] };
    const back = { ...ends[index], ex: -way[0], ey: -way[1], next: out };
    out.next = back;
    swap(links[from], out);
    swap(ends[index], back);
  });
  return chainsOf([...links, ...ends]).map((chain) => loopOf(chain, period));
}

function areTwins(a: Link, b: Link, period: Vec2): boolean {
  if (a === b || Math.abs(a.ex + b.ex) + Math.abs(a.ey + b.ey) > MATCH) return false;
  const [x, y] = [a.x + a.ex - b.x, a.y + a.ey - b.y];
  const [shiftX, shiftY] = nearestShift(x, y, period);
  return Math.abs(x - shiftX) + Math.abs(y - shiftY) < MATCH;
}
