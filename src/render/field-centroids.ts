import type { DomainGeometry } from '../solver/core/region.js';
import type { FieldPicture } from '../solver/core/types.js';
import { distance, periodOf, stepBetween, type CellShapes } from './scene.js';

/** Each cell of a field as its rough centre, with no extent: enough to tell its neighbours. */
export function fieldCentroids({ shape, min, max, owner, density }: FieldPicture): CellShapes {
  let count = 1;
  for (let point = 0; point < owner.length; point++) count = Math.max(count, owner[point] + 1);
  const stride = [1, shape[0], shape[0] * shape[1]];
  const first: number[][] = [];
  const sums = Array.from({ length: count }, () => shape.map(() => 0));
  const weights = new Float64Array(count);
  // A few dozen samples of each cell place it well enough.
  const step = 2 * Math.floor(owner.length / count / 128) + 1;
  for (let point = 0; point < owner.length; point += step) {
    const cell = owner[point];
    if (density[point] < 128) continue;
    const at = shape.map((points, axis) => Math.floor(point / stride[axis]) % points);
    first[cell] ??= at;
    weights[cell]++;
    // Counted from the cell's first point by the shorter way round, in case it lies across a periodic seam.
    stepBetween(first[cell], at, shape).forEach((offset, axis) => (sums[cell][axis] += offset));
  }
  const centres = sums.map((sum, cell) =>
    sum.map((total, axis) => {
      const index = weights[cell] ? first[cell][axis] + total / weights[cell] : 0;
      return min[axis] + ((max[axis] - min[axis]) * index) / (shape[axis] - 1);
    }),
  );
  return { centres, radii: centres.map(() => 0) };
}

/** Whether a field's cells lie where a layout's do, in the same order, so that the two can share their colours. */
export function centroidsMatch(rough: CellShapes, { centres, radii }: CellShapes, geometry: DomainGeometry): boolean {
  const period = periodOf(geometry);
  const isNear = (centre: number[], i: number): boolean => distance(centre, centres[i], period) <= radii[i];
  return rough.centres.length === centres.length && rough.centres.every(isNear);
}
