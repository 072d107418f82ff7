import { clamp } from '../../numerics/scalars.js';
import { clipToWalls } from './crossings.js';
import type { Curve, Network, Node } from './network.js';
import { torusBricks } from './torus-bricks.js';
import type { Walls } from './walls.js';

const BISECTIONS = 44;
/** The courses lean a little, so that no cut runs along a wall that is level or upright. */
const LEAN = 0.0123;
/** Beyond the unit box, however it leans. */
const FAR = 2;

interface Side {
  ax: number;
  ay: number;
  bx: number;
  by: number;
}

/** Equal areas by straight cuts, in courses like a brick wall: no optimum, but it exists in every domain. */
export function bricksOf(walls: Walls, k: number): Network {
  const { periodic, size } = walls.region;
  if (periodic) return { curves: torusBricks(size, k), wallCells: [] };
  const rings = walls.rings.map(({ points }) => turned(points, LEAN));
  const sides = rings.flatMap((points) =>
    Array.from({ length: points.length / 2 - 1 }, (_, i): Side => {
      const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
      return { ax, ay, bx, by };
    }),
  );
  const share = walls.area / k;
  const count = clamp(Math.round(Math.sqrt((k * size[0]) / size[1])), 1, k);
  const firsts = Array.from({ length: count + 1 }, (_, course) => Math.round((course * k) / count));
  const xs = firsts.map((first, course) =>
    course === 0 ? -FAR : course === count ? FAR : solveFor(first * share, (x) => areaWithin(sides, -FAR, x, FAR)),
  );
  const levels = xs.slice(1).map((right, course) => {
    const left = xs[course];
    const near = sides.filter(({ ax, bx }) => Math.max(ax, bx) > left && Math.min(ax, bx) < right);
    const cuts = firsts[course + 1] - firsts[course] - 1;
    return Array.from({ length: cuts }, (_, i) => solveFor((i + 1) * share, (y) => areaWithin(near, left, right, y)));
  });
  const cellAt = (course: number, y: number): number =>
    firsts[course] + levels[course].filter((level) => level < y).length;

  const curves: Curve[] = [];
  const joints = levels.map((own) => own.map((y) => ({ y, left: {} as Node, right: {} as Node })));
  joints.forEach((own, course) => {
    for (const { y, left, right } of own) {
      const below = cellAt(course, y);
      curves.push({ from: left, to: right, left: below + 1, right: below, points: [xs[course], y, xs[course + 1], y] });
    }
    if (course === 0) return;
    const stops = [
      ...[-FAR, FAR].map((y) => ({ y, node: {}, side: 0 })),
      ...joints[course - 1].map(({ y, right }) => ({ y, node: right, side: 0 })),
      ...own.map(({ y, left }) => ({ y, node: left, side: 1 })),
    ].sort((a, b) => a.y - b.y);
    const cells = [firsts[course - 1], firsts[course]];
    stops.slice(1).forEach((stop, i) => {
      curves.push({
        from: stops[i].node,
        to: stop.node,
        left: cells[0],
        right: cells[1],
        points: [xs[course], stops[i].y, xs[course], stop.y],
      });
      cells[stop.side]++;
    });
  });
  return {
    curves: clipToWalls(
      curves.map((curve) => ({ ...curve, points: turned(curve.points, -LEAN) })),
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

/** The area within the sides between two values of x and below `top`, as −∮ min(y, top) dx. */
function areaWithin(sides: Side[], left: number, right: number, top: number): number {
  let area = 0;
  for (const { ax, ay, bx, by } of sides) {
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

function solveFor(wanted: number, rising: (value: number) => number): number {
  let [low, high] = [-FAR, FAR];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (rising(middle) < wanted) low = middle;
    else high = middle;
  }
  return low;
}

function turned(points: number[], angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map((value, i) => (i % 2 ? sin * points[i - 1] + cos * value : cos * value - sin * points[i + 1]));
}
