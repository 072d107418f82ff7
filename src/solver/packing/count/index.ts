// As many balls of a given radius as possible. Lattices and greedy placement give a first count (count/construct.ts).
// Then a search adds balls, in each component of the set of allowed centres by itself (count/count-search.ts).
import FlatQueue from 'flatqueue';
import { CheegerError } from '../../core/errors.js';
import type { Balls } from '../../core/job.js';
import { MAX_BALLS } from '../../core/limits.js';
import { createRandom } from '../../numerics/random.js';
import { sum, unitBallMeasure } from '../../numerics/scalars.js';
import { construct } from './construct.js';
import { CountSearch } from './count-search.js';
import type { Incumbent } from './incumbent.js';
import type { Packing } from '../feasibility.js';
import { packingFromCentres, packingFromField } from '../initial.js';
import { MAX_FIELD_BALLS } from '../parameters.js';
import { MAX_COMPONENTS_WORK, MIN_BUDGET_BALLS } from './parameters.js';
import { FIT_TOLERANCE, MAX_DENSITY, type PackingProblem, type PackingSolution } from '../problem.js';
import { samplesFor, type SamplingContext } from '../sampling.js';
import { searchWork, WorkBudget } from '../search/budget.js';

export async function maximiseCount(problem: PackingProblem, radius: number): Promise<PackingSolution> {
  const { seed, start } = problem.job.spec;
  const minRadius = radius - FIT_TOLERANCE;
  const fits = ({ value }: Packing): boolean => value >= minRadius;
  if (problem.radiusBound(1) < minRadius) return { balls: problem.equalBalls([], radius), foundBy: 'search' };
  const capacity = await estimateCapacity(problem, radius);
  if (capacity > MAX_BALLS) throw tooLargeError(capacity);
  const random = createRandom(seed);
  const contextFor = async (k: number): Promise<SamplingContext> => ({
    samples: await samplesFor(problem, k),
    lengthScale: radius + problem.gap / 2,
    random,
  });

  const { job } = problem;
  const ballsOf = (incumbent: Incumbent): Balls => problem.equalBalls(incumbent.pointsIn(problem), radius);
  let reportedCount = 0;
  const { incumbent, parts } = await construct(problem, radius, capacity, await contextFor(capacity), (incumbent) => {
    // Where the phase field is still to run, a frame of balls would hide its frames.
    if (incumbent.count <= Math.max(reportedCount, MAX_FIELD_BALLS) || incumbent.count > MAX_BALLS) return;
    job.report('search', 0, () => ({ balls: ballsOf(incumbent) }), reportedCount === 0);
    reportedCount = incumbent.count;
  });
  if (incumbent.count > MAX_BALLS) throw tooLargeError(incumbent.count);
  const given = start && (await packingFromCentres(problem, start, await contextFor(start.length)));
  if (given && fits(given)) incumbent.prefer(problem.pointsOf(given.centres));

  // The field arranges as many balls as are known to fit. Its packing is kept if it fits, to match the density view.
  const k = Math.max(1, incumbent.count);
  const initial = k <= MAX_FIELD_BALLS ? await packingFromField(problem, k, await contextFor(k)) : undefined;
  const fieldFits = initial && fits(initial.packing);
  if (fieldFits) incumbent.prefer(problem.pointsOf(initial.packing.centres));

  const solution = (): PackingSolution => ({
    balls: ballsOf(incumbent),
    field: initial?.field,
    foundBy: fieldFits && incumbent.count === k ? 'phase-field' : 'search',
  });
  await searchParts(problem, parts, incumbent, radius, solution);
  return solution();
}

/** Best-first search: each step goes to the part that requires the least effort for one. */
async function searchParts(
  problem: PackingProblem,
  parts: PackingProblem[],
  incumbent: Incumbent,
  radius: number,
  solution: () => PackingSolution,
): Promise<void> {
  const { seed, effort } = problem.job.spec;
  const workFor = (part: PackingProblem): number =>
    searchWork(part, Math.max(incumbent.pointsIn(part).length, MIN_BUDGET_BALLS));
  const budget = new WorkBudget(problem, Math.min(sum(parts.map(workFor)), MAX_COMPONENTS_WORK * workFor(problem)));
  budget.report('refine', solution, true);
  const queue = new FlatQueue<CountSearch>();
  const enqueue = (search: CountSearch): void => {
    search.offer(incumbent.pointsIn(search.problem));
    if (search.requiredEffort < effort) queue.push(search, search.requiredEffort);
  };
  parts.forEach((part, i) => enqueue(new CountSearch(part, radius, createRandom(seed, i))));
  let includesWhole = parts.includes(problem);
  while (incumbent.count < MAX_BALLS && budget.remains()) {
    // Components that compete for the same room are also searched together.
    if (incumbent.hasConflicts && !includesWhole) enqueue(new CountSearch(problem, radius, createRandom(seed, -1)));
    includesWhole ||= incumbent.hasConflicts;
    const search = queue.pop();
    if (!search) return;
    const { count } = incumbent;
    const { work } = search.problem;
    await search.step();
    if (search.problem !== problem) problem.work += search.problem.work - work;
    incumbent.offer(
      search.problem,
      search.points.slice(0, incumbent.pointsIn(search.problem).length + MAX_BALLS - count),
    );
    budget.report('search', solution, incumbent.count > count && parts.length === 1);
    enqueue(search);
  }
}

/** The context for as many balls of this radius as could fit, unless that is none. Too many are refused. */
export async function countContext(problem: PackingProblem, radius: number): Promise<SamplingContext | undefined> {
  if (problem.radiusBound(1) < radius - FIT_TOLERANCE) return undefined;
  const capacity = await estimateCapacity(problem, radius);
  if (capacity > MAX_BALLS) throw tooLargeError(capacity);
  const samples = await samplesFor(problem, capacity);
  return { samples, lengthScale: radius + problem.gap / 2, random: createRandom(problem.job.spec.seed) };
}

/** The count at the largest possible density, in the part of the domain that the balls may cover. */
async function estimateCapacity(problem: PackingProblem, radius: number): Promise<number> {
  const { region, dimension, gap, margin } = problem;
  const samples = await samplesFor(problem, 1);
  const usable = samples.filter((sample) => sample.radius > margin - gap / 2).length;
  const ballMeasure = unitBallMeasure(dimension) * (radius + gap / 2) ** dimension;
  return Math.ceil((MAX_DENSITY[dimension] * region.measure * (Math.max(1, usable) / samples.length)) / ballMeasure);
}

function tooLargeError(count: number): CheegerError {
  return new CheegerError(
    'too-large',
    `About ${Number(count.toPrecision(3))} balls of this radius could fit, but a packing takes at most ${MAX_BALLS}. ` +
      'Give a larger radius, or a part of the domain.',
  );
}
