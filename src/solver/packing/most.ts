import type { Triple } from '../domain/region.js';
import { CheegerError } from '../errors.js';
import { MAX_BALLS } from '../limits.js';
import { unitBallMeasure } from '../numbers.js';
import { createRandom } from '../random.js';
import type { Answer } from '../run/job.js';
import type { Arena } from './arena.js';
import { FIELD_SHARE, improveStart, layOutByField, MOST_FIELD_BALLS } from './first.js';
import { findHoles, type Terrain } from './holes.js';
import { LatticeDraw } from './lattice-draw.js';
import { countSites, EXACT_FIT, sitesOf, type Lattice } from './lattice.js';
import { admit, type Layout } from './layout.js';
import { scatterProbes } from './probes.js';
import { Search, searchWork } from './search.js';
import { settle } from './settle.js';
import { equalBalls, withCount } from './starts.js';

/** The share of space that balls can cover, by dimension (Thue; Hales). */
const DENSEST = { 2: Math.PI / Math.sqrt(12), 3: Math.PI / Math.sqrt(18) };
const LATTICE_DRAWS = 6000;
const LATTICE_WORK = 1.2e7;
/** Of the time that is left. */
const LATTICE_TIME_SHARE = 0.5;

/** As many balls of this radius as can be found to fit. */
export async function packMost(arena: Arena, radius: number): Promise<Answer & Required<Pick<Answer, 'balls'>>> {
  const { job } = arena;
  const least = radius - EXACT_FIT;
  let points: Triple[] = [];
  if (arena.radiusBound(1) < least) return { balls: equalBalls(arena, points, radius), foundBy: 'search' };
  const terrain = await surveyByRadius(arena, radius);
  const own = job.spec.start && (await improveStart(arena, job.spec.start, await terrainFor(job.spec.start.length)));
  points = await fullestLattice(arena, radius, terrain);
  if (own && own.value >= least && own.radii.length >= points.length) points = arena.pointsOf(own.centres);

  const k = Math.max(1, points.length);
  const { field, layout } = k <= MOST_FIELD_BALLS ? await layOutByField(arena, k, terrain) : {};
  const fieldCount = layout && layout.value >= least ? k : -1;
  if (layout && fieldCount === k) points = arena.pointsOf(layout.centres);

  const began = arena.work;
  const budget = job.spec.effort * searchWork(Math.max(k, 10));
  const goesOn = (): boolean => arena.work - began < budget && !job.timeIsUp();
  const show = (urgent: boolean): void => {
    const fraction = FIELD_SHARE + ((1 - FIELD_SHARE) * (arena.work - began)) / budget;
    job.show('search', fraction, () => ({ field, balls: equalBalls(arena, points, radius) }), urgent);
  };
  show(true);
  for (let more = points.length + 1; more <= MAX_BALLS && arena.radiusBound(more) >= least && goesOn();) {
    const wider = await terrainFor(more);
    const search = new Search(
      arena,
      await settle(arena, (await withCount(arena, points, more, radius, wider)).centres, wider),
    );
    while (search.best.value < least && !search.isOptimal && goesOn()) {
      await search.round();
      show(false);
    }
    if (search.best.value < least) break;
    points = arena.pointsOf(search.best.centres);
    show(true);
    more = nextCount(arena, search.best, radius);
  }
  return {
    balls: equalBalls(arena, points, radius),
    field,
    foundBy: points.length === fieldCount ? 'phase-field' : 'search',
  };

  async function terrainFor(count: number): Promise<Terrain> {
    return { ...terrain, probes: await scatterProbes(arena, count) };
  }
}

/** Balls that could be larger than asked leave room for more. Half of those that it suggests are tried next. */
function nextCount({ gap, dimension }: Arena, { radii, value }: Layout, radius: number): number {
  const spare = radii.length * (((2 * value + gap) / (2 * radius + gap)) ** dimension - 1);
  return radii.length + Math.max(1, Math.min(Math.floor(spare / 2), MAX_BALLS - radii.length));
}

/** Refuses a radius at which too many balls could fit. */
async function surveyByRadius(arena: Arena, radius: number): Promise<Terrain> {
  const { dimension, measure } = arena.region;
  const size = radius + arena.gap / 2;
  const probes = await scatterProbes(arena, 1);
  const usable = Math.max(1, probes.filter(({ depth }) => depth > arena.margin - arena.gap / 2).length) / probes.length;
  const capacity = (DENSEST[dimension] * usable * measure) / (unitBallMeasure(dimension) * size ** dimension);
  if (capacity > MAX_BALLS) throw tooMany(arena, capacity);
  return { probes: await scatterProbes(arena, Math.ceil(capacity)), size, random: createRandom(arena.job.spec.seed) };
}

/** The sites of the lattice that holds the most balls, and of the holes that it leaves. */
async function fullestLattice(arena: Arena, radius: number, terrain: Terrain): Promise<Triple[]> {
  const { periodic, roundoff } = arena.region;
  const draw = new LatticeDraw(arena, terrain.probes, terrain.random);
  const pace = arena.job.part({ timeShare: LATTICE_TIME_SHARE });
  const lastWork = arena.work + LATTICE_WORK;
  const fitting = (points: Triple[]): Triple[] => {
    const { centres, value } = admit(arena, arena.flatten(points));
    return value >= radius - EXACT_FIT ? arena.pointsOf(centres) : [];
  };
  let best: Triple[] = [];
  // The lattice that is being nudged uphill, which every so often makes way for another.
  let climber: { lattice: Lattice; count: number } | undefined;
  for (let draws = 0; draws < LATTICE_DRAWS && arena.work < lastWork; draws++) {
    if (draws % 400 === 0) climber = undefined;
    // Far from the origin, only a lattice with some slack, or with round numbers, survives rounding.
    const padded = radius + (draws % 3 === 0 ? 0 : 2 * roundoff);
    const lattice = climber && !periodic && draws % 400 >= 250 ? draw.nudge(climber.lattice) : draw.next(padded);
    const count = lattice ? countSites(arena, lattice, padded) : 0;
    if (count > MAX_BALLS) throw tooMany(arena, count);
    if (lattice && count >= (climber?.count ?? 1)) climber = { lattice, count };
    const sites = lattice && count > best.length ? fitting(sitesOf(arena, lattice, padded)) : [];
    if (sites.length > best.length) best = sites;
    if (!arena.needsBreath) continue;
    await arena.breathe();
    if (best.length ? pace.timeIsUp() : arena.stopped) break;
  }
  if (!best.length || arena.stopped) return best;
  const holes = await findHoles(
    arena,
    equalBalls(arena, best, radius),
    terrain,
    Math.min(best.length, MAX_BALLS - best.length),
    2 * terrain.size,
  );
  const filled = fitting([...best, ...holes.filter(({ room }) => room >= radius).map(({ point }) => point)]);
  return filled.length > best.length ? filled : best;
}

function tooMany({ job: { spec } }: Arena, count: number): CheegerError {
  return new CheegerError(
    'too-large',
    `About ${count.toPrecision(2)} balls of radius ${spec.radius} could fit, but a packing takes at most ${MAX_BALLS}. ` +
      'Give a larger radius, or a part of the domain.',
  );
}
