import type { Triple } from '../domain/region.js';
import { product } from '../numbers.js';
import type { Random } from '../random.js';
import type { Density } from './field.js';
import { pointPosition } from './grid.js';
import type { Lattice } from './lattice.js';
import { windowBetween } from './windows.js';

/** Noise on the box that reaches `reach` from `centre` along each axis. */
export function noiseAbout({ grid }: Lattice, centre: ArrayLike<number>, reach: number, random: Random): Density {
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
export function randomPlaces({ grid, inside }: Lattice, k: number, random: Random, candidates: number): Triple[] {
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
    for (let tries = 0; tries < candidates; tries++) {
      const place = pointPosition(grid, free[Math.floor(random() * free.length)] ?? 0);
      const nearest = places.reduce((least, other) => Math.min(least, distance(place, other)), Infinity);
      if (nearest > room) [best, room] = [place, nearest];
    }
    places.push(best);
  }
  return places;
}
