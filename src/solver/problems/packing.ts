import type { Job, Solution } from '../core/job.js';
import { Arena } from '../packing/arena.js';
import { packLargest } from '../packing/largest.js';
import { walk } from '../packing/search/walk.js';
import { describeStructure } from '../packing/structure.js';

/** However short the time limit, a layout gets this much work, which is enough to part the balls. */
const MIN_WORK = 1e5;

export async function solve(job: Job): Promise<Solution> {
  const arena = new Arena(job, MIN_WORK);
  const answer =
    arena.radius === undefined
      ? await packLargest(arena, job.spec.k)
      : await (await import('../packing/most.js')).packMost(arena, arena.radius);
  return { ...answer, ...(await describeStructure(arena, answer.balls)) };
}

export const tasks = { walk };
