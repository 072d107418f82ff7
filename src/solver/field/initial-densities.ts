// The densities that a minimisation starts from: uniform noise in a box about each cell's centre. Noise on the whole
// grid would cost k × grid.
import type { Density, Grid } from '../core/field.js';
import type { Region } from '../core/region.js';
import { minimumImage, periodOf, squaredDistance, type Period } from '../geometry/periodic.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';
import { product } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { pointPosition } from './grid.js';
import {
  CANDIDATES_PER_CENTRE,
  GIVEN_CENTRE_NOISE,
  GIVEN_CENTRE_RADIUS,
  heuristics,
  RANDOM_CENTRE_RADIUS,
  WALL_DISTANCE_WEIGHT,
} from './parameters.js';
import { cellWidth } from './resolution.js';
import { windowBetween } from './windows.js';

/** Noise about k random centres. That of a single cell covers the whole domain. */
export function noiseAtRandomCentres(region: Region, domainGrid: DomainGrid, k: number, random: Random): Density[] {
  const radius = k > 1 ? RANDOM_CENTRE_RADIUS * cellWidth(region, k) : 1;
  const centres = bestCandidateCentres(region, domainGrid, k, random);
  return centres.map((centre) => noiseInBox(domainGrid.grid, centre, radius, random));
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
    const cell = noiseInBox(grid, centre, radius, random, GIVEN_CENTRE_NOISE);
    for (const other of heuristics.voronoiRestriction ? centres : []) {
      if (other === centre || squaredDistance(centre, other, period) > (2 * radius) ** 2) continue;
      clearNearer(cell, grid, centre, other, period);
    }
    return cell;
  });
}

/** Zeroes the density where `other` is nearer than `centre`. The difference of squared distances is a sum over axes. */
function clearNearer({ start, shape, values }: Density, grid: Grid, centre: Vec3, other: Vec3, period: Period): void {
  const [alongX, alongY, alongZ] = shape.map((length, axis) => {
    const differences: number[] = [];
    for (let i = 0; i < length; i++) {
      const position = (start[axis] + i) * grid.step[axis];
      const [toOther, toOwn] = [
        minimumImage(position - other[axis], period?.[axis]),
        minimumImage(position - centre[axis], period?.[axis]),
      ];
      differences.push(toOther * toOther - toOwn * toOwn);
    }
    return differences;
  });
  for (let l = 0, entry = 0; l < shape[2]; l++) {
    for (let j = 0; j < shape[1]; j++) {
      const limit = -alongY[j] - alongZ[l];
      for (let i = 0; i < shape[0]; i++, entry++) if (alongX[i] < limit) values[entry] = 0;
    }
  }
}

/** Uniform between 1 − `amplitude` and 1. */
function noiseInBox(grid: Grid, centre: Vec3, halfWidth: number, random: Random, amplitude = 1): Density {
  const window = windowBetween(
    grid,
    (axis) => (centre[axis] - halfWidth) / grid.step[axis],
    (axis) => (centre[axis] + halfWidth) / grid.step[axis],
  );
  const values = new Float32Array(product(window.shape));
  for (let i = 0; i < values.length; i++) values[i] = 1 - amplitude + amplitude * random();
  return { ...window, values };
}

/**
 * Mitchell's best-candidate sampling: each centre is, of a few random grid points, the furthest from those before it.
 * Saved options repeat their layout only as long as these draws stay the same.
 */
function bestCandidateCentres(region: Region, { grid, inside }: DomainGrid, k: number, random: Random): Vec3[] {
  const period = periodOf(region);
  const interior: number[] = [];
  for (let point = 0; point < inside.length; point++) if (inside[point]) interior.push(point);
  const centres: Vec3[] = [];
  while (centres.length < k) {
    let [best, largest] = [grid.origin, -1];
    for (let i = 0; i < (heuristics.bestCandidate ? CANDIDATES_PER_CENTRE : 1); i++) {
      const candidate = pointPosition(grid, interior[Math.floor(random() * interior.length)] ?? 0);
      let nearest = (WALL_DISTANCE_WEIGHT * region.signedDistance(...candidate)) ** 2;
      for (let j = 0; j < centres.length && nearest > largest; j++) {
        nearest = Math.min(nearest, squaredDistance(candidate, centres[j], period));
      }
      if (nearest > largest) [best, largest] = [candidate, nearest];
    }
    centres.push(best);
  }
  return centres;
}
