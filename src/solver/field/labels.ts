import type { Field } from '../core/field.js';
import type { Vec3 } from '../geometry/vector.js';
import { product } from '../numerics/scalars.js';
import { forEachSpan } from './grid.js';

/** The label of a point at which every density is zero. */
export const NO_CELL = -1;

/** The densest cell at each point of a grid, x running fastest. */
export interface LabelGrid {
  shape: Vec3;
  labels: Int32Array;
  /** The density of that cell. */
  densities: Float32Array;
}

/** Labels every `stride`-th point along each axis. A tie goes to the first cell. */
export function labelGrid({ grid, cells }: Pick<Field, 'grid' | 'cells'>, stride = 1): LabelGrid {
  const shape = grid.shape.map((length) => Math.ceil(length / stride)) as Vec3;
  const labels = new Int32Array(product(shape)).fill(NO_CELL);
  const densities = new Float32Array(labels.length);
  const [nx, ny] = grid.shape;
  cells.forEach((cell, label) => {
    forEachSpan(grid, cell, (i, j, l, point, length) => {
      const [x, y, z] = [point % nx, Math.floor(point / nx) % ny, Math.floor(point / (nx * ny))];
      if (y % stride || z % stride) return;
      const source = i - x + cell.shape[0] * (j + cell.shape[1] * l);
      const target = shape[0] * (y / stride + (shape[1] * z) / stride);
      for (let column = Math.ceil(x / stride); column * stride < x + length; column++) {
        const density = cell.values[source + column * stride];
        if (!(density > densities[target + column])) continue;
        densities[target + column] = density;
        labels[target + column] = label;
      }
    });
  });
  return { shape, labels, densities };
}
