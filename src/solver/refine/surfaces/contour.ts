import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { norm, plus, type Vec3 } from '../../geometry/vector.js';
import { clamp, product } from '../../numerics/scalars.js';
import { LEVEL, NOBODY, type Lattice } from './lattice.js';
import type { CellMesh } from './mesh.js';
import { clearanceOf } from './walls.js';

/** Kuhn's six tetrahedra of a box, each right-handed. The bits of a corner's number are its x, y and z. */
// prettier-ignore
const TETRAHEDRA = [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]];
/** The even permutations of four corners. */
// prettier-ignore
const TURNS = [
  [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 0, 3, 2], [1, 2, 0, 3], [1, 3, 2, 0],
  [2, 0, 1, 3], [2, 1, 3, 0], [2, 3, 0, 1], [3, 0, 2, 1], [3, 1, 0, 2], [3, 2, 1, 0],
];
/** A crossing keeps this share of its edge from both ends, so that no triangle is a needle. */
const END_MARGIN = 0.1;
/** Toward a node that another cell may own, a crossing stays short of halfway. */
const SHARED_EDGE = 0.45;

/**
 * The cells' level sets, by marching tetrahedra. They are manifolds and never overlap, and every vertex lies inside the
 * domain. Only in a non-convex domain can a triangle leave it, and not even there once the lattice is eroded.
 */
export async function traceContours(scheduler: Scheduler, lattice: Lattice): Promise<CellMesh> {
  const { region, shape, step, owners } = lattice;
  const positions: number[] = [];
  const triangles: number[] = [];
  const cellOf: number[] = [];
  const vertexOn = new Map<number, number>();

  function traceBox(nodes: number[], cell: number): void {
    const crossing = (inner: number, outer: number): number => {
      const way = [0, 1, 2].map((axis) => ((outer >> axis) & 1) - ((inner >> axis) & 1));
      const key = 27 * nodes[inner] + 13 + way[0] + 3 * way[1] + 9 * way[2];
      const known = vertexOn.get(key);
      if (known !== undefined) return known;
      const edge = way.map((sign, axis) => sign * step[axis]) as Vec3;
      positions.push(...crossingOf(lattice, nodes[inner], nodes[outer], edge));
      vertexOn.set(key, cellOf.length);
      return cellOf.push(cell) - 1;
    };
    const inside = nodes.map((node) => owners[node] === cell);
    for (const corners of TETRAHEDRA) {
      const count = corners.filter((corner) => inside[corner]).length;
      if (count % 4 === 0) continue;
      const turn = TURNS.find((order) => order.slice(0, count).every((i) => inside[corners[i]])) ?? TURNS[0];
      const [a, b, c, d] = turn.map((i) => corners[i]);
      if (count === 1) triangles.push(crossing(a, b), crossing(a, c), crossing(a, d));
      else if (count === 3) triangles.push(crossing(a, d), crossing(b, d), crossing(c, d));
      else
        triangles.push(crossing(a, c), crossing(a, d), crossing(b, d), crossing(a, c), crossing(b, d), crossing(b, c));
    }
  }

  const border = region.periodic ? 0 : 1;
  const [columns, rows, layers] = shape.map((count) => count + border);
  await chunkedLoop(scheduler, columns * rows * layers, (box) => {
    const i = (box % columns) - border;
    const j = (Math.floor(box / columns) % rows) - border;
    const l = Math.floor(box / (columns * rows)) - border;
    const nodes = lattice.boxAt(i, j, l);
    const cells = nodes.map((node) => (node < 0 ? NOBODY : owners[node]));
    if (cells.every((cell) => cell === cells[0])) return;
    for (const cell of new Set(cells)) if (cell !== NOBODY) traceBox(nodes, cell);
  });
  return {
    positions: new Float64Array(positions),
    triangles: new Uint32Array(triangles),
    cellOf: new Uint16Array(cellOf),
    volumes: lattice.counts().map((count) => count * product(step)),
    period: region.periodic ? region.size : undefined,
  };
}

/** Where the level set crosses the edge from an owned node. It stays in the ball about that node that is clear of walls. */
function crossingOf(lattice: Lattice, inner: number, outer: number, edge: Vec3): Vec3 {
  const { densities, depths, region } = lattice;
  const beyond = outer < 0 ? 0 : densities[outer];
  const share =
    beyond > LEVEL
      ? SHARED_EDGE
      : clamp((densities[inner] - LEVEL) / (densities[inner] - beyond), END_MARGIN, 1 - END_MARGIN);
  return plus(lattice.pointOf(inner), edge, Math.min(share, (depths[inner] - 2 * clearanceOf(region)) / norm(edge)));
}
