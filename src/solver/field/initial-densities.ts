// The densities that a minimisation starts from: uniform noise in a box about each cell's centre. Noise on the whole
// grid would cost k × grid.
import type { Density, Grid } from '../core/field.js';
import type { Region } from '../core/region.js';
import { interiorSamples } from '../domain/samples.js';
import { EmptyBalls } from '../geometry/empty-balls.js';
import { periodOf, squaredDistance } from '../geometry/periodic.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';
import { product } from '../numerics/scalars.js';
import {
  CANDIDATES_PER_CENTRE,
  GIVEN_CENTRE_RADIUS,
  heuristics,
  MIN_CENTRE_SAMPLES,
  RANDOM_CENTRE_RADIUS,
  SAMPLES_PER_CENTRE,
  WALL_DISTANCE_WEIGHT,
} from './parameters.js';
import { cellWidth } from './resolution.js';
import { windowBetween } from './windows.js';

/** Noise about k random centres. That of a single cell covers the whole domain. */
export function noiseAtRandomCentres(region: Region, grid: Grid, k: number, random: Random): Density[] {
  const radius = k > 1 ? RANDOM_CENTRE_RADIUS * cellWidth(region, k) : 1;
  return bestCandidateCentres(region, k, random).map((centre) => noiseInBox(grid, centre, radius, random));
}

/** Noise about each centre, within its Voronoi cell. That of a single cell reaches as far as the nearest wall. */
export function noiseAtCentres(region: Region, grid: Grid, coordinates: Float64Array, random: Random): Density[] {
  const { dimension } = region;
  const period = periodOf(region);
  const k = coordinates.length / dimension;
  const centres = Array.from({ length: k }, (_, cell) =>
    perAxis((axis) => (axis < dimension ? coordinates[cell * dimension + axis] : 0)),
  );
  const radius = k > 1 ? GIVEN_CENTRE_RADIUS * cellWidth(region, k) : Math.abs(region.signedDistance(...centres[0]));
  return centres.map((centre) => {
    const cell = noiseInBox(grid, centre, radius, random);
    if (!heuristics.voronoiRestriction) return cell;
    const neighbours = centres.filter(
      (other) => other !== centre && squaredDistance(centre, other, period) < (2 * radius) ** 2,
    );
    const [nx, ny] = cell.shape;
    const point: Vec3 = [0, 0, 0];
    for (let i = 0; i < cell.values.length; i++) {
      point[0] = (cell.start[0] + (i % nx)) * grid.step[0];
      point[1] = (cell.start[1] + (Math.floor(i / nx) % ny)) * grid.step[1];
      point[2] = (cell.start[2] + Math.floor(i / (nx * ny))) * grid.step[2];
      const own = squaredDistance(point, centre, period);
      for (const other of neighbours) if (squaredDistance(point, other, period) < own) cell.values[i] = 0;
    }
    return cell;
  });
}

function noiseInBox(grid: Grid, centre: ArrayLike<number>, halfWidth: number, random: Random): Density {
  const window = windowBetween(
    grid,
    (axis) => (centre[axis] - halfWidth) / grid.step[axis],
    (axis) => (centre[axis] + halfWidth) / grid.step[axis],
  );
  const values = new Float32Array(product(window.shape));
  for (let i = 0; i < values.length; i++) values[i] = random();
  return { ...window, values };
}

/** Mitchell's best-candidate sampling: each centre is, of a few random points, the furthest from those before it. */
function bestCandidateCentres(region: Region, k: number, random: Random): Vec3[] {
  const samples = interiorSamples(region, Math.max(MIN_CENTRE_SAMPLES, SAMPLES_PER_CENTRE * k));
  const weighted = samples.map(({ centre, radius }) => ({ centre, radius: WALL_DISTANCE_WEIGHT * radius }));
  const empty = new EmptyBalls(weighted, periodOf(region));
  const length = heuristics.bestCandidate ? CANDIDATES_PER_CENTRE : 1;
  return Array.from({ length: k }, () => {
    const candidates = Array.from({ length }, () => empty.balls[Math.floor(random() * samples.length)]);
    const { centre } = candidates.reduce((best, candidate) => (candidate.radius > best.radius ? candidate : best));
    empty.exclude(centre);
    return centre;
  });
}
