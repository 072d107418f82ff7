// Numbers the cells of a uniform grid over the unit box, for hashing.
import type { Vec3 } from '../geometry/vector.js';

/** The most cells along the unit length for which every key is an exact integer, by dimension. */
export const MAX_GRID_SIZE = { 2: 2 ** 25, 3: 2 ** 16 };

/** The number of a point's cell in a grid of this side. It is linear, so neighbours' keys differ by constants. */
export function cellKey([x, y, z]: Vec3, side: number): number {
  const stride = Math.ceil(1 / side) + 3;
  return Math.floor(x / side) + stride * (Math.floor(y / side) + stride * Math.floor(z / side));
}

/** What to add to a cell's key for itself and each of its 8 or 26 neighbours. */
export function neighbourOffsets(dimension: number, side: number): number[] {
  const steps = [-side / 2, side / 2, 1.5 * side];
  const layers = dimension === 3 ? steps : [0];
  return layers.flatMap((z) => steps.flatMap((y) => steps.map((x) => cellKey([x, y, z], side))));
}
