// Ball packing: k balls as large as possible, as many as possible of a given radius, or a list of given sizes.
//
//   1. Initial centres, from a phase field, a lattice or greedy insertion.       packing/initial.ts, count/, sizes/
//   2. Local optimisation: a penalty method, then SQP to round-off.              packing/local.ts
//   3. Global search: basin hopping from many starts.                            packing/search/
//   4. On the globe, a correction for the map's scale.                           packing/ground.ts
//   5. The contact graph and the loose balls of the result.                      packing/contact-graph.ts
import { CheegerError } from '../core/errors.js';
import type { Job, Solution, WarmStart } from '../core/job.js';
import { createRandom } from '../numerics/random.js';
import { contactGraph } from '../packing/contact-graph.js';
import { initialPacking, packingFromCentres } from '../packing/initial.js';
import { GROUND_TIME_FRACTION, MIN_WORK_BEFORE_DEADLINE } from '../packing/parameters.js';
import { PackingProblem, type PackingSolution, type PackingState } from '../packing/problem.js';
import { samplingContext } from '../packing/sampling.js';
import { searchWork, WorkBudget } from '../packing/search/budget.js';
import { PackingSearch } from '../packing/search/search.js';
import { hoppingTask } from '../packing/search/task.js';
import type { ListPacker } from '../packing/sizes/index.js';

export const tasks = { hoppingTask };

export async function solve(job: Job): Promise<Solution> {
  const problem = openProblem(job);
  const { k, radius, radii } = job.spec;
  let solution: PackingSolution | undefined;
  if (radii) {
    const state = await (await loadListPacker(problem)).solve();
    solution = state && { ...state, foundBy: 'search' };
  } else if (radius !== undefined) {
    solution = await (await import('../packing/count/index.js')).maximiseCount(problem, radius);
  } else {
    solution = await maximiseRadius(problem, k);
  }
  const finished = solution && (await finish(job, solution));
  if (finished) return finished;
  const message = `With this gap and margin, no room was found for k = ${k} balls of any size. Lower gap, margin or k.`;
  throw new CheegerError('no-solution', message);
}

export async function continueFrom(job: Job, warmStart: WarmStart): Promise<Omit<Solution, 'foundBy'> | undefined> {
  const problem = openProblem(job);
  const state = job.spec.radii
    ? await (await loadListPacker(problem)).continueFrom(warmStart)
    : await (await import('../packing/continuation.js')).continuePacking(problem, warmStart.balls);
  const finished = state && (await finish(job, state));
  if (finished) job.report('refine', 1, () => finished, true);
  return finished;
}

function openProblem(job: Job): PackingProblem {
  return new PackingProblem(
    job.ground ? job.subJob({ timeFraction: 1 - GROUND_TIME_FRACTION }) : job,
    MIN_WORK_BEFORE_DEADLINE,
  );
}

async function loadListPacker(problem: PackingProblem): Promise<ListPacker> {
  return (await import('../packing/sizes/index.js')).ListPacker.create(problem);
}

async function maximiseRadius(problem: PackingProblem, k: number): Promise<PackingSolution | undefined> {
  const { seed, start } = problem.job.spec;
  if (problem.radiusBound(k) <= 0) return undefined;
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

  if (!(search.best.value > 0)) return undefined;
  return { balls: search.best, field, foundBy: field && search.best === packing ? 'phase-field' : 'search' };
}

/** Balls that are corrected for the globe do not touch on the map, and get no contact graph. */
async function finish<State extends PackingState>(job: Job, planar: State): Promise<State | undefined> {
  const state = job.ground ? await (await import('../packing/ground.js')).fitOnGround(job, job.ground, planar) : planar;
  return state && { ...planar, ...(state === planar ? await contactGraph(job, planar) : state) };
}
