// Face traversal: the boundary cycles of the cells of a network.
import { isWrapping, nearestPeriods, type CellLoop } from '../../../geometry/loops.js';
import { polygonArea } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { lastAtMost, modulo } from '../../../numerics/scalars.js';
import { endOf, startOf, type Border, type BorderNetwork, type NetworkNode } from './network.js';
import { areaBeyondChord, type PartitionWalls } from './walls.js';

/** A border as the cell on its left sees it. */
export interface HalfEdge {
  border: Border;
  forward: boolean;
  cell: number;
  from: NetworkNode;
  to: NetworkNode;
  /** The whole periods that bring the border to where its cycle needs it. */
  shift: Vec2;
  /** The length of wall that follows, where the border ends on one. */
  wallLength: number;
}

/** One component of a cell's boundary, with the cell on its left: borders and walls, or a ring of walls alone. */
export interface BoundaryCycle extends Omit<CellLoop, 'points'> {
  sides: HalfEdge[];
  /** Where there are no sides: which ring of walls it is. */
  ring?: number;
  /** As `measureLoop` gives it: negative for a hole. */
  area: number;
}

const NO_SHIFT: Vec2 = [0, 0];

/** The cycles that have borders, or nothing if the borders do not close. */
export function borderCycles(borders: Border[], walls: PartitionWalls): BoundaryCycle[] | undefined {
  const sides: HalfEdge[] = [];
  for (const border of borders) {
    const { from, to, left, right } = border;
    sides.push(
      { border, forward: true, cell: left, from, to, shift: NO_SHIFT, wallLength: 0 },
      { border, forward: false, cell: right, from: to, to: from, shift: NO_SHIFT, wallLength: 0 },
    );
  }
  const departures = new Map<NetworkNode, number[]>();
  sides.forEach(({ from }, i) => departures.get(from)?.push(i) ?? departures.set(from, [i]));
  const nextEnds = nextAlongWalls(departures.keys(), walls);

  // A cycle goes on at a junction by the cell's number, and at a wall from the next end on it.
  const cycles: BoundaryCycle[] = [];
  const seen = new Uint8Array(sides.length);
  for (let first = 0; first < sides.length; first++) {
    if (seen[first]) continue;
    const chain: HalfEdge[] = [];
    let i: number | undefined = first;
    while (i !== undefined && !seen[i]) {
      seen[i] = 1;
      const side: HalfEdge = sides[i];
      const next = side.to.wall && nextEnds.get(side.to);
      chain.push(side);
      side.wallLength = next?.length ?? 0;
      i = departures.get(next?.node ?? side.to)!.find((other) => next || sides[other].cell === side.cell);
    }
    if (i !== first) return undefined;
    cycles.push(toCycle(chain, walls));
  }
  return cycles;
}

/** Adds to the cycles of the borders those of the rings that no border meets. */
export function withRingCycles(
  cycles: BoundaryCycle[],
  { borders, wallCells }: BorderNetwork,
  walls: PartitionWalls,
): BoundaryCycle[] {
  const touched = new Uint8Array(walls.rings.length);
  for (const { from, to } of borders) {
    if (from.wall) touched[from.wall.ring] = 1;
    if (to.wall) touched[to.wall.ring] = 1;
  }
  const all = [...cycles];
  walls.rings.forEach(({ area }, ring) => {
    if (!touched[ring]) all.push({ cell: wallCells[ring], sides: [], ring, area, closingShift: NO_SHIFT });
  });
  assignHoles(all, walls);
  return all;
}

/** For each end on a wall, the next one along that wall, and the length between them. */
export function nextAlongWalls(
  nodes: Iterable<NetworkNode>,
  { rings }: PartitionWalls,
): Map<NetworkNode, { node: NetworkNode; length: number }> {
  const ends: { node: NetworkNode; ring: number; at: number }[] = [];
  for (const node of nodes)
    if (node.wall) ends.push({ node, ring: node.wall.ring, at: modulo(node.wall.at, rings[node.wall.ring].length) });
  ends.sort((a, b) => a.ring - b.ring || a.at - b.at);
  const next = new Map<NetworkNode, { node: NetworkNode; length: number }>();
  for (let i = 0, first = 0; i < ends.length; i++) {
    const { node, ring, at } = ends[i];
    const isLast = ends.at(i + 1)?.ring !== ring;
    const after = ends[isLast ? first : i + 1];
    next.set(node, { node: after.node, length: after.at - at + (isLast ? rings[ring].length : 0) });
    if (isLast) first = i + 1;
  }
  return next;
}

