import { CheegerError } from '../core/errors.js';
import type { Balls, Solution } from '../core/job.js';
import { createRandom } from '../numerics/random.js';
import type { Arena } from './arena.js';
import { improveStart, layOutByField, layOutByLattice, MAX_FIELD_BALLS } from './first.js';
import { valueToBeat } from './layout.js';
import { Meter } from './search/meter.js';
import { Search } from './search/search.js';
import { surveyTerrain } from './terrain.js';

/** k balls, as large as can be found. */
export async function packLargest(arena: Arena, k: number): Promise<Solution & { balls: Balls }> {
  const { seed, start } = arena.job.spec;
  if (arena.radiusBound(k) <= 0) throw noRoom(arena);
  const terrain = await surveyTerrain(arena, k, createRandom(seed));
  const own = start && (await improveStart(arena, start, terrain));
  const { field, layout } = await (k <= MAX_FIELD_BALLS ? layOutByField : layOutByLattice)(arena, k, terrain);
  const search = new Search(arena, own && own.value > layout.value ? own : layout);

  const meter = new Meter(arena, k);
  const show = (stage: 'refine' | 'search', urgent: boolean): void => {
    if (search.best.value > 0) meter.show(stage, () => ({ field, balls: search.best }), urgent);
  };
  show('refine', true);
  while (!search.isOptimal && meter.goesOn) show('search', await search.round());

  const balls = search.best;
  if (!(balls.value > 0)) throw noRoom(arena);
  return { balls, field, foundBy: field && balls.value <= valueToBeat(arena, layout) ? 'phase-field' : 'search' };
}

function noRoom({ job: { spec } }: Arena): CheegerError {
  return new CheegerError(
    'no-solution',
    `With gap = ${spec.gap} and margin = ${spec.margin}, no room was found for k = ${spec.k} balls of any size. ` +
      'Lower gap, margin or k.',
  );
}
