// Layouts to begin from. Their balls may overlap.
import type { Triple } from '../../domain/region.js';
import type { Random } from '../../random.js';
import type { Balls } from '../../run/job.js';
import type { Arena } from '../arena.js';
import { LatticeDraw } from '../lattice/lattice-draw.js';
import { countSites, sitesOf, type Lattice } from '../lattice/lattice.js';
import type { Terrain } from '../terrain.js';
import { findHoles } from './holes.js';

/** A lattice start is drawn for balls that are up to this share smaller than the best so far. */
const MOST_SHRINKAGE = 0.05;
const MOST_DRAWS = 40;
/** Where there is this much more room than balls, a lattice is no better than chance. */
const MOST_SITES_PER_BALL = 3;
const FIRST_DRAWS = 400;
const FIRST_WORK = 1e6;

export function randomStart(arena: Arena, k: number, radius: number, { probes, random }: Terrain): Balls {
  const spare = probes.slice();
  const points = Array.from({ length: k }, () => takeOne(spare, random).point);
  return equalBalls(arena, points, radius);
}

/** The fullest of a few lattices, with balls taken out or put in to make k. */
export async function latticeStart(
  arena: Arena,
  k: number,
  radius: number,
  terrain: Terrain,
  draw: LatticeDraw,
): Promise<Balls> {
  const { random, size } = terrain;
  const smaller = radius - size * MOST_SHRINKAGE * random();
  let best: Lattice | undefined;
  let most = 0;
  for (let draws = MOST_DRAWS ** random(); draws > 0 && !arena.stopped; draws--) {
    const lattice = draw.next(smaller);
    const count = lattice ? countSites(arena, lattice, smaller) : 0;
    if (count > most && count <= MOST_SITES_PER_BALL * k) [best, most] = [lattice, count];
    if (arena.needsBreath) await arena.breathe();
  }
  return withCount(arena, best ? sitesOf(arena, best, smaller) : [], k, radius, terrain);
}

/** k balls of the widest lattice that has as many, among a few hundred. */
export async function widestLatticeStart(arena: Arena, k: number, terrain: Terrain): Promise<Balls> {
  const draw = new LatticeDraw(arena, terrain);
  const lastWork = arena.work + FIRST_WORK;
  let size = terrain.size;
  let best: { lattice: Lattice; radius: number } | undefined;
  for (let draws = 0; draws < FIRST_DRAWS && arena.work < lastWork && !arena.stopped; draws++) {
    const radius = size - arena.gap / 2;
    const lattice = draw.next(radius);
    const count = lattice ? countSites(arena, lattice, radius) : 0;
    if (lattice && count >= k) {
      if (count <= MOST_SITES_PER_BALL * k) best = { lattice, radius };
      size *= Math.min(1.1, ((count + 1) / k) ** (1 / arena.dimension / 2));
    } else if (!best) size *= 0.98;
    if (arena.needsBreath) await arena.breathe();
  }
  const sites = best ? sitesOf(arena, best.lattice, best.radius) : [];
  return withCount(arena, sites, k, best?.radius ?? terrain.size - arena.gap / 2, terrain);
}

/** k balls about these points: those too many are left out at random, and those missing go into the largest holes. */
export async function withCount(
  arena: Arena,
  points: Triple[],
  k: number,
  radius: number,
  terrain: Terrain,
): Promise<Balls> {
  const kept = points.slice();
  while (kept.length > k) takeOne(kept, terrain.random);
  if (kept.length > 0 && kept.length < k) {
    const holes = await findHoles(arena, equalBalls(arena, kept, radius), terrain, k - kept.length);
    kept.push(...holes.map(({ point }) => point));
  }
  const spare = kept.length < k ? terrain.probes.slice() : [];
  while (kept.length < k) kept.push(takeOne(spare, terrain.random).point);
  return equalBalls(arena, kept, radius);
}

export function equalBalls(arena: Arena, points: Triple[], radius: number): Balls {
  return { centres: arena.flatten(points), radii: new Float64Array(points.length).fill(radius) };
}

function takeOne<Item>(items: Item[], random: Random): Item {
  const index = Math.floor(random() * items.length);
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}
