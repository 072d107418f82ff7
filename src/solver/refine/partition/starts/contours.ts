import type { Grid } from '../../../core/field.js';
import { NO_CELL } from '../../../field/labels.js';
import { reversePoints } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { clamp, modulo } from '../../../numerics/scalars.js';
import type { Border, BorderNetwork, NetworkNode } from '../network/network.js';
import type { PartitionWalls } from '../network/walls.js';

/** In grid steps. It keeps the borders off walls that follow the grid. */
const GRID_OFFSET: Vec2 = [0.0137, 0.0291];
/** From a point to its six neighbours in the triangulated grid, anticlockwise. */
const STEP_I = [1, 1, 0, -1, -1, 0];
const STEP_J = [0, 1, 1, 0, -1, -1];

/**
 * Multi-label marching triangles: the borders between the labels, over the bounding box and a little beyond. Each
 * square of the grid counts as two triangles, so no more than three cells meet anywhere. Fills in each `NO_CELL`.
 */
export function contourNetwork(grid: Grid, labels: Int32Array, { rings }: PartitionWalls): BorderNetwork {
  const { shape, origin, step, periodic } = grid;
  const [nx, ny] = shape;
  completeLabels(labels, nx);
  // With walls, the outermost labels are repeated once.
  const margin = periodic ? 0 : 1;
  const indexOf = (i: number, j: number): number =>
    periodic ? modulo(i, nx) + nx * modulo(j, ny) : i + 1 + (nx + 2) * (j + 1);
  const cellAt = (i: number, j: number): number => {
    if (periodic) return labels[indexOf(i, j)];
    return i < -1 || j < -1 || i > nx || j > ny ? NO_CELL : labels[clamp(i, 0, nx - 1) + nx * clamp(j, 0, ny - 1)];
  };
  /** For each point, a bit for each of its edges that a border has crossed. */
  const crossed = new Uint8Array((nx + 2) * (ny + 2));
  const junctions = new Map<number, NetworkNode>();

  /** Follows a border from the edge that leaves point (i, j), which is on its left, to its end. A loop has no node. */
  const follow = (i: number, j: number, edge: number): { points: number[]; node?: NetworkNode } => {
    const [left, right] = [cellAt(i, j), cellAt(i + STEP_I[edge], j + STEP_J[edge])];
    const [firstPoint, firstEdge] = [indexOf(i, j), edge];
    const points: number[] = [];
    const addPoint = (di: number, dj: number): number =>
      points.push(origin[0] + (i + di + GRID_OFFSET[0]) * step[0], origin[1] + (j + dj + GRID_OFFSET[1]) * step[1]);
    for (;;) {
      addPoint(STEP_I[edge] / 2, STEP_J[edge] / 2);
      if (points.length > 2 && edge === firstEdge && indexOf(i, j) === firstPoint) return { points };
      crossed[indexOf(i, j)] |= 1 << edge;
      crossed[indexOf(i + STEP_I[edge], j + STEP_J[edge])] |= 1 << ((edge + 3) % 6);
      const next = (edge + 1) % 6;
      const ahead = cellAt(i + STEP_I[next], j + STEP_J[next]);
      if (ahead === NO_CELL) return { points, node: {} };
      if (ahead === right) edge = next;
      else if (ahead === left) [i, j, edge] = [i + STEP_I[next], j + STEP_J[next], (edge + 5) % 6];
      else {
        const [di, dj] = [(STEP_I[edge] + STEP_I[next]) / 3, (STEP_J[edge] + STEP_J[next]) / 3];
        addPoint(di, dj);
        const triangle = 2 * indexOf(i + Math.floor(di), j + Math.floor(dj)) + (edge % 2);
        if (!junctions.has(triangle)) junctions.set(triangle, {});
        return { points, node: junctions.get(triangle) };
      }
    }
  };

  const borders: Border[] = [];
  for (let j = -margin; j < ny; j++) {
    for (let i = -margin; i < nx; i++) {
      const left = cellAt(i, j);
      for (let edge = 0; edge < 3; edge++) {
        const right = cellAt(i + STEP_I[edge], j + STEP_J[edge]);
        if (left === right || crossed[indexOf(i, j)] & (1 << edge)) continue;
        const { points, node } = follow(i, j, edge);
        const back = node && follow(i + STEP_I[edge], j + STEP_J[edge], edge + 3);
        const to = node ?? {};
        const before = back ? reversePoints(back.points.slice(2)) : [];
        borders.push({ from: back?.node ?? to, to, left, right, points: before.concat(points) });
      }
    }
  }
  const wallCells = rings.map(({ points: [x, y] }) =>
    cellAt(Math.round((x - origin[0]) / step[0]), Math.round((y - origin[1]) / step[1])),
  );
  return { borders, wallCells };
}

/** Gives each point with no label that of the nearest point with one, by breadth-first search. */
function completeLabels(labels: Int32Array, nx: number): void {
  if (!labels.includes(NO_CELL)) return;
  const queue: number[] = [];
  const spread = (label: number, to: number): void => {
    if (to < 0 || labels[to] !== NO_CELL) return;
    labels[to] = label;
    queue.push(to);
  };
  labels.forEach((label, point) => label !== NO_CELL && queue.push(point));
  for (const point of queue) {
    if (point % nx) spread(labels[point], point - 1);
    if ((point + 1) % nx) spread(labels[point], point + 1);
    spread(labels[point], point - nx);
    spread(labels[point], point + nx);
  }
}
