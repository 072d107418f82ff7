import type { Vec2 } from '../../geometry/vector.js';
import { modulo, sum } from '../../numerics/scalars.js';
import { areaOf, endOf, moved, reversed, startOf, type Curve, type Network, type Node } from './network.js';
import type { Walls } from './walls.js';

/** A curve as the cell on its left sees it. */
export interface Side {
  curve: Curve;
  forward: boolean;
  /** The curve in the direction of travel. */
  path: Curve;
  /** The whole periods that bring the curve to where this loop needs it. */
  shift: Vec2;
  /** The length of wall that follows, where the curve ends on one. */
  wallLength: number;
}

/** A closed piece of one cell's boundary, with the cell on its left: curves and walls, or a ring of walls alone. */
export interface Loop {
  cell: number;
  sides: Side[];
  /** Where there are no sides: which ring of walls it is. */
  ring?: number;
  readonly points: number[];
  /** Negative about a hole. */
  area: number;
  /** Of a band round a periodic box: the two straight edges that cut it open. */
  cuts: number[][];
}

/** Every loop of the network, or nothing if its curves do not close. */
export function loopsOf(network: Network, walls: Walls): Loop[] | undefined {
  const chains = chainsOf(network.curves, walls);
  const loops = chains && closeBands(chains, walls);
  if (!loops) return undefined;
  const touched = new Set(network.curves.flatMap(({ from, to }) => [from.wall?.ring, to.wall?.ring]));
  const bare = walls.rings.flatMap(({ points, area }, ring): Loop[] =>
    touched.has(ring)
      ? []
      : [{ cell: network.wallCells[ring], sides: [], ring, points: points.slice(2), area, cuts: [] }],
  );
  const all = [...loops, ...bare];
  for (const hole of bare.filter(({ area }) => area < 0)) hole.cell = loopAround(hole, all)?.cell ?? hole.cell;
  return all;
}

/** The smallest outer loop that holds this hole. */
export function loopAround(hole: Loop, loops: Loop[]): Loop | undefined {
  const [ax, ay, bx, by] = hole.points;
  const around = loops.filter(
    (loop) => loop.area > -hole.area * (1 + 1e-9) && encloses(loop.points, (ax + bx) / 2, (ay + by) / 2),
  );
  return around.sort((a, b) => a.area - b.area).at(0);
}

/** Follows each cell's side of the curves: at a junction by the cell's number, and at a wall to the next end on it. */
function chainsOf(curves: Curve[], walls: Walls): Side[][] | undefined {
  const sides = curves.flatMap((curve) =>
    [true, false].map((forward): Side => ({
      curve,
      forward,
      path: forward ? curve : reversed(curve),
      shift: [0, 0],
      wallLength: 0,
    })),
  );
  const departures = new Map<Node, Side[]>();
  for (const side of sides) departures.set(side.path.from, [...(departures.get(side.path.from) ?? []), side]);
  const nextEnds = nextAlongWalls([...departures.keys()], walls);

  const chains: Side[][] = [];
  const unseen = new Set(sides);
  for (const first of unseen) {
    const chain: Side[] = [];
    let side: Side | undefined = first;
    while (side && unseen.delete(side)) {
      chain.push(side);
      const { path, shift }: Side = side;
      const [nextEnd, wallLength]: [Node?, number?] = nextEnds.get(path.to) ?? [];
      side.wallLength = wallLength ?? 0;
      side = departures.get(nextEnd ?? path.to)?.find((next) => nextEnd || next.path.left === path.left);
      if (side && side !== first) side.shift = periodsBetween(startOf(side.path), moved(endOf(path), shift), walls);
    }
    if (side !== first) return undefined;
    chains.push(chain);
  }
  return chains;
}

