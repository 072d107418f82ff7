import type { Grid, GridWindow } from '../core/field.js';
import type { Region } from '../core/region.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { modulo } from '../numerics/scalars.js';

/** Enough for one point between two walls, or for three distinct points in a periodic stencil. */
const MIN_POINTS = 3;

/** A grid over the region's bounding box. Its steps differ a little between axes, so that it fits the box exactly. */
export function createGrid(region: Region, resolution: number): Grid {
  const { dimension, periodic, size } = region;
  const shape = gridShape(region, resolution);
  const step = perAxis((axis) => (axis < dimension ? size[axis] / (periodic ? shape[axis] : shape[axis] - 1) : 1));
  return { dimension, periodic, shape, step, origin: [0, 0, 0] };
}

export function gridShape({ dimension, periodic, size }: Region, resolution: number): Vec3 {
  const endPoints = periodic ? 0 : 1;
  return perAxis((axis) =>
    axis < dimension ? Math.max(MIN_POINTS, Math.round(size[axis] * (resolution - endPoints)) + endPoints) : 1,
  );
}

/** The step along the longest side. */
export function nominalStep({ shape, step }: Grid): number {
  return step[shape.indexOf(Math.max(...shape))];
}

export function pointPosition({ shape, origin, step }: Grid, point: number): Vec3 {
  const [nx, ny] = shape;
  const index = [point % nx, Math.floor(point / nx) % ny, Math.floor(point / (nx * ny))];
  return perAxis((axis) => origin[axis] + index[axis] * step[axis]);
}

/** Whether the window spans the whole period of the grid along this axis. */
export function wraps(grid: Grid, window: GridWindow, axis: number): boolean {
  return grid.periodic && axis < grid.dimension && window.shape[axis] === grid.shape[axis];
}

/** Visits each span of a window: a row, or the two parts of a row that wraps past the end of a periodic grid. */
export function forEachSpan(
  { shape: [nx, ny, nz] }: Grid,
  { start, shape }: GridWindow,
  visit: (i: number, j: number, l: number, point: number, length: number) => void,
): void {
  const first = modulo(start[0], nx);
  const beforeEnd = Math.min(shape[0], nx - first);
  for (let l = 0; l < shape[2]; l++) {
    for (let j = 0; j < shape[1]; j++) {
      const row = nx * (modulo(start[1] + j, ny) + ny * modulo(start[2] + l, nz));
      visit(0, j, l, row + first, beforeEnd);
      if (beforeEnd < shape[0]) visit(beforeEnd, j, l, row, shape[0] - beforeEnd);
    }
  }
}
