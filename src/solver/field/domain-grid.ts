import type { Grid } from '../core/field.js';
import type { Job } from '../core/job.js';
import type { Region } from '../core/region.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { clamp, product } from '../numerics/scalars.js';
import { createGrid, nominalStep } from './grid.js';

/**
 * A grid, and what the domain's walls make of it. With Δ the stencil below, a cell's perimeter is
 * Σ u·Δu + well·u²(1−u)², where Δu = wall·u + Σ over axes and both sides of stiffness·(u − neighbour).
 */
export interface DomainGrid {
  grid: Grid;
  resolution: number;
  epsilon: number;
  /** Whether the cells fill the domain: their squares then add up to 1, and do not vanish at a wall. */
  partition: boolean;
  /** The measure that one point stands for. */
  volume: number;
  stiffness: Vec3;
  well: number;
  /** 1 at each point that is free, and 0 where every density is zero. */
  inside: Float32Array;
  wall: Float32Array;
}

/** In steps. A narrower interface sticks to the grid, and a wider one costs points. */
export const DEFAULT_EPSILON = 2.5;
/** In steps. No two neighbours that are this deep can have a wall between them. */
const MIN_DEPTH = 0.5;

/** Every start of a run begins on the same domainGrid. */
const coarsest = new WeakMap<Region, { key: string; domainGrid: DomainGrid }>();

export async function domainGridFor(job: Job, resolution: number, partition: boolean): Promise<DomainGrid> {
  const width = job.spec.epsilon ?? DEFAULT_EPSILON;
  const key = [resolution, width, partition].join();
  const known = coarsest.get(job.region);
  if (known?.key === key) return known.domainGrid;

  const grid = createGrid(job.region, resolution);
  const epsilon = width * nominalStep(grid);
  const volume = product(grid.step);
  const depth = await sampleDepth(job, grid);
  const deepest = depth.reduce((most, value) => Math.max(most, value), 0);
  const threshold = Math.min(MIN_DEPTH * Math.max(...grid.step.slice(0, grid.dimension)), deepest / 2);
  const domainGrid: DomainGrid = {
    grid,
    resolution,
    epsilon,
    partition,
    volume,
    stiffness: perAxis((axis) => (axis < grid.dimension ? (epsilon * volume) / grid.step[axis] ** 2 : 0)),
    well: (9 * volume) / epsilon,
    inside: depth.map((value) => (value > threshold ? 1 : 0)),
    wall: new Float32Array(depth.length),
  };
  await job.yield();
  if (!grid.periodic) addWalls(domainGrid, depth);
  if (!known || resolution <= known.domainGrid.resolution) coarsest.set(job.region, { key, domainGrid });
  return domainGrid;
}

/** The distance to the wall at each point: exact within two steps of it, and a bound beyond. */
async function sampleDepth(job: Job, { shape: [nx, ny, nz], step, periodic, dimension }: Grid): Promise<Float32Array> {
  const depth = new Float32Array(nx * ny * nz);
  if (periodic) return depth.fill(1);
  const exactWithin = 2 * Math.max(...step.slice(0, dimension));
  for (let row = 0; row < ny * nz; row++) {
    const y = (row % ny) * step[1];
    const z = Math.floor(row / ny) * step[2];
    const onBox = row % ny === 0 || row % ny === ny - 1 || (dimension === 3 && (row < ny || row >= ny * (nz - 1)));
    // A step changes the distance by at most its length, so far from the walls few points need asking.
    for (let i = 0, bound = 0; i < nx; i++) {
      const far = Math.abs(bound) - step[0] > exactWithin;
      bound = far ? bound - Math.sign(bound) * step[0] : job.region.signedDistance(i * step[0], y, z);
      depth[row * nx + i] = onBox || i === 0 || i === nx - 1 ? Math.min(0, bound) : bound;
    }
    await job.yield();
  }
  return depth;
}

/**
 * Corrects the stencil where a neighbour is not free. An ordinary cell vanishes at the wall itself, θ steps away, and
 * not at that neighbour (Gibou, Fedkiw, Cheng and Kang), which keeps a curved wall round on a coarse grid. A partition
 * cell does not vanish at all, and pays for its length along the wall.
 */
function addWalls({ grid, inside, wall, stiffness, volume, partition }: DomainGrid, depth: Float32Array): void {
  const strides = [1, grid.shape[0], grid.shape[0] * grid.shape[1]];
  for (let axis = 0; axis < grid.dimension; axis++) {
    for (const offset of [-strides[axis], strides[axis]]) {
      for (let point = 0; point < inside.length; point++) {
        if (!inside[point] || inside[point + offset]) continue;
        const fall = depth[point] - depth[point + offset];
        const steps = clamp(depth[point] / fall, MIN_DEPTH, 1 + MIN_DEPTH);
        const length = (volume * Math.min(1, fall / grid.step[axis])) / grid.step[axis];
        wall[point] += (partition ? length : stiffness[axis] / steps) - stiffness[axis];
      }
    }
  }
}
