// Face traversal: the boundary cycles of the cells of a network.
import { measureLoop, nearestPeriods, type CellLoop } from '../../geometry/loops.js';
import type { Period } from '../../geometry/periodic.js';
import { encloses, translatePoints } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { modulo, sum } from '../../numerics/scalars.js';
import { endOf, reverseBorder, startOf, type Border, type BorderNetwork, type NetworkNode } from './network.js';
import type { PartitionWalls } from './walls.js';

/** A border as the cell on its left sees it. */
export interface DirectedBorder {
  border: Border;
  forward: boolean;
  /** The border in the direction of the cycle. */
  path: Border;
  /** The whole periods that bring the border to where this cycle needs it. */
  shift: Vec2;
  /** The length of wall that follows, where the border ends on one. */
  wallLength: number;
}

/** One component of a cell's boundary, with the cell on its left: borders and walls, or a ring of walls alone. */
export interface BoundaryCycle extends CellLoop {
  sides: DirectedBorder[];
  /** Where there are no sides: which ring of walls it is. */
  ring?: number;
  /** As `measureLoop` gives it: negative for a hole. */
  area: number;
}

/** Every cycle of the network, or nothing if its borders do not close. */
export function traceCycles({ borders, wallCells }: BorderNetwork, walls: PartitionWalls): BoundaryCycle[] | undefined {
  const cycles = traceBorders(borders, walls)?.map((sides) => toCycle(sides, walls));
  if (!cycles) return undefined;
  const touched = new Set(borders.flatMap(({ from, to }) => [from.wall?.ring, to.wall?.ring]));
  const untouched = walls.edges.loops.flatMap((loop, ring): BoundaryCycle[] =>
    touched.has(ring) ? [] : [{ ...loop, cell: wallCells[ring], sides: [], ring, area: walls.rings[ring].area }],
  );
  cycles.push(...untouched);
  // A hole of the domain that no border meets belongs to the smallest cycle around it.
  const outer = cycles.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const hole of untouched.filter(({ area }) => area < 0)) {
    const [x, y] = hole.points;
    hole.cell = outer.find((cycle) => cycle.area > -hole.area && encloses([cycle.points], x, y))?.cell ?? hole.cell;
  }
  return cycles;
}

/** Follows each cell's side of the borders: at a junction by the cell's number, and at a wall to the next end on it. */
function traceBorders(borders: Border[], walls: PartitionWalls): DirectedBorder[][] | undefined {
  const sides = borders.flatMap((border) =>
    [true, false].map((forward): DirectedBorder => ({
      border,
      forward,
      path: forward ? border : reverseBorder(border),
      shift: [0, 0],
      wallLength: 0,
    })),
  );
  const departures = new Map<NetworkNode, DirectedBorder[]>();
  for (const side of sides) departures.set(side.path.from, [...(departures.get(side.path.from) ?? []), side]);
  const nextEnds = nextAlongWalls([...departures.keys()], walls);

  const chains: DirectedBorder[][] = [];
  const unseen = new Set(sides);
  for (const first of unseen) {
    const chain: DirectedBorder[] = [];
    let side: DirectedBorder | undefined = first;
    while (side && unseen.delete(side)) {
      const previous: DirectedBorder = side;
      const [nextEnd, wallLength]: [NetworkNode?, number?] = nextEnds.get(previous.path.to) ?? [];
      chain.push(previous);
      previous.wallLength = wallLength ?? 0;
      side = departures
        .get(nextEnd ?? previous.path.to)
        ?.find(({ path }) => nextEnd || path.left === previous.path.left);
      if (side && side !== first) side.shift = shiftToFollow(previous, side, walls.period);
    }
    if (side !== first) return undefined;
    chains.push(chain);
  }
  return chains;
}

/** For each end on a wall, the next one along that wall, and the length between them. */
function nextAlongWalls(nodes: NetworkNode[], walls: PartitionWalls): Map<NetworkNode, [NetworkNode, number]> {
  const ends = walls.rings.map((): { node: NetworkNode; at: number }[] => []);
  for (const node of nodes)
    if (node.wall) ends[node.wall.ring].push({ node, at: modulo(node.wall.at, walls.rings[node.wall.ring].length) });
  const next = new Map<NetworkNode, [NetworkNode, number]>();
  ends.forEach((along, ring) => {
    along
      .sort((a, b) => a.at - b.at)
      .forEach(({ node, at }, i) => {
        const after = along[(i + 1) % along.length];
        next.set(node, [after.node, after.at - at + (i + 1 < along.length ? 0 : walls.rings[ring].length)]);
      });
  });
  return next;
}

/** The whole periods that bring the start of `next` to the end of `previous`. */
function shiftToFollow(previous: DirectedBorder, next: DirectedBorder, period: Period): Vec2 {
  const [[endX, endY], [startX, startY]] = [translatePoints(endOf(previous.path), previous.shift), startOf(next.path)];
  return nearestPeriods(endX - startX, endY - startY, period);
}

/**
 * A wall may have 100,000 corners, and most cycles are asked only for their area. So their points are computed lazily.
 */
function toCycle(sides: DirectedBorder[], walls: PartitionWalls): BoundaryCycle {
  const cell = sides[0].path.left;
  const closingShift = shiftToFollow(sides[sides.length - 1], sides[0], walls.period);
  const beyondChords = sides.map(({ path: { to }, wallLength }) =>
    to.wall ? walls.rings[to.wall.ring].areaBeyondChord(to.wall.at, wallLength) : 0,
  );
  const area = measureLoop({ cell, points: pointsOf(sides), closingShift }).area + sum(beyondChords);
  let points: Float64Array | undefined;
  return {
    cell,
    closingShift,
    sides,
    area,
    get points() {
      return (points ??= pointsOf(sides, walls));
    },
  };
}

/** Without `walls`, each interval of wall is left as its chord. */
function pointsOf(sides: DirectedBorder[], walls?: PartitionWalls): Float64Array {
  const parts = sides.map(({ path: { points, to }, shift, wallLength }) =>
    to.wall
      ? points.concat(walls?.rings[to.wall.ring].verticesWithin(to.wall.at, wallLength) ?? [])
      : translatePoints(points.slice(0, -2), shift),
  );
  return new Float64Array(parts[0].concat(...parts.slice(1)));
}
