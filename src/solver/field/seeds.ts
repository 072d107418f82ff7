// The noise that a field starts from. Each cell's noise covers only its own neighbourhood, or a start would cost k × grid.
import type { Region, Triple } from '../domain/region.js';
import { product, sum } from '../numbers.js';
import type { Random } from '../random.js';
import type { Density, Field } from './field.js';
import { pointPosition } from './grid.js';
import type { Lattice } from './lattice.js';
import { barycentres } from './moments.js';
import { cellWidth } from './resolution.js';
import { windowBetween } from './windows.js';

/** How far noise reaches from a random place, in cell widths. */
const RANDOM_REACH = 0.7;
const CANDIDATES = 12;
/** Without some push from the walls too many cells start on them; with the mirror image's 2, too few. */
const WALL_DISTANCE_WEIGHT = 6;
/** A cell with less than this share of the mean measure has died. */
const LEAST_LIVING_SHARE = 0.15;

/** Noise for k cells about random places; for one cell, everywhere. */
export function randomNoise(region: Region, lattice: Lattice, k: number, random: Random): Density[] {
  const reach = k > 1 ? RANDOM_REACH * cellWidth(region, k) : 1;
  return randomPlaces(region, lattice, k, random).map((place) => noiseAbout(lattice, place, reach, random));
}

/** Noise about each centre. That of a single cell stays in its room. */
export function noiseAt(region: Region, lattice: Lattice, centres: Float64Array, random: Random): Density[] {
  const k = centres.length / region.dimension;
  return Array.from({ length: k }, (_, cell) => {
    const [x, y, z = 0] = centres.subarray(cell * region.dimension, (cell + 1) * region.dimension);
    const reach = Math.min(cellWidth(region, k) / 2, k > 1 ? Infinity : Math.abs(region.depth(x, y, z)));
    return noiseAbout(lattice, [x, y, z], reach, random);
  });
}

/** The field's cells with each dead one seeded again on one of the largest, or nothing if all live. */
export function reseed(field: Field, lattice: Lattice, width: number, random: Random): Density[] | undefined {
  const { cells, measures, grid } = field;
  const least = (LEAST_LIVING_SHARE * sum(measures)) / cells.length;
  if (measures.every((measure) => measure >= least)) return undefined;
  const centres = barycentres(field);
  const hosts = cells.map((_, cell) => cell).sort((a, b) => measures[a] - measures[b]);
  return cells.map((cell, i) => {
    if (measures[i] >= least) return cell;
    const host = hosts.pop() ?? i;
    return noiseAbout(lattice, centres.subarray(host * grid.dimension), width / 2, random);
  });
}

/** Noise on the box that reaches `reach` from `centre` along each axis. */
function noiseAbout({ grid }: Lattice, centre: ArrayLike<number>, reach: number, random: Random): Density {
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
function randomPlaces(region: Region, { grid, inside }: Lattice, k: number, random: Random): Triple[] {
  const free: number[] = [];
  inside.forEach((isFree, point) => isFree && free.push(point));
  const places: Triple[] = [];
  const distance = (a: Triple, b: Triple): number => {
    let total = 0;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const apart = Math.abs(a[axis] - b[axis]);
      total += (grid.periodic ? Math.min(apart, grid.shape[axis] * grid.step[axis] - apart) : apart) ** 2;
    }
    return total;
  };
  while (places.length < k) {
    let [best, room] = [grid.origin, -1];
    for (let tries = 0; tries < CANDIDATES; tries++) {
      const place = pointPosition(grid, free[Math.floor(random() * free.length)] ?? 0);
      const fromWall = (WALL_DISTANCE_WEIGHT * region.depth(...place)) ** 2;
      const nearest = places.reduce((least, other) => Math.min(least, distance(place, other)), fromWall);
      if (nearest > room) [best, room] = [place, nearest];
    }
    places.push(best);
  }
  return places;
}
