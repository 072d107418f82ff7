import type { Answer, Job } from '../core/job.js';
import { Arena } from '../packing/arena.js';
import { packLargest } from '../packing/largest.js';
import { walk } from '../packing/search/walk.js';
import { describeStructure } from '../packing/structure.js';

/** However short the time limit, a layout gets this much work, which is enough to part the balls. */
const LEAST_WORK = 1e5;

export async function solve(job: Job): Promise<Answer> {
  const arena = new Arena(job, LEAST_WORK);
  const answer =
    arena.radius === undefined
      ? await packLargest(arena, job.spec.k)
      : await (await import('../packing/most.js')).packMost(arena, arena.radius);
  return { ...answer, ...(await describeStructure(arena, answer.balls)) };
}

export const tasks = { walk };
