import { encloses, signedArea, translatePoints } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { modulo, sum } from '../../numerics/scalars.js';
import { endOf, reverseBorder, startOf, type Border, type BorderNetwork, type NetworkNode } from './network.js';
import type { PartitionWalls } from './walls.js';

/** A curve as the cell on its left sees it. */
export interface DirectedBorder {
  border: Border;
  forward: boolean;
  /** The curve in the direction of travel. */
  path: Border;
  /** The whole periods that bring the curve to where this loop needs it. */
  shift: Vec2;
  /** The length of wall that follows, where the curve ends on one. */
  wallLength: number;
}

/** A closed piece of one cell's boundary, with the cell on its left: curves and walls, or a ring of walls alone. */
export interface BoundaryCycle {
  cell: number;
  sides: DirectedBorder[];
  /** Where there are no sides: which ring of walls it is. */
  ring?: number;
  readonly points: number[];
  /** Negative about a hole. */
  area: number;
  /** Of a band round a periodic box: the two straight edges that cut it open. */
  cuts: number[][];
}

/** Every loop of the network, or nothing if its curves do not close. */
export function traceCycles(network: BorderNetwork, walls: PartitionWalls): BoundaryCycle[] | undefined {
  const chains = chainsOf(network.borders, walls);
  const cycles = chains && closeBands(chains, walls);
  if (!cycles) return undefined;
  const touched = new Set(network.borders.flatMap(({ from, to }) => [from.wall?.ring, to.wall?.ring]));
  const bare = walls.rings.flatMap(({ points, area }, ring): BoundaryCycle[] =>
    touched.has(ring)
      ? []
      : [{ cell: network.wallCells[ring], sides: [], ring, points: points.slice(2), area, cuts: [] }],
  );
  const all = [...cycles, ...bare];
  for (const hole of bare.filter(({ area }) => area < 0)) hole.cell = enclosingCycle(hole, all)?.cell ?? hole.cell;
  return all;
}

/** The smallest outer loop that holds this hole. */
export function enclosingCycle(hole: BoundaryCycle, cycles: BoundaryCycle[]): BoundaryCycle | undefined {
  const [ax, ay, bx, by] = hole.points;
  const around = cycles.filter(
    (cycle) => cycle.area > -hole.area * (1 + 1e-9) && encloses([cycle.points], (ax + bx) / 2, (ay + by) / 2),
  );
  return around.sort((a, b) => a.area - b.area).at(0);
}

/** Follows each cell's side of the curves: at a junction by the cell's number, and at a wall to the next end on it. */
function chainsOf(borders: Border[], walls: PartitionWalls): DirectedBorder[][] | undefined {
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
      chain.push(side);
      const { path, shift }: DirectedBorder = side;
      const [nextEnd, wallLength]: [NetworkNode?, number?] = nextEnds.get(path.to) ?? [];
      side.wallLength = wallLength ?? 0;
      side = departures.get(nextEnd ?? path.to)?.find((next) => nextEnd || next.path.left === path.left);
      if (side && side !== first)
        side.shift = periodsBetween(startOf(side.path), translatePoints(endOf(path), shift), walls);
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

/** A cell that wraps round a periodic box has two chains that do not close. Two cuts join them into one loop. */
function closeBands(chains: DirectedBorder[][], walls: PartitionWalls): BoundaryCycle[] | undefined {
  const travel = (chain: DirectedBorder[]): Vec2 => periodsBetween(chainStart(chain), chainEnd(chain), walls);
  const open = chains.filter((chain) => travel(chain).some(Boolean));
  const cycles = chains.filter((chain) => !open.includes(chain)).map((chain) => toLoop(chain, walls));
  for (let chain = open.pop(); chain; chain = open.pop()) {
    const cell = chain[0].path.left;
    const partner = open.findIndex(([{ path }]) => path.left === cell);
    const band = partner >= 0 && bandBetween(chain, open.splice(partner, 1)[0], walls);
    if (!band) return undefined;
    cycles.push(band);
  }
  return cycles;
}

/** Of the images of the second chain that make a band smaller than the box, takes the one with the shortest cuts. */
function bandBetween(
  first: DirectedBorder[],
  second: DirectedBorder[],
  walls: PartitionWalls,
): BoundaryCycle | undefined {
  const [width, height] = walls.region.size;
  const [x, y] = periodsBetween(chainStart(second), chainEnd(first), walls);
  const bands = [-1, 0, 1].flatMap((i) =>
    [-1, 0, 1].map((j) => {
      const image = second.map((side) => ({
        ...side,
        shift: translatePoints(side.shift, [x + i * width, y + j * height]) as Vec2,
      }));
      const cuts = [
        [...chainEnd(first), ...chainStart(image)],
        [...chainEnd(image), ...chainStart(first)],
      ];
      const points = [...pointsOf(first, walls), ...chainEnd(first), ...pointsOf(image, walls), ...chainEnd(image)];
      return { cell: first[0].path.left, sides: [...first, ...image], points, area: signedArea(points), cuts };
    }),
  );
  const cutLength = ({ cuts: [[ax, ay, bx, by]] }: BoundaryCycle): number => Math.hypot(bx - ax, by - ay);
  return bands
    .filter(({ area }) => area > 0 && area < walls.area)
    .sort((a, b) => cutLength(a) - cutLength(b))
    .at(0);
}

/** A wall may have 100,000 corners, and most loops are asked for their area alone. So their points wait until asked. */
function toLoop(sides: DirectedBorder[], walls: PartitionWalls): BoundaryCycle {
  let points: number[] | undefined;
  const bulges = sides.map(({ path: { to }, wallLength }) =>
    to.wall ? walls.rings[to.wall.ring].areaBeyondChord(to.wall.at, wallLength) : 0,
  );
  return {
    cell: sides[0].path.left,
    sides,
    area: signedArea(pointsOf(sides)) + sum(bulges),
    cuts: [],
    get points() {
      return (points ??= pointsOf(sides, walls));
    },
  };
}

/** Without `walls`, each stretch of wall is left as its chord. */
function pointsOf(sides: DirectedBorder[], walls?: PartitionWalls): number[] {
  const parts = sides.map(({ path: { points, to }, shift, wallLength }) =>
    to.wall
      ? points.concat(walls?.rings[to.wall.ring].verticesWithin(to.wall.at, wallLength) ?? [])
      : translatePoints(points.slice(0, -2), shift),
  );
  return parts[0].concat(...parts.slice(1));
}

function chainStart([{ path, shift }]: DirectedBorder[]): number[] {
  return translatePoints(startOf(path), shift);
}

function chainEnd(chain: DirectedBorder[]): number[] {
  const { path, shift } = chain[chain.length - 1];
  return translatePoints(endOf(path), shift);
}

/** The whole periods nearest to the step from one point to another. */
function periodsBetween(from: number[], to: number[], { region: { periodic, size } }: PartitionWalls): Vec2 {
  const along = (axis: number): number =>
    periodic ? size[axis] * Math.round((to[axis] - from[axis]) / size[axis]) : 0;
  return [along(0), along(1)];
}
