import { CheegerError } from '../errors.js';
import type { Answer } from '../run/job.js';
import type { Arena } from './arena.js';
import { FIELD_SHARE, improveStart, layOutByField, MOST_FIELD_BALLS } from './first.js';
import { valueToBeat, type Layout } from './layout.js';
import { Search, searchWork } from './search.js';
import { settle, surveyTerrain } from './settle.js';
import { widestLatticeStart } from './starts.js';

/** k balls, as large as can be found. */
export async function packLargest(arena: Arena, k: number): Promise<Answer & { balls: Layout }> {
  const { job } = arena;
  if (arena.radiusBound(k) <= 0) throw noRoom(arena);
  const terrain = await surveyTerrain(arena, k);
  const own = job.spec.start && (await improveStart(arena, job.spec.start, terrain));
  const { field, layout } =
    k <= MOST_FIELD_BALLS
      ? await layOutByField(arena, k, terrain)
      : {
          field: undefined,
          layout: await settle(arena, (await widestLatticeStart(arena, k, terrain)).centres, terrain),
        };
  const search = new Search(arena, own && own.value > layout.value ? own : layout);

  const began = arena.work;
  const budget = job.spec.effort * searchWork(k);
  const show = (stage: 'refine' | 'search', urgent: boolean): void => {
    const fraction = FIELD_SHARE + ((1 - FIELD_SHARE) * (arena.work - began)) / budget;
    if (search.best.value > 0) job.show(stage, fraction, () => ({ field, balls: search.best }), urgent);
  };
  show('refine', true);
  while (arena.work - began < budget && !search.isOptimal && !job.timeIsUp()) show('search', await search.round());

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
