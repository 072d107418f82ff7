// Local optimisation. A penalty method (relax/) brings overlapping balls near a local optimum, and sequential quadratic
// programming (polish/) converges to it.
import type { Balls } from '../core/job.js';
import { roundAndFit, type Packing } from './feasibility.js';
import {
  heuristics,
  INITIAL_JITTER,
  INITIAL_PRESSURE,
  MAX_EXACT_BALLS,
  MIN_PRESSURE,
  POLISH_PRESSURE,
} from './parameters.js';
import { polish } from './polish/sqp.js';
import { FIT_TOLERANCE, type PackingProblem } from './problem.js';
import { SoftBallRelaxation } from './relax/relaxation.js';
import type { SamplingContext } from './sampling.js';

/** The local optimum near these centres, or the centres as they are if that is better. */
export async function optimiseLocally(
  problem: PackingProblem,
  centres: Float64Array,
  { lengthScale, random }: SamplingContext,
): Promise<Packing> {
  const k = centres.length / problem.dimension;
  const relaxation = new SoftBallRelaxation(problem, k, lengthScale);
  relaxation.balls = {
    centres: centres.map((coordinate) => coordinate + INITIAL_JITTER * lengthScale * (random() - 0.5)),
    radii: problem.radiiFor(k, problem.variableRadii ? lengthScale / 2 : lengthScale - problem.gap / 2),
  };
  await relaxation.relax(INITIAL_PRESSURE, POLISH_PRESSURE);
  const optimised = await toHardPacking(problem, relaxation.balls, lengthScale);
  const unmoved = roundAndFit(problem, centres);
  return unmoved.value > optimised.value ? unmoved : optimised;
}

/** The packing near soft balls that are relaxed at `POLISH_PRESSURE`. */
export async function toHardPacking(problem: PackingProblem, balls: Balls, lengthScale: number): Promise<Packing> {
  const k = balls.radii.length;
  const { radius } = problem.job.spec;
  if (radius !== undefined) {
    // The optimum lies between the fitted and the soft radius. A polish matters only if the given radius does too.
    const fitted = roundAndFit(problem, balls.centres);
    if (fitted.value >= radius || balls.radii[0] < radius - FIT_TOLERANCE) return fitted;
  }
  if (k <= MAX_EXACT_BALLS || problem.shouldStop()) return polish(problem, balls);

  // For many balls an SQP step is expensive, so the relaxation goes further, and takes over if no step succeeds.
  const relaxation = new SoftBallRelaxation(problem, k, lengthScale);
  relaxation.balls = balls;
  await relaxation.relax(POLISH_PRESSURE / 10, POLISH_PRESSURE / 10);
  const fitRelaxed = ({ centres, radii } = relaxation.balls): Packing => roundAndFit(problem, centres, radii);
  const polished = await polish(problem, relaxation.balls);
  if (polished.value > fitRelaxed().value || !heuristics.lowPressureFallback) return polished;
  await relaxation.relax(POLISH_PRESSURE / 100, MIN_PRESSURE);
  return fitRelaxed();
}
