import type { Field } from '../core/field.js';
import type { FieldPicture } from '../core/types.js';
import { product } from '../numerics/scalars.js';
import { forEachSpan } from './grid.js';
import { MAX_PICTURE_POINTS } from './parameters.js';

/** The highest density at each point, and whose it is. `min` and `max` are in unit coordinates. */
export function pictureOf({ grid, cells }: Field): FieldPicture {
  const stride = Math.ceil((product(grid.shape) / MAX_PICTURE_POINTS) ** (1 / grid.dimension));
  const shape = grid.shape.slice(0, grid.dimension).map((length) => Math.ceil(length / stride));
  const owner = new Uint16Array(product(shape));
  const density = new Uint8Array(owner.length);
  const [nx, ny] = grid.shape;
  cells.forEach((cell, index) => {
    forEachSpan(grid, cell, (i, j, l, point, length) => {
      const [x, y, z] = [point % nx, Math.floor(point / nx) % ny, Math.floor(point / (nx * ny))];
      if (y % stride || z % stride) return;
      const source = i - x + cell.shape[0] * (j + cell.shape[1] * l);
      const target = shape[0] * (y / stride + (shape[1] * z) / stride);
      for (let column = Math.ceil(x / stride); column * stride < x + length; column++) {
        const level = Math.round(255 * cell.values[source + column * stride]);
        if (level <= density[target + column]) continue;
        density[target + column] = level;
        owner[target + column] = index;
      }
    });
  });
  const min = grid.origin.slice(0, grid.dimension);
  return { shape, min, max: min.map((at, axis) => at + (shape[axis] - 1) * stride * grid.step[axis]), owner, density };
}
