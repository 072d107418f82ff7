import { rotatePoints } from '../../geometry/polygon.js';
import { clamp } from '../../numerics/scalars.js';
import { clipToWalls } from './crossings.js';
import type { Border, BorderNetwork, NetworkNode } from './network.js';
import { periodicStripPartition } from './periodic-strips.js';
import type { PartitionWalls } from './walls.js';

const BISECTIONS = 44;
/** The strips are tilted by this angle, so that no border runs along a horizontal or vertical wall. */
const TILT = 0.0123;
/** Beyond the unit box, however it is tilted. */
const FAR = 2;

interface WallEdge {
  ax: number;
  ay: number;
  bx: number;
  by: number;
}

/**
 * A strip partition: vertical strips, each divided horizontally into cells of equal area. It exists in every domain.
 */
export function stripPartition(walls: PartitionWalls, k: number): BorderNetwork {
  const { periodic, size } = walls.region;
  if (periodic) return { borders: periodicStripPartition(size, k), wallCells: [] };
  const rings = walls.rings.map(({ points }) => rotatePoints(points, TILT));
  const edges = rings.flatMap((points) =>
    Array.from({ length: points.length / 2 - 1 }, (_, i): WallEdge => {
      const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
      return { ax, ay, bx, by };
    }),
  );
  const cellArea = walls.area / k;
  const count = clamp(Math.round(Math.sqrt((k * size[0]) / size[1])), 1, k);
  const firsts = Array.from({ length: count + 1 }, (_, strip) => Math.round((strip * k) / count));
  const xs = firsts.map((first, strip) =>
    strip === 0 ? -FAR : strip === count ? FAR : bisect(first * cellArea, (x) => areaWithin(edges, -FAR, x, FAR)),
  );
  const levels = xs.slice(1).map((right, strip) => {
    const left = xs[strip];
    const near = edges.filter(({ ax, bx }) => Math.max(ax, bx) > left && Math.min(ax, bx) < right);
    const cuts = firsts[strip + 1] - firsts[strip] - 1;
    return Array.from({ length: cuts }, (_, i) => bisect((i + 1) * cellArea, (y) => areaWithin(near, left, right, y)));
  });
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
    wallCells: rings.map(([x, y]) =>
      cellAt(
        xs.findLastIndex((left) => left <= x),
        y,
      ),
    ),
  };
}

/** The area within the edges between two values of x and below `top`, as −∮ min(y, top) dx. */
function areaWithin(edges: WallEdge[], left: number, right: number, top: number): number {
  let area = 0;
  for (const { ax, ay, bx, by } of edges) {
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

function bisect(target: number, increasing: (value: number) => number): number {
  let [low, high] = [-FAR, FAR];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (increasing(middle) < target) low = middle;
    else high = middle;
  }
  return low;
}
