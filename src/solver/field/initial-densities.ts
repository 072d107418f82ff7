// The noise that a field starts from. Each cell's noise covers only its own neighbourhood, or a start would cost k × grid.
import type { Density, Field, Grid } from '../core/field.js';
import type { Region } from '../core/region.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';
import { product, sum } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { pointPosition } from './grid.js';
import { barycentres } from './moments.js';
import { cellWidth } from './resolution.js';
import { windowBetween } from './windows.js';

/** How far noise reaches from a random place, and from a given one, in cell widths. */
const RANDOM_REACH = 0.7;
const GIVEN_REACH = 0.9;
const CANDIDATES = 12;
/** Without some push from the walls too many cells start on them; with the mirror image's 2, too few. */
const WALL_DISTANCE_WEIGHT = 6;
/** A cell with less than this share of the mean measure has died. */
const MIN_LIVING_SHARE = 0.15;

/** Noise for k cells about random places; for one cell, everywhere. */
export function randomNoise(region: Region, domainGrid: DomainGrid, k: number, random: Random): Density[] {
  const reach = k > 1 ? RANDOM_REACH * cellWidth(region, k) : 1;
  return randomPlaces(region, domainGrid, k, random).map((place) => noiseAbout(domainGrid, place, reach, random));
}

/** Noise about each centre, where no other is nearer. That of a single cell stays in its room. */
export function noiseAt(region: Region, domainGrid: DomainGrid, centres: Float64Array, random: Random): Density[] {
  const { dimension } = region;
  const { grid } = domainGrid;
  const places = Array.from({ length: centres.length / dimension }, (_, cell) =>
    perAxis((axis) => (axis < dimension ? centres[cell * dimension + axis] : 0)),
  );
  const reach =
    places.length > 1 ? GIVEN_REACH * cellWidth(region, places.length) : Math.abs(region.signedDistance(...places[0]));
  return places.map((place) => {
    const cell = noiseAbout(domainGrid, place, reach, random);
    const rivals = places.filter((other) => other !== place && squaredDistance(grid, place, other) < (2 * reach) ** 2);
    const [nx, ny] = cell.shape;
    const at: Vec3 = [0, 0, 0];
    for (let i = 0; i < cell.values.length; i++) {
      at[0] = (cell.start[0] + (i % nx)) * grid.step[0];
      at[1] = (cell.start[1] + (Math.floor(i / nx) % ny)) * grid.step[1];
      at[2] = (cell.start[2] + Math.floor(i / (nx * ny))) * grid.step[2];
      const own = squaredDistance(grid, at, place);
      for (const rival of rivals) if (squaredDistance(grid, at, rival) < own) cell.values[i] = 0;
    }
    return cell;
  });
}

/** The field's cells with each dead one seeded again on one of the largest, or nothing if all live. */
export function reseed(field: Field, domainGrid: DomainGrid, width: number, random: Random): Density[] | undefined {
  const { cells, measures, grid } = field;
  const least = (MIN_LIVING_SHARE * sum(measures)) / cells.length;
  if (measures.every((measure) => measure >= least)) return undefined;
  const centres = barycentres(field);
  const hosts = cells.map((_, cell) => cell).sort((a, b) => measures[a] - measures[b]);
  return cells.map((cell, i) => {
    if (measures[i] >= least) return cell;
    const host = hosts.pop() ?? i;
    return noiseAbout(domainGrid, centres.subarray(host * grid.dimension), width / 2, random);
  });
}

/** Noise on the box that reaches `reach` from `centre` along each axis. */
function noiseAbout({ grid }: DomainGrid, centre: ArrayLike<number>, reach: number, random: Random): Density {
  const window = windowBetween(
    grid,
    (axis) => (centre[axis] - reach) / grid.step[axis],
    (axis) => (centre[axis] + reach) / grid.step[axis],
  );
  const values = new Float32Array(product(window.shape));
  for (let i = 0; i < values.length; i++) values[i] = random();
  return { ...window, values };
}

/** k places in the domain. Each is the best of a few random ones: the furthest from those before it. */
function randomPlaces(region: Region, { grid, inside }: DomainGrid, k: number, random: Random): Vec3[] {
  const free: number[] = [];
  inside.forEach((isFree, point) => isFree && free.push(point));
  const places: Vec3[] = [];
  while (places.length < k) {
    let [best, room] = [grid.origin, -1];
    for (let tries = 0; tries < CANDIDATES; tries++) {
      const place = pointPosition(grid, free[Math.floor(random() * free.length)] ?? 0);
      const fromWall = (WALL_DISTANCE_WEIGHT * region.signedDistance(...place)) ** 2;
      const nearest = places.reduce((least, other) => Math.min(least, squaredDistance(grid, place, other)), fromWall);
      if (nearest > room) [best, room] = [place, nearest];
    }
    places.push(best);
  }
  return places;
}

function squaredDistance({ dimension, periodic, shape, step }: Grid, a: Vec3, b: Vec3): number {
  let total = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const period = shape[axis] * step[axis];
    const apart = a[axis] - b[axis];
    total += (periodic ? apart - period * Math.round(apart / period) : apart) ** 2;
  }
  return total;
}