/** A cycle with its points. A wall may have 100,000 vertices, so they are computed only where they are needed. */
export function toLoop({ cell, closingShift, sides, ring }: BoundaryCycle, { rings }: PartitionWalls): CellLoop {
  if (ring !== undefined) return { cell, closingShift, points: rings[ring].points };
  const all: number[] = [];
  for (const { border, forward, to, shift, wallLength } of sides) {
    const { points } = border;
    const count = points.length / 2;
    for (let i = 0; i < (to.wall ? count : count - 1); i++) {
      const at = 2 * (forward ? i : count - 1 - i);
      all.push(points[at] + shift[0], points[at + 1] + shift[1]);
    }
    if (to.wall) rings[to.wall.ring].verticesWithin(to.wall.at, wallLength, all);
  }
  return { cell, closingShift, points: new Float64Array(all) };
}

/** Whether any cell has two outer rings. */
export function hasSplitCell(cycles: BoundaryCycle[]): boolean {
  const cells = cycles.filter((cycle) => cycle.area > 0 && !isWrapping(cycle)).map(({ cell }) => cell);
  return new Set(cells).size < cells.length;
}

/** Shifts each side to follow the one before, and sums the area as that of the chords plus what lies beyond them. */
function toCycle(sides: HalfEdge[], { rings, period }: PartitionWalls): BoundaryCycle {
  const firstPoint = ({ border, forward }: HalfEdge): Vec2 => (forward ? startOf(border) : endOf(border));
  const [x0, y0] = firstPoint(sides[0]);
  let [x, y, area] = [x0, y0, 0];
  const lineTo = (point: Vec2, shift: Vec2): void => {
    area += ((x - x0) * (point[1] + shift[1] - y) - (y - y0) * (point[0] + shift[0] - x)) / 2;
    x = point[0] + shift[0];
    y = point[1] + shift[1];
  };
  for (const side of sides) {
    const { border, forward, to, wallLength } = side;
    const start = firstPoint(side);
    if (period) side.shift = nearestPeriods(x - start[0], y - start[1], period);
    lineTo(start, side.shift);
    lineTo(forward ? endOf(border) : startOf(border), side.shift);
    area += (forward ? 1 : -1) * polygonArea(border.points);
    if (!to.wall) continue;
    const ring = rings[to.wall.ring];
    area += areaBeyondChord(ring.pointAt(to.wall.at), ring.pointAt(to.wall.at + wallLength));
  }
  const closingShift = nearestPeriods(x - x0, y - y0, period);
  return { cell: sides[0].cell, sides, closingShift, area: area + x0 * closingShift[1] - y0 * closingShift[0] };
}

/** A hole of the domain that no border meets belongs to the smallest cycle around it. One ray casting serves them all. */
function assignHoles(cycles: BoundaryCycle[], walls: PartitionWalls): void {
  const holes = cycles
    .filter(({ ring, area }) => ring !== undefined && area < 0)
    .map((cycle) => {
      // Another ring may touch a vertex, but not the middle of an edge.
      const [ax, ay, bx, by] = walls.rings[cycle.ring!].points;
      return { cycle, x: (ax + bx) / 2, y: (ay + by) / 2 };
    })
    .sort((a, b) => a.y - b.y);
  if (!holes.length) return;
  const heights = holes.map(({ y }) => y);
  for (const outer of cycles.filter(({ area }) => area > 0).sort((a, b) => b.area - a.area)) {
    const { points } = toLoop(outer, walls);
    const inside = new Uint8Array(holes.length);
    for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
      const top = Math.max(points[i + 1], points[j + 1]);
      for (let at = lastAtMost(heights, Math.min(points[i + 1], points[j + 1])) + 1; heights[at] <= top; at++) {
        const fraction = (heights[at] - points[i + 1]) / (points[j + 1] - points[i + 1]);
        if (holes[at].x < points[i] + fraction * (points[j] - points[i])) inside[at] ^= 1;
      }
    }
    holes.forEach(({ cycle }, at) => inside[at] && outer.area > -cycle.area && (cycle.cell = outer.cell));
  }
}
