import type { Balls, Job } from '../../core/job.js';
import { createRandom } from '../../numerics/random.js';
import { Arena } from '../arena.js';
import { sizeOf, type Layout } from '../layout.js';
import { surveyTerrain } from '../terrain.js';
import { explore, type Walker } from './explore.js';
import { refine } from './refine.js';

/** Balls this much smaller than the survey expects are stuck in a cranny, and no guide to the size. */
const MIN_SIZE_SHARE = 1 / 4;

export interface WalkOrder {
  /** The best layout so far. */
  best: Layout;
  /** The layout to refine. Without one, the walk explores. */
  elite?: Layout;
  /** The explorer to take further. Without one, a new one sets out: from `best` if `fromBest`, or else afresh. */
  walker?: Walker;
  fromBest: boolean;
  /** The keys of the random numbers. */
  keys: number[];
  work: number;
}

/** Balls that are worth polishing, and the most that this should give. */
export interface Find {
  balls: Balls;
  promise: number;
}

export interface WalkReport {
  walker?: Walker;
  finds: Find[];
  work: number;
}

/** One share of a round of the search. Both ends are plain data, so that any worker can do it. */
export async function walk(job: Job, order: WalkOrder): Promise<WalkReport> {
  const { best, elite, keys, work } = order;
  const arena = new Arena(job);
  const terrain = await surveyTerrain(arena, best.radii.length, createRandom(...keys));
  terrain.size = Math.max(sizeOf(arena, best), MIN_SIZE_SHARE * terrain.size);
  await arena.breathe();
  const outcome = elite ? { finds: await refine(arena, elite, terrain, work) } : await explore(arena, order, terrain);
  return { ...outcome, work: arena.work };
}
