// As many balls of a given radius as possible. The best of many lattices gives a first count. The search then maximises
// the radius of more balls, and accepts them whenever it reaches the given one.
import { CheegerError } from '../core/errors.js';
import { MAX_BALLS } from '../core/limits.js';
import { createRandom } from '../numerics/random.js';
import { clamp, unitBallMeasure } from '../numerics/scalars.js';
import type { Packing } from './feasibility.js';
import { packingFromCentres, packingFromField } from './initial.js';
import { fullestLattice } from './lattice/fullest.js';
import { optimiseLocally } from './local.js';
import { heuristics, MAX_FIELD_BALLS, MIN_BUDGET_BALLS } from './parameters.js';
import { FIT_TOLERANCE, MAX_DENSITY, type PackingProblem, type PackingSolution } from './problem.js';
import { adjustCount, samplesFor, type SamplingContext } from './sampling.js';
import { WorkBudget } from './search/budget.js';
import { PackingSearch } from './search/search.js';

export async function maximiseCount(problem: PackingProblem, radius: number): Promise<PackingSolution> {
  const { seed, start } = problem.job.spec;
  const minRadius = radius - FIT_TOLERANCE;
  const fits = ({ value }: Packing): boolean => value >= minRadius;
  const mayFit = (k: number): boolean => k <= MAX_BALLS && problem.radiusBound(k) >= minRadius;
  if (!mayFit(1)) return { balls: problem.equalBalls([], radius), foundBy: 'search' };
  const capacity = await estimateCapacity(problem, radius);
  if (capacity > MAX_BALLS) throw tooLargeError(capacity);
  const random = createRandom(seed);
  const contextFor = async (k: number): Promise<SamplingContext> => ({
    samples: await samplesFor(problem, k),
    lengthScale: radius + problem.gap / 2,
    random,
  });

  const given = start && (await packingFromCentres(problem, start, await contextFor(start.length)));
  let points = await fullestLattice(problem, radius, await contextFor(capacity));
  if (points.length > MAX_BALLS) throw tooLargeError(points.length);
  if (given && fits(given) && given.radii.length >= points.length) points = problem.pointsOf(given.centres);

  // The field arranges as many balls as are known to fit. Its packing is kept if it fits, to match the density view.
  const k = Math.max(1, points.length);
  const initial = k <= MAX_FIELD_BALLS ? await packingFromField(problem, k, await contextFor(k)) : undefined;
  const fieldPoints = initial && fits(initial.packing) ? problem.pointsOf(initial.packing.centres) : undefined;
  points = fieldPoints ?? points;

  const budget = new WorkBudget(problem, Math.max(k, MIN_BUDGET_BALLS));
  const solution = (): PackingSolution => ({
    balls: problem.equalBalls(points, radius),
    field: initial?.field,
    foundBy: points === fieldPoints ? 'phase-field' : 'search',
  });
  budget.report('refine', solution, true);
  // One more ball is tried until the budget ends. Several more get one round, and on failure half as many are tried.
  let increment = 1;
  let maxIncrement = heuristics.multipleInsertion ? Infinity : 1;
  while (mayFit(points.length + 1) && budget.remains()) {
    const count = Math.min(points.length + increment, MAX_BALLS);
    const context = await contextFor(count);
    const { centres } = await adjustCount(problem, points, count, radius, context);
    const search = new PackingSearch(problem, await optimiseLocally(problem, centres, context));
    for (let rounds = increment > 1 ? 1 : Infinity; rounds > 0; rounds--) {
      if (fits(search.best) || search.isFinished || !budget.remains()) break;
      await search.runRound();
      budget.report('search', solution, false);
    }
    if (fits(search.best)) {
      points = problem.pointsOf(search.best.centres);
      increment = clamp(Math.floor(spareCapacity(problem, search.best, radius) / 2), 1, maxIncrement);
      budget.report('search', solution, true);
    } else if (increment > 1) increment = maxIncrement = Math.floor(increment / 2);
    else break;
  }
  return solution();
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

/** How many more balls of this radius would fit at the density of a packing of larger ones. */
export function spareCapacity({ gap, dimension }: PackingProblem, { radii, value }: Packing, radius: number): number {
  return radii.length * (((2 * value + gap) / (2 * radius + gap)) ** dimension - 1);
}

function tooLargeError(count: number): CheegerError {
  return new CheegerError(
    'too-large',
    `About ${Number(count.toPrecision(3))} balls of this radius could fit, but a packing takes at most ${MAX_BALLS}. ` +
      'Give a larger radius, or a part of the domain.',
  );
}
