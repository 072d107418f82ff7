// The choice of grids. A resolution is the number of points along the longest side.
import type { Job } from '../core/job.js';
import type { Region } from '../core/region.js';
import { interiorSamples } from '../domain/samples.js';
import { product, sum } from '../numerics/scalars.js';
import { gridShape } from './grid.js';
import {
  DEFAULT_EPSILON,
  MAX_DEFAULT_POINTS,
  MIN_FIRST_RESOLUTION,
  MIN_LAST_RESOLUTION,
  MIN_RESOLUTION_RATIO,
  POINTS_ACROSS_CELL,
  THICKNESS_SAMPLES,
} from './parameters.js';

/** The least that the option `resolution` allows. */
const MIN_RESOLUTION = 8;
/** The width of a square or disk (2D), or of a cube or ball (3D), over the mean distance of its points to the wall. */
const WIDTH_PER_MEAN_DISTANCE = { 2: 6, 3: 8 };
/** How many windows hold a typical point of a cluster. */
const WINDOWS_PER_POINT = 3.5;

/** The coarsest grid on which k cells, and the parts of the domain that hold them, are wider than the interface. */
export function firstResolution({ region, spec }: Job, k: number): number {
  const { dimension } = region;
  const pointsAcross = (POINTS_ACROSS_CELL[dimension] * Math.max(spec.epsilon ?? 0, DEFAULT_EPSILON)) / DEFAULT_EPSILON;
  const width = Math.min(cellWidth(region, k), typicalThickness(region));
  const wanted = Math.max(MIN_FIRST_RESOLUTION[dimension], Math.ceil(pointsAcross / width));
  return Math.min(spec.resolution ?? Infinity, limitResolution(region, k, wanted));
}

/** The user's resolution, or else `wanted` or a default, within the limit on a default grid. */
export function lastResolution(job: Job, k: number, wanted?: number): number {
  const { region, spec } = job;
  const finer = Math.round(MIN_RESOLUTION_RATIO[region.dimension] * firstResolution(job, k));
  return (
    spec.resolution ?? limitResolution(region, k, wanted ?? Math.max(finer, MIN_LAST_RESOLUTION[region.dimension]))
  );
}

/** The side of a square or cube with a k-th of the domain's measure. */
export function cellWidth({ measure, dimension }: Region, k: number): number {
  return (measure / k) ** (1 / dimension);
}

/** About how many entries the windows of k cells have. */
export function estimateEntries({ measure, dimension }: Region, k: number, resolution: number): number {
  return (k > 1 ? WINDOWS_PER_POINT : 1) * measure * resolution ** dimension;
}

/** Lowers a resolution until its grid is small enough: a thin domain could ask for any number of points. */
function limitResolution(region: Region, k: number, wanted: number): number {
  const maxPoints = MAX_DEFAULT_POINTS + 2 * k * POINTS_ACROSS_CELL[region.dimension] ** region.dimension;
  let resolution = wanted;
  while (resolution > MIN_RESOLUTION && product(gridShape(region, resolution)) > maxPoints) {
    resolution = Math.floor(0.95 * resolution);
  }
  return resolution;
}

/** The width of the domain where most of its measure lies, from the distances of random points to the walls. */
function typicalThickness(region: Region): number {
  if (region.periodic) return Infinity;
  const distances = interiorSamples(region, THICKNESS_SAMPLES).map(({ radius }) => radius);
  const meanDistance = sum(distances) / distances.length;
  return Math.min(2 * Math.max(...distances), meanDistance * WIDTH_PER_MEAN_DISTANCE[region.dimension]);
}
