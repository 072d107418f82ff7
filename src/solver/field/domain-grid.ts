// The finite-difference discretisation of the Modica–Mortola functional on a domain, with its boundary conditions.
import { cacheKey } from '../core/cache.js';
import type { Grid } from '../core/field.js';
import type { Job } from '../core/job.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { clamp, product } from '../numerics/scalars.js';
import { createGrid, nominalStep } from './grid.js';
import { DEFAULT_EPSILON } from './parameters.js';

/**
 * A grid with the coefficients of the 5- or 7-point stencil. A cell's perimeter is Σ u·Lu + well·u²(1−u)² over the
 * points, where Lu = wall·u + Σ stiffness·(u − neighbour) over both neighbours along each axis.
 */
export interface DomainGrid {
  grid: Grid;
  resolution: number;
  epsilon: number;
  /** Whether the cells form a partition: their squares then add up to 1, and do not vanish at a wall. */
  partition: boolean;
  /** The quadrature weight: the measure that one point stands for. */
  volume: number;
  stiffness: Vec3;
  /** The coefficient of the double-well potential. */
  well: number;
  /** 1 at each interior point, and 0 where every density is held at zero. */
  inside: Float32Array;
  /** The boundary condition's addition to the diagonal of L. */
  wall: Float32Array;
}

/** In grid steps. Two neighbours that are both this far inside cannot have a wall between them. */
const MIN_WALL_DISTANCE = 0.5;

/** Every start of a run uses the coarsest grid, so that one is kept. */
const COARSEST = cacheKey<{ key: string; domainGrid: DomainGrid }>('coarsest grid');

export async function domainGridFor(job: Job, resolution: number, partition: boolean): Promise<DomainGrid> {
  const { region, spec } = job;
  const epsilonInSteps = spec.epsilon ?? DEFAULT_EPSILON;
  const key = [resolution, epsilonInSteps, partition].join();
  const cached = region.cache.get(COARSEST);
  if (cached?.key === key) return cached.domainGrid;

  const grid = createGrid(region, resolution);
  const epsilon = epsilonInSteps * nominalStep(grid);
  const volume = product(grid.step);
  const distances = await signedDistances(job, grid);
  const maxDistance = distances.reduce((max, distance) => Math.max(max, distance), 0);
  // The second bound leaves some interior points in a domain that is thinner than a step.
  const threshold = Math.min(MIN_WALL_DISTANCE * Math.max(...grid.step.slice(0, grid.dimension)), maxDistance / 2);
  const domainGrid: DomainGrid = {
    grid,
    resolution,
    epsilon,
    partition,
    volume,
    stiffness: perAxis((axis) => (axis < grid.dimension ? (epsilon * volume) / grid.step[axis] ** 2 : 0)),
    well: (9 * volume) / epsilon,
    inside: distances.map((distance) => (distance > threshold ? 1 : 0)),
    wall: new Float32Array(distances.length),
  };
  await job.yield();
  if (!grid.periodic) addBoundaryCondition(domainGrid, distances);
  if (!cached || resolution <= cached.domainGrid.resolution) region.cache.set(COARSEST, { key, domainGrid });
  return domainGrid;
}

/** The signed distance at each point: exact within two steps of a wall, and a bound further away. */
async function signedDistances(
  job: Job,
  { shape: [nx, ny, nz], step, periodic, dimension }: Grid,
): Promise<Float32Array> {
  const distances = new Float32Array(nx * ny * nz);
  if (periodic) return distances.fill(1);
  const exactWithin = 2 * Math.max(...step.slice(0, dimension));
  for (let row = 0; row < ny * nz; row++) {
    const y = (row % ny) * step[1];
    const z = Math.floor(row / ny) * step[2];
    const onBox = row % ny === 0 || row % ny === ny - 1 || (dimension === 3 && (row < ny || row >= ny * (nz - 1)));
    // The distance is 1-Lipschitz, so far from the walls the previous point's value gives a bound.
    for (let i = 0, bound = 0; i < nx; i++) {
      const far = Math.abs(bound) - step[0] > exactWithin;
      bound = far ? bound - Math.sign(bound) * step[0] : job.region.signedDistance(i * step[0], y, z);
      distances[row * nx + i] = onBox || i === 0 || i === nx - 1 ? Math.min(0, bound) : bound;
    }
    await job.yield();
  }
  return distances;
}

/**
 * Corrects the stencil where a neighbour is not interior. The Dirichlet condition u = 0 holds at the wall itself,
 * θ steps away, and not at that neighbour: the symmetric ghost-fluid scheme of Gibou, Fedkiw, Cheng and Kang (2002),
 * which keeps a curved wall round on a coarse grid. A partition has a Robin condition instead: the term ∮u² adds a
 * cell's length along the wall to its perimeter.
 */
function addBoundaryCondition(
  { grid, inside, wall, stiffness, volume, partition }: DomainGrid,
  distances: Float32Array,
): void {
  const strides = [1, grid.shape[0], grid.shape[0] * grid.shape[1]];
  for (let axis = 0; axis < grid.dimension; axis++) {
    for (const offset of [-strides[axis], strides[axis]]) {
      for (let point = 0; point < inside.length; point++) {
        if (!inside[point] || inside[point + offset]) continue;
        const decrease = distances[point] - distances[point + offset];
        const theta = clamp(distances[point] / decrease, MIN_WALL_DISTANCE, 1 + MIN_WALL_DISTANCE);
        const wallMeasure = (volume * Math.min(1, decrease / grid.step[axis])) / grid.step[axis];
        wall[point] += (partition ? wallMeasure : stiffness[axis] / theta) - stiffness[axis];
      }
    }
  }
}
