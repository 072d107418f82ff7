import type { Triple } from '../domain/region.js';
import { CheegerError } from '../errors.js';
import { MAX_BALLS } from '../limits.js';
import { unitBallMeasure } from '../numbers.js';
import { createRandom } from '../random.js';
import type { Answer, Balls } from '../run/job.js';
import { DENSEST, type Arena } from './arena.js';
import { improveStart, layOutByField, MOST_FIELD_BALLS } from './first.js';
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
const LEAST_SEARCH = 15;

/** As many balls of this radius as can be found to fit: a lattice's, then more for as long as the search finds room. */
export async function packMost(arena: Arena, radius: number): Promise<Answer & { balls: Balls }> {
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
  const first = k <= MOST_FIELD_BALLS ? await layOutByField(arena, k, await terrainFor(k)) : undefined;
  const fieldPoints = first && first.layout.value >= least ? arena.pointsOf(first.layout.centres) : undefined;
  points = fieldPoints ?? points;

  const meter = new Meter(arena, Math.max(k, LEAST_SEARCH));
  const frame = (): { balls: Balls; field: Answer['field'] } => ({
    balls: equalBalls(arena, points, radius),
    field: first?.field,
  });
  meter.show('refine', frame, true);
  for (let more = points.length + 1; more <= MAX_BALLS && arena.radiusBound(more) >= least && meter.goesOn;) {
    const search = await searchFrom(arena, points, more, await terrainFor(more));
    while (search.best.value < least && !search.isOptimal && meter.goesOn) {
      await search.round();
      meter.show('search', frame, false);
    }
    if (search.best.value < least) break;
    points = arena.pointsOf(search.best.centres);
    more = nextCount(arena, search.best, radius);
    meter.show('search', frame, true);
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
async function searchFrom(arena: Arena, points: Triple[], k: number, terrain: Terrain): Promise<Search> {
  const radius = terrain.size - arena.gap / 2;
  const { centres } = await withCount(arena, points, k, radius, terrain);
  return new Search(arena, await settle(arena, centres, terrain));
}

/** Balls that could be larger than asked leave room for more. Half of those that it suggests are tried next. */
function nextCount({ gap, dimension }: Arena, { radii, value }: Layout, radius: number): number {
  const spare = radii.length * (((2 * value + gap) / (2 * radius + gap)) ** dimension - 1);
  return radii.length + Math.max(1, Math.min(Math.floor(spare / 2), MAX_BALLS - radii.length));
}

function tooMany({ job: { spec } }: Arena, count: number): CheegerError {
  return new CheegerError(
    'too-large',
    `About ${Number(count.toPrecision(3))} balls of radius ${spec.radius} could fit, but a packing takes at most ` +
      `${MAX_BALLS}. Give a larger radius, or a part of the domain.`,
  );
}
