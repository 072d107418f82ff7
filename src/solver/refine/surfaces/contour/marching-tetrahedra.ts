import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { NO_CELL } from '../../../field/labels.js';
import { norm, plus, type Vec3 } from '../../../geometry/vector.js';
import { clamp, product } from '../../../numerics/scalars.js';
import { clearanceOf } from '../constraints/walls.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { CONTOUR_END_MARGIN, CONTOUR_LEVEL, SHARED_EDGE_FRACTION } from '../parameters.js';
import type { VoxelGrid } from './voxel-grid.js';

/** The Kuhn triangulation of a box: six right-handed tetrahedra. The bits of a corner's index are its x, y and z. */
// prettier-ignore
const TETRAHEDRA = [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]];
/** The even permutations of four corners. */
// prettier-ignore
const EVEN_PERMUTATIONS = [
  [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 0, 3, 2], [1, 2, 0, 3], [1, 3, 2, 0],
  [2, 0, 1, 3], [2, 1, 3, 0], [2, 3, 0, 1], [3, 0, 2, 1], [3, 1, 0, 2], [3, 2, 1, 0],
];

/**
 * The cells' level sets. They are manifolds and never overlap, and every vertex lies inside the domain. Only in a non-
 * convex domain can a triangle leave it, and not even there after `erode`.
 */
export async function marchingTetrahedra(scheduler: Scheduler, voxels: VoxelGrid): Promise<CellMesh> {
  const { region, labels } = voxels;
  const { shape, step } = voxels.grid;
  const positions: number[] = [];
  const triangles: number[] = [];
  const cellOf: number[] = [];
  const vertexOn = new Map<number, number>();

  function traceBox(nodes: number[], cell: number): void {
    const crossing = (inner: number, outer: number): number => {
      const direction = [0, 1, 2].map((axis) => ((outer >> axis) & 1) - ((inner >> axis) & 1));
      const key = 27 * nodes[inner] + 13 + direction[0] + 3 * direction[1] + 9 * direction[2];
      const known = vertexOn.get(key);
      if (known !== undefined) return known;
      const edge = direction.map((sign, axis) => sign * step[axis]) as Vec3;
      positions.push(...crossingOf(voxels, nodes[inner], nodes[outer], edge));
      vertexOn.set(key, cellOf.length);
      return cellOf.push(cell) - 1;
    };
    const inside = nodes.map((node) => labels[node] === cell);
    for (const corners of TETRAHEDRA) {
      const count = corners.filter((corner) => inside[corner]).length;
      if (count % 4 === 0) continue;
      const permutation =
        EVEN_PERMUTATIONS.find((order) => order.slice(0, count).every((i) => inside[corners[i]])) ??
        EVEN_PERMUTATIONS[0];
      const [a, b, c, d] = permutation.map((i) => corners[i]);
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
    const nodes = voxels.boxAt(i, j, l);
    const cells = nodes.map((node) => (node < 0 ? NO_CELL : labels[node]));
    if (cells.every((cell) => cell === cells[0])) return;
    for (const cell of new Set(cells)) if (cell !== NO_CELL) traceBox(nodes, cell);
  });
  return {
    positions: new Float64Array(positions),
    triangles: new Uint32Array(triangles),
    cellOf: new Uint16Array(cellOf),
    volumes: voxels.counts().map((count) => count * product(step)),
    period: region.periodic ? region.size : undefined,
  };
}

/**
 * Where the level set crosses the edge from a labelled node. It stays in the ball about that node that meets no wall.
 */
function crossingOf(voxels: VoxelGrid, inner: number, outer: number, edge: Vec3): Vec3 {
  const { densities, signedDistances, region } = voxels;
  const beyond = outer < 0 ? 0 : densities[outer];
  const fraction =
    beyond > CONTOUR_LEVEL
      ? SHARED_EDGE_FRACTION
      : clamp(
          (densities[inner] - CONTOUR_LEVEL) / (densities[inner] - beyond),
          CONTOUR_END_MARGIN,
          1 - CONTOUR_END_MARGIN,
        );
  return plus(
    voxels.pointOf(inner),
    edge,
    Math.min(fraction, (signedDistances[inner] - 2 * clearanceOf(region)) / norm(edge)),
  );
}
