// Layouts to begin from. Their balls may overlap.
import type { Balls } from '../../core/job.js';
import type { Vec3 } from '../../geometry/vector.js';
import type { Random } from '../../numerics/random.js';
import type { Arena } from '../arena.js';
import { LatticeDraw } from '../lattice/lattice-draw.js';
import { countSites, sitesOf, type Lattice } from '../lattice/lattice.js';
import type { Terrain } from '../terrain.js';
import { findHoles } from './holes.js';

/** A lattice start is drawn for balls that are smaller than the best so far, by up to this share over √k. */
const SHRINKAGE = 0.5;
const DRAWS = 40;
/** Where there is this much more room than balls, a lattice is no better than chance. */
const MAX_SITES_PER_BALL = 3;
const FIRST_DRAWS = 1500;
const FIRST_WORK = 2e6;
/** The shares by which a lattice that holds the balls is tried wider, and by which they shrink until one does. */
const GROWTH = { least: 1e-3, most: 0.03 };
const FIRST_SHRINKAGE = 0.02;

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
  const smaller = radius - (size * SHRINKAGE * random()) / Math.sqrt(Math.max(k, 100));
  let best: Lattice | undefined;
  let most = 0;
  for (let draws = Math.max(DRAWS, k / 2) ** random(); draws > 0 && !arena.stopped; draws--) {
    const lattice = draw.next()(smaller);
    const count = countSites(arena, lattice, smaller);
    if (count > most && count <= MAX_SITES_PER_BALL * k) [best, most] = [lattice, count];
    if (arena.needsBreath) await arena.breathe();
  }
  return withCount(arena, best ? sitesOf(arena, best, smaller) : [], k, radius, terrain);
}

/** k balls of the widest lattice that has as many, among many drawn. */
export async function widestLatticeStart(arena: Arena, k: number, terrain: Terrain): Promise<Balls> {
  const draw = new LatticeDraw(arena, terrain);
  const lastWork = arena.work + FIRST_WORK;
  let size = terrain.size;
  let best: { lattice: Lattice; radius: number } | undefined;
  for (let draws = 0; draws < FIRST_DRAWS && arena.work < lastWork && !arena.stopped; draws++) {
    const pattern = draw.next();
    // Most patterns fail at once. One that holds the balls is widened by ever smaller steps.
    for (let growth = GROWTH.least, fits = 0; growth >= GROWTH.least;) {
      const radius = size * (1 + growth) - arena.gap / 2;
      const lattice = pattern(radius);
      const count = countSites(arena, lattice, radius);
      if (arena.needsBreath) await arena.breathe();
      if (lattice && count >= k) {
        if (count <= MAX_SITES_PER_BALL * k) best = { lattice, radius };
        size *= 1 + growth;
        if (++fits === 1) growth = GROWTH.most;
      } else growth /= 2;
    }
    if (!best) size *= 1 - FIRST_SHRINKAGE;
  }
  const sites = best ? sitesOf(arena, best.lattice, best.radius) : [];
  return withCount(arena, sites, k, best?.radius ?? terrain.size - arena.gap / 2, terrain);
}

/** k balls about these points: those too many are left out at random, and those missing go into the largest holes. */
export async function withCount(
  arena: Arena,
  points: Vec3[],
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

export function equalBalls(arena: Arena, points: Vec3[], radius: number): Balls {
  return { centres: arena.flatten(points), radii: new Float64Array(points.length).fill(radius) };
}

function takeOne<Item>(items: Item[], random: Random): Item {
  const index = Math.floor(random() * items.length);
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}
