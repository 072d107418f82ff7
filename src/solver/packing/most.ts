import { CheegerError } from '../core/errors.js';
import type { Balls, Solution } from '../core/job.js';
import { MAX_BALLS } from '../core/limits.js';
import type { Vec3 } from '../geometry/vector.js';
import { createRandom } from '../numerics/random.js';
import { clamp, unitBallMeasure } from '../numerics/scalars.js';
import { DENSEST, type Arena } from './arena.js';
import { improveStart, layOutByField, MAX_FIELD_BALLS } from './first.js';
import { fullestLattice } from './lattice/fullest-lattice.js';
import { EXACT_FIT } from './lattice/lattice.js';
import type { Layout } from './layout.js';
import { scatterProbes } from './probes.js';
import { Meter } from './search/meter.js';
import { Search } from './search/search.js';
import { equalBalls, withCount } from './search/starts.js';
import { settle } from './settle.js';
import type { Terrain } from './terrain.js';

/** A lattice can fall far short of the count, so even a small one gets the work of this many balls. */
const MIN_SEARCH = 15;

/** As many balls of this radius as can be found to fit: a lattice's, then more for as long as the search finds room. */
export async function packMost(arena: Arena, radius: number): Promise<Solution & { balls: Balls }> {
  const { seed, start } = arena.job.spec;
  const least = radius - EXACT_FIT;
  if (arena.radiusBound(1) < least) return { balls: equalBalls(arena, [], radius), foundBy: 'search' };
  const capacity = await estimateCapacity(arena, radius);
  if (capacity > MAX_BALLS) throw tooMany(arena, capacity);
  const random = createRandom(seed);
  const terrainFor = async (k: number): Promise<Terrain> => ({
    probes: await scatterProbes(arena, k),
    size: radius + arena.gap / 2,
    random,
  });

  const own = start && (await improveStart(arena, start, await terrainFor(start.length)));
  let points = await fullestLattice(arena, radius, await terrainFor(capacity));
  if (points.length > MAX_BALLS) throw tooMany(arena, points.length);
  if (own && own.value >= least && own.radii.length >= points.length) points = arena.pointsOf(own.centres);

  const k = Math.max(1, points.length);
  const first = k <= MAX_FIELD_BALLS ? await layOutByField(arena, k, await terrainFor(k)) : undefined;
  const fieldPoints = first && first.layout.value >= least ? arena.pointsOf(first.layout.centres) : undefined;
  points = fieldPoints ?? points;

  const meter = new Meter(arena, Math.max(k, MIN_SEARCH));
  const frame = (): { balls: Balls; field: Solution['field'] } => ({
    balls: equalBalls(arena, points, radius),
    field: first?.field,
  });
  meter.show('refine', frame, true);
  const hasHope = (): boolean => points.length < MAX_BALLS && arena.radiusBound(points.length + 1) >= least;
  // The search for one more ball goes on to the end. A leap for several gets one round, and is halved if that fails.
  for (let leap = 1, longestLeap = Infinity; hasHope() && meter.goesOn;) {
    const count = Math.min(points.length + leap, MAX_BALLS);
    const search = await searchFrom(arena, points, count, await terrainFor(count));
    for (let rounds = leap > 1 ? 1 : Infinity; rounds > 0; rounds--) {
      if (search.best.value >= least || search.isOptimal || !meter.goesOn) break;
      await search.round();
      meter.show('search', frame, false);
    }
    if (search.best.value >= least) {
      points = arena.pointsOf(search.best.centres);
      leap = clamp(Math.floor(roomForMore(arena, search.best, radius) / 2), 1, longestLeap);
      meter.show('search', frame, true);
    } else if (leap > 1) leap = longestLeap = Math.floor(leap / 2);
    else break;
  }
  return { ...frame(), foundBy: points === fieldPoints ? 'phase-field' : 'search' };
}

/** How many balls the densest packing of all space would put into the part of the domain that they may use. */
async function estimateCapacity(arena: Arena, radius: number): Promise<number> {
  const { dimension, measure } = arena.region;
  const probes = await scatterProbes(arena, 1);
  const usable = probes.filter(({ depth }) => depth > arena.margin - arena.gap / 2).length;
  const ballMeasure = unitBallMeasure(dimension) * (radius + arena.gap / 2) ** dimension;
  return Math.ceil((DENSEST[dimension] * measure * (Math.max(1, usable) / probes.length)) / ballMeasure);
}

/** A search for k balls, which begins with these and puts the others into their holes. */
async function searchFrom(arena: Arena, points: Vec3[], k: number, terrain: Terrain): Promise<Search> {
  const radius = terrain.size - arena.gap / 2;
  const { centres } = await withCount(arena, points, k, radius, terrain);
  return new Search(arena, await settle(arena, centres, terrain));
}

/** How many more balls of this radius would fit at the density of a layout with larger ones. */
function roomForMore({ gap, dimension }: Arena, { radii, value }: Layout, radius: number): number {
  return radii.length * (((2 * value + gap) / (2 * radius + gap)) ** dimension - 1);
}

function tooMany({ job: { spec } }: Arena, count: number): CheegerError {
  return new CheegerError(
    'too-large',
    `About ${Number(count.toPrecision(3))} balls of radius ${spec.radius} could fit, but a packing takes at most ` +
      `${MAX_BALLS}. Give a larger radius, or a part of the domain.`,
  );
}
