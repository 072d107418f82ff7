import type { DomainGeometry } from '../solver/core/region.js';
import type { FieldPicture } from '../solver/core/types.js';
import { distance, minimumImage } from '../solver/geometry/periodic.js';
import { domainPeriod, type CellShapes } from './scene.js';

/** A density of ½, as a byte. */
const HALF_DENSITY = 128;
/** Grid points for each cell, divided by this, give half the sampling stride: about 64 samples for each cell. */
const SUBSAMPLING = 128;

/** The approximate centroid of each cell of a field, with a radius of 0. That is enough to colour the cells. */
export function fieldCentroids({ shape, min, max, owner, density }: FieldPicture): CellShapes {
  let count = 1;
  for (let point = 0; point < owner.length; point++) count = Math.max(count, owner[point] + 1);
  const strides = [1, shape[0], shape[0] * shape[1]];
  const firstSamples: number[][] = [];
  const offsetSums = Array.from({ length: count }, () => shape.map(() => 0));
  const sampleCounts = new Float64Array(count);
  const step = 2 * Math.floor(owner.length / count / SUBSAMPLING) + 1;
  for (let point = 0; point < owner.length; point += step) {
    if (density[point] < HALF_DENSITY) continue;
    const cell = owner[point];
    const sample = shape.map((points, axis) => Math.floor(point / strides[axis]) % points);
    const first = (firstSamples[cell] ??= sample);
    sampleCounts[cell]++;
    // Offsets are minimum images, since the cell may cross a periodic boundary.
    shape.forEach((points, axis) => (offsetSums[cell][axis] += minimumImage(sample[axis] - first[axis], points)));
  }
  const centres = offsetSums.map((sums, cell) =>
    sums.map((sum, axis) => {
      const index = sampleCounts[cell] ? firstSamples[cell][axis] + sum / sampleCounts[cell] : 0;
      return min[axis] + ((max[axis] - min[axis]) * index) / (shape[axis] - 1);
    }),
  );
  return { centres, radii: centres.map(() => 0) };
}

/** Whether each centroid lies within the radius of the cell with its index, so that both can have the same colours. */
export function centroidsMatch(
  centroids: CellShapes,
  { centres, radii }: CellShapes,
  geometry: DomainGeometry,
): boolean {
  const period = domainPeriod(geometry);
  const isInCell = (centroid: number[], i: number): boolean => distance(centroid, centres[i], period) <= radii[i];
  return centroids.centres.length === centres.length && centroids.centres.every(isInCell);
}
