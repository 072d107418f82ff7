import type { Field } from '../core/field.js';
import type { FieldPicture } from '../core/types.js';
import { product } from '../numerics/scalars.js';
import { labelGrid } from './labels.js';
import { MAX_PICTURE_POINTS } from './parameters.js';

/** The densest cell and its density at each point, subsampled if the grid is large. In unit coordinates. */
export function pictureOf(field: Field): FieldPicture {
  const { grid } = field;
  const stride = Math.ceil((product(grid.shape) / MAX_PICTURE_POINTS) ** (1 / grid.dimension));
  const { shape, labels, densities } = labelGrid(field, stride);
  const min = grid.origin.slice(0, grid.dimension);
  return {
    shape: shape.slice(0, grid.dimension),
    min,
    max: min.map((first, axis) => first + (shape[axis] - 1) * stride * grid.step[axis]),
    owner: new Uint16Array(labels.map((label) => Math.max(0, label))),
    density: new Uint8Array(densities.map((density) => Math.round(255 * density))),
  };
}