/** For each end on a wall, the next one along that wall, and the length between them. */
function nextAlongWalls(nodes: Node[], walls: Walls): Map<Node, [Node, number]> {
  const ends = walls.rings.map((): { node: Node; at: number }[] => []);
  for (const node of nodes)
    if (node.wall) ends[node.wall.ring].push({ node, at: modulo(node.wall.at, walls.rings[node.wall.ring].length) });
  const next = new Map<Node, [Node, number]>();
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
function closeBands(chains: Side[][], walls: Walls): Loop[] | undefined {
  const travel = (chain: Side[]): Vec2 => periodsBetween(chainStart(chain), chainEnd(chain), walls);
  const open = chains.filter((chain) => travel(chain).some(Boolean));
  const loops = chains.filter((chain) => !open.includes(chain)).map((chain) => toLoop(chain, walls));
  for (let chain = open.pop(); chain; chain = open.pop()) {
    const cell = chain[0].path.left;
    const partner = open.findIndex(([{ path }]) => path.left === cell);
    const band = partner >= 0 && bandBetween(chain, open.splice(partner, 1)[0], walls);
    if (!band) return undefined;
    loops.push(band);
  }
  return loops;
}

/** Of the images of the second chain that make a band smaller than the box, takes the one with the shortest cuts. */
function bandBetween(first: Side[], second: Side[], walls: Walls): Loop | undefined {
  const [width, height] = walls.region.size;
  const [x, y] = periodsBetween(chainStart(second), chainEnd(first), walls);
  const bands = [-1, 0, 1].flatMap((i) =>
    [-1, 0, 1].map((j) => {
      const image = second.map((side) => ({
        ...side,
        shift: moved(side.shift, [x + i * width, y + j * height]) as Vec2,
      }));
      const cuts = [
        [...chainEnd(first), ...chainStart(image)],
        [...chainEnd(image), ...chainStart(first)],
      ];
      const points = [...pointsOf(first, walls), ...chainEnd(first), ...pointsOf(image, walls), ...chainEnd(image)];
      return { cell: first[0].path.left, sides: [...first, ...image], points, area: areaOf(points), cuts };
    }),
  );
  const cutLength = ({ cuts: [[ax, ay, bx, by]] }: Loop): number => Math.hypot(bx - ax, by - ay);
  return bands
    .filter(({ area }) => area > 0 && area < walls.area)
    .sort((a, b) => cutLength(a) - cutLength(b))
    .at(0);
}

/** A wall may have 100,000 corners, and most loops are asked for their area alone. So their points wait until asked. */
function toLoop(sides: Side[], walls: Walls): Loop {
  let points: number[] | undefined;
  const bulges = sides.map(({ path: { to }, wallLength }) =>
    to.wall ? walls.rings[to.wall.ring].bulgeOf(to.wall.at, wallLength) : 0,
  );
  return {
    cell: sides[0].path.left,
    sides,
    area: areaOf(pointsOf(sides)) + sum(bulges),
    cuts: [],
    get points() {
      return (points ??= pointsOf(sides, walls));
    },
  };
}

/** Without `walls`, each stretch of wall is left as its chord. */
function pointsOf(sides: Side[], walls?: Walls): number[] {
  const parts = sides.map(({ path: { points, to }, shift, wallLength }) =>
    to.wall
      ? points.concat(walls?.rings[to.wall.ring].verticesWithin(to.wall.at, wallLength) ?? [])
      : moved(points.slice(0, -2), shift),
  );
  return parts[0].concat(...parts.slice(1));
}

function chainStart([{ path, shift }]: Side[]): number[] {
  return moved(startOf(path), shift);
}

function chainEnd(chain: Side[]): number[] {
  const { path, shift } = chain[chain.length - 1];
  return moved(endOf(path), shift);
}

/** The whole periods nearest to the step from one point to another. */
function periodsBetween(from: number[], to: number[], { region: { periodic, size } }: Walls): Vec2 {
  const along = (axis: number): number =>
    periodic ? size[axis] * Math.round((to[axis] - from[axis]) / size[axis]) : 0;
  return [along(0), along(1)];
}

function encloses(points: number[], x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
    const rise = points[i + 1] - points[j + 1];
    if (
      points[i + 1] > y !== points[j + 1] > y &&
      x < points[j] + ((y - points[j + 1]) * (points[i] - points[j])) / rise
    )
      inside = !inside;
  }
  return inside;
}
