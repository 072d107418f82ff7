// Ball packing: k balls as large as possible, or as many balls as possible of a given radius.
//
//   1. Initial centres, from a phase field or a lattice.                         packing/initial.ts
//   2. Local optimisation: a penalty method, then SQP to round-off.              packing/local.ts
//   3. Global search: basin hopping from random and lattice starts.              packing/search/
//   4. The contact graph and the loose balls of the result.                      packing/contact-graph.ts
import { CheegerError } from '../core/errors.js';
import type { Job, Solution, WarmStart } from '../core/job.js';
import { createRandom } from '../numerics/random.js';
import { contactGraph } from '../packing/contact-graph.js';
import { initialPacking, packingFromCentres } from '../packing/initial.js';
import { MIN_WORK_BEFORE_DEADLINE } from '../packing/parameters.js';
import { PackingProblem, type PackingSolution } from '../packing/problem.js';
import { samplingContext } from '../packing/sampling.js';
import { searchWork, WorkBudget } from '../packing/search/budget.js';
import { PackingSearch } from '../packing/search/search.js';
import { hoppingTask } from '../packing/search/task.js';

export const tasks = { hoppingTask };

export async function solve(job: Job): Promise<Solution> {
  const problem = new PackingProblem(job, MIN_WORK_BEFORE_DEADLINE);
  const { k, radius } = job.spec;
  const solution =
    radius === undefined
      ? await maximiseRadius(problem, k)
      : await (await import('../packing/count/index.js')).maximiseCount(problem, radius);
  return { ...solution, ...(await contactGraph(problem, solution.balls)) };
}

export async function continueFrom(job: Job, warmStart: WarmStart): Promise<Omit<Solution, 'foundBy'> | undefined> {
  const problem = new PackingProblem(job, MIN_WORK_BEFORE_DEADLINE);
  const balls = await (await import('../packing/continuation.js')).continuePacking(problem, warmStart.balls);
  if (!balls) return undefined;
  job.report('refine', 1, () => ({ balls }), true);
  return { balls, ...(await contactGraph(problem, balls)) };
}

async function maximiseRadius(problem: PackingProblem, k: number): Promise<PackingSolution> {
  const { seed, start } = problem.job.spec;
  if (problem.radiusBound(k) <= 0) throw infeasibleError(k);
  const context = await samplingContext(problem, k, createRandom(seed));
  const given = start && (await packingFromCentres(problem, start, context));
  const { field, packing } = await initialPacking(problem, k, context);

  const search = new PackingSearch(problem, given && given.value > packing.value ? given : packing);
  const budget = new WorkBudget(problem, searchWork(problem, k));
  const report = (stage: 'refine' | 'search', force: boolean): void => {
    if (search.best.value > 0) budget.report(stage, () => ({ field, balls: search.best }), force);
  };
  report('refine', true);
  while (!search.isFinished && budget.remains()) report('search', await search.runRound());

  if (!(search.best.value > 0)) throw infeasibleError(k);
  return { balls: search.best, field, foundBy: field && search.best === packing ? 'phase-field' : 'search' };
}

function infeasibleError(k: number): CheegerError {
  return new CheegerError(
    'no-solution',
    `With this gap and margin, no room was found for k = ${k} balls of any size. Lower gap, margin or k.`,
  );
}
