import type { Scheduler } from '../../../core/scheduler.js';
import { findRoot } from '../../../domain/curves/calculus.js';
import { rotatePoints } from '../../../geometry/polygon.js';
import { clamp } from '../../../numerics/scalars.js';
import { clipToWalls } from '../network/crossings.js';
import type { Border, BorderNetwork, NetworkNode } from '../network/network.js';
import { periodicStripBorders } from './periodic-strips.js';
import type { PartitionProblem } from '../problem.js';
import type { PartitionWalls } from '../network/walls.js';

/** The strips are tilted by this angle, so that no border runs along a horizontal or vertical wall. */
const TILT = 0.0123;
/** Beyond the unit box, however it is tilted. */
const FAR = 1.1;
const MAX_BISECTIONS = 40;

/** A strip partition: vertical strips, each divided horizontally into its cells. It exists in every domain. */
export async function stripNetwork(scheduler: Scheduler, { walls, areas }: PartitionProblem): Promise<BorderNetwork> {
  const { periodic, size } = walls.region;
  const k = areas.length;
  const areasBefore = [0];
  for (const area of areas) areasBefore.push(areasBefore[areasBefore.length - 1] + area);
  if (periodic) return { borders: periodicStripBorders(size, areasBefore), wallCells: [] };

  const edges = tiltedEdges(walls);
  const count = clamp(Math.round(Math.sqrt((k * size[0]) / size[1])), 1, k);
  const firsts = Array.from({ length: count + 1 }, (_, strip) => Math.round((strip * k) / count));
  const xs = [-FAR];
  const levels: number[][] = [];
  for (let strip = 0; strip < count; strip++) {
    const [left, first, end] = [xs[strip], firsts[strip], firsts[strip + 1]];
    const areaUpTo = (cell: number): number => areasBefore[cell] - areasBefore[first];
    const right = end === k ? FAR : invert((x) => areaWithin(edges, left, x, FAR), areaUpTo(end), left, areaUpTo(k));
    const near = edgesBetween(edges, left, right);
    xs.push(right);
    levels.push([]);
    for (let cell = first + 1; cell < end; cell++) {
      await scheduler.yield();
      levels[strip].push(invert((y) => areaWithin(near, left, right, y), areaUpTo(cell), -FAR, areaUpTo(end)));
    }
  }
  const cellAt = (strip: number, y: number): number =>
    firsts[strip] + levels[strip].filter((level) => level < y).length;

  const borders: Border[] = [];
  const dividers = levels.map((own) => own.map((y) => ({ y, left: {} as NetworkNode, right: {} as NetworkNode })));
  dividers.forEach((own, strip) => {
    for (const { y, left, right } of own) {
      const below = cellAt(strip, y);
      borders.push({ from: left, to: right, left: below + 1, right: below, points: [xs[strip], y, xs[strip + 1], y] });
    }
    if (strip === 0) return;
    const junctions = [
      ...[-FAR, FAR].map((y) => ({ y, node: {}, side: 0 })),
      ...dividers[strip - 1].map(({ y, right }) => ({ y, node: right, side: 0 })),
      ...own.map(({ y, left }) => ({ y, node: left, side: 1 })),
    ].sort((a, b) => a.y - b.y);
    const cells = [firsts[strip - 1], firsts[strip]];
    junctions.slice(1).forEach((junction, i) => {
      borders.push({
        from: junctions[i].node,
        to: junction.node,
        left: cells[0],
        right: cells[1],
        points: [xs[strip], junctions[i].y, xs[strip], junction.y],
      });
      cells[junction.side]++;
    });
  });
  return {
    borders: clipToWalls(
      borders.map((border) => ({ ...border, points: rotatePoints(border.points, -TILT) })),
      walls,
    ),
    wallCells: walls.rings.map(({ first }) => {
      const [x, y] = edges.subarray(4 * first);
      return cellAt(
        xs.findLastIndex((left) => left <= x),
        y,
      );
    }),
  };
}

/** The start and end of each edge of the walls, as x, y, x, y, in the frame of the strips. */
function tiltedEdges({ edges: { count, x, y, next } }: PartitionWalls): Float64Array {
  const [cos, sin] = [Math.cos(TILT), Math.sin(TILT)];
  const tilted = new Float64Array(4 * count);
  for (let i = 0; i < 2 * count; i++) {
    const vertex = i % 2 ? next[i >> 1] : i >> 1;
    tilted[2 * i] = cos * x[vertex] - sin * y[vertex];
    tilted[2 * i + 1] = sin * x[vertex] + cos * y[vertex];
  }
  return tilted;
}

function edgesBetween(edges: Float64Array, left: number, right: number): Float64Array {
  const near: number[] = [];
  for (let i = 0; i < edges.length; i += 4) {
    if (Math.max(edges[i], edges[i + 2]) > left && Math.min(edges[i], edges[i + 2]) < right)
      near.push(edges[i], edges[i + 1], edges[i + 2], edges[i + 3]);
  }
  return new Float64Array(near);
}

/** The area within the edges between two values of x and below `top`, as −∮ min(y, top) dx. */
function areaWithin(edges: Float64Array, left: number, right: number, top: number): number {
  let area = 0;
  for (let i = 0; i < edges.length; i += 4) {
    const ax = edges[i];
    const ay = edges[i + 1];
    const bx = edges[i + 2];
    const by = edges[i + 3];
    const from = clamp(ax, left, right);
    const to = clamp(bx, left, right);
    if (from === to) continue;
    const slope = (by - ay) / (bx - ax);
    const start = top - ay - slope * (from - ax);
    const end = top - ay - slope * (to - ax);
    const low = Math.min(start, end);
    const high = Math.max(start, end);
    area += (to - from) * (low >= 0 ? (low + high) / 2 : high > 0 ? (high * high) / (2 * (high - low)) : 0);
  }
  return area;
}

/** Where a function that rises from 0 at `low` to `total` at `FAR` reaches `target`. */
function invert(area: (at: number) => number, target: number, low: number, total: number): number {
  let [high, below, above] = [FAR, -target, total - target];
  // The function is flat beyond the domain, where regula falsi would stall, so bisection comes first.
  for (let step = 0; step < MAX_BISECTIONS && (below <= -target / 2 || above >= (total - target) / 2); step++) {
    const middle = (low + high) / 2;
    const error = area(middle) - target;
    if (error < 0) [low, below] = [middle, error];
    else [high, above] = [middle, error];
  }
  return findRoot(target, (wanted, at) => area(at) - wanted, low, below, high, above);
}
