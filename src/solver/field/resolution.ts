import type { Job } from '../core/job.js';
import type { Region } from '../core/region.js';
import { createRandom } from '../numerics/random.js';
import { product } from '../numerics/scalars.js';
import { DEFAULT_EPSILON } from './domain-grid.js';
import { gridShape } from './grid.js';

/** Points across a cell on the first grid, at the default interface width. With fewer, cells do not reach 1. */
const FIRST_POINTS = { 2: 13, 3: 11 };
/** A few cells are cheap, and their layout depends more on the walls. */
const MIN_FIRST_RESOLUTION = { 2: 32, 3: 20 };
const MIN_LAST_RESOLUTION = { 2: 128, 3: 40 };
/** How much finer the last grid is than the first. The refinement needs no more. */
const MIN_REFINEMENT = { 2: 1.5, 3: 2 };
/** A sliver would ask for any number of points. A chosen grid has at most this many, besides what its cells need. */
const MAX_CHOSEN_POINTS = 150_000;
const MIN_RESOLUTION = 8;

const PROBES = 400;
const MAX_PROBE_TRIES = 20_000;
/** The mean depth of a square, a disk, a cube or a ball is about this share of its width. */
const MEAN_DEPTH_SHARE = { 2: 1 / 6, 3: 1 / 8 };

const thicknesses = new WeakMap<Region, number>();

/** The coarsest grid on which k cells, and the corridors that hold them, are wider than the interface. */
export function firstResolution({ region, spec }: Job, k: number): number {
  const { dimension } = region;
  const across = (FIRST_POINTS[dimension] * Math.max(spec.epsilon ?? 0, DEFAULT_EPSILON)) / DEFAULT_EPSILON;
  const width = Math.min(cellWidth(region, k), thicknessOf(region));
  const wanted = Math.max(MIN_FIRST_RESOLUTION[dimension], Math.ceil(across / width));
  return Math.min(spec.resolution ?? Infinity, affordable(region, k, wanted));
}

/** The user's resolution, or else about `wanted`, or else one that is fine enough to look at. */
export function lastResolution(job: Job, k: number, wanted?: number): number {
  const { region, spec } = job;
  const finer = Math.round(MIN_REFINEMENT[region.dimension] * firstResolution(job, k));
  const chosen = wanted ?? Math.max(finer, MIN_LAST_RESOLUTION[region.dimension]);
  return spec.resolution ?? affordable(region, k, chosen);
}

/** The finest resolution up to `wanted` whose grid is not too large to be chosen unasked. */
function affordable(region: Region, k: number, wanted: number): number {
  const most = MAX_CHOSEN_POINTS + 2 * k * FIRST_POINTS[region.dimension] ** region.dimension;
  let resolution = wanted;
  while (resolution > MIN_RESOLUTION && product(gridShape(region, resolution)) > most) {
    resolution = Math.floor(0.95 * resolution);
  }
  return resolution;
}

/** The side of a square or cube with a k-th of the region's measure. */
export function cellWidth({ measure, dimension }: Region, k: number): number {
  return (measure / k) ** (1 / dimension);
}

/** The width of the region where most of it lies, from the depths of random points. */
function thicknessOf(region: Region): number {
  const known = region.periodic ? Infinity : thicknesses.get(region);
  if (known) return known;
  const random = createRandom(0);
  const [width, height, length] = region.size;
  let [count, total, deepest] = [0, 0, 0];
  for (let tries = 0; tries < MAX_PROBE_TRIES && count < PROBES; tries++) {
    const depth = region.signedDistance(
      width * random(),
      height * random(),
      region.dimension === 3 ? length * random() : 0,
    );
    if (depth <= 0) continue;
    count++;
    total += depth;
    deepest = Math.max(deepest, depth);
  }
  const thickness = count
    ? Math.min(2 * deepest, total / count / MEAN_DEPTH_SHARE[region.dimension])
    : (2 * region.measure) / region.wallMeasure;
  thicknesses.set(region, thickness);
  return thickness;
}
