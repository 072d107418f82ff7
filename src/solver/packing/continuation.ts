// Continuation: adapts the balls of an earlier packing to new options or a new domain, by local optimisation alone.
// Surviving balls keep their order, and new ones come last.
import type { Balls } from '../core/job.js';
import type { Vec3 } from '../geometry/vector.js';
import { createRandom } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import { spareCapacity } from './count/count-search.js';
import { roundAndFit, type Packing } from './feasibility.js';
import { intoBoundingBox } from './initial.js';
import { toHardPacking } from './local.js';
import { countContext } from './count/index.js';
import { CONTINUATION, INITIAL_JITTER, POLISH_PRESSURE } from './parameters.js';
import { FIT_TOLERANCE, type PackingProblem, type PackingState } from './problem.js';
import { SoftBallRelaxation } from './relax/relaxation.js';
import { adjustCount, findHoles, samplingContext, type SamplingContext } from './sampling.js';

/** Soft balls at a local minimum of the enthalpy. */
interface SoftMinimum {
  balls: Balls;
  /** The effective radius. */
  radius: number;
  /** The balls, most compressed first. */
  byOverlap: number[];
}

/** Gives nothing if no feasible packing is near the earlier balls. */
export async function continuePacking(problem: PackingProblem, earlier: Balls): Promise<PackingState | undefined> {
  const { k, radius } = problem.job.spec;
  const points = problem.pointsOf(intoBoundingBox(problem, earlier.centres));
  const balls = await (radius === undefined
    ? continueRadius(problem, points, k)
    : continueCount(problem, points, radius));
  return balls && { balls };
}

async function continueRadius(problem: PackingProblem, points: Vec3[], k: number): Promise<Packing | undefined> {
  if (problem.radiusBound(k) <= 0) return undefined;
  const { seed, preview } = problem.job.spec;
  const context = await samplingContext(problem, k, createRandom(seed));
  const resized = await resize(problem, points, k, context);
  const { balls } = await relocateTrapped(problem, resized, context);
  const moved = preview
    ? roundAndFit(problem, balls.centres, balls.radii)
    : await toHardPacking(problem, balls, context.lengthScale);
  const unmoved = points.length === k ? roundAndFit(problem, problem.flatten(points), balls.radii) : moved;
  const best = unmoved.value > moved.value ? unmoved : moved;
  return best.value > 0 ? best : undefined;
}

/** Removes balls until the rest fit, or else adds balls while they fit. */
async function continueCount(problem: PackingProblem, earlier: Vec3[], radius: number): Promise<Balls | undefined> {
  const context = await countContext(problem, radius);
  if (!context) return undefined;
  const fitted = async ({ balls }: SoftMinimum): Promise<Packing | undefined> => {
    const packing = await toHardPacking(problem, balls, context.lengthScale);
    return packing.value >= radius - FIT_TOLERANCE ? packing : undefined;
  };
  const unmoved = roundAndFit(problem, problem.flatten(earlier));
  let best = unmoved.value >= radius - FIT_TOLERANCE ? unmoved : undefined;
  for (let points = earlier, step = 1; !best; step *= CONTINUATION.removalGrowth) {
    if (!points.length || problem.shouldStop()) return undefined;
    const minimum = await relaxPoints(problem, points, context);
    best = await fitted(minimum);
    const excess = -spareCapacity(problem, { ...minimum.balls, value: minimum.radius }, radius);
    const removed = new Set(minimum.byOverlap.slice(0, clamp(Math.max(step, excess), 1, Math.ceil(points.length / 3))));
    points = problem.pointsOf(minimum.balls.centres).filter((_, i) => !removed.has(i));
  }
  for (let step = Infinity; step >= 1 && !problem.shouldStop();) {
    step = clamp(Math.floor(spareCapacity(problem, best, radius)), 1, Math.min(step, best.radii.length));
    const points = problem.pointsOf(best.centres);
    const larger = await fitted(await resize(problem, points, points.length + step, context));
    if (larger) best = larger;
    else step = Math.floor(step / 2);
  }
  return problem.equalBalls(problem.pointsOf(best.centres), radius);
}

/**
 * The best of a few ways to have k balls. The first drops the last balls, or fills the largest holes. The others drop a
 * compressed ball in place of the last, or put the last ball in a smaller hole.
 */
async function resize(
  problem: PackingProblem,
  points: Vec3[],
  k: number,
  context: SamplingContext,
): Promise<SoftMinimum> {
  const radius = context.lengthScale - problem.gap / 2;
  if (points.length === k) return relaxPoints(problem, points, context);
  const trials = problem.job.spec.preview ? 1 : clamp(Math.floor(CONTINUATION.trialBalls / k), 1, CONTINUATION.trials);
  let variants: Vec3[][];
  if (points.length > k) {
    const kept = points.slice(0, k + 1);
    const compressed = trials > 1 ? (await relaxPoints(problem, kept, context)).byOverlap : [];
    variants = [k, ...compressed.slice(0, trials - 1)].map((ball) => kept.toSpliced(ball, 1));
  } else {
    const kept = (await adjustCount(problem, points, k - 1, radius, context)).centres;
    const holes = await findHoles(problem, problem.equalBalls(problem.pointsOf(kept), radius), context, trials);
    variants = holes.map((hole) => [...problem.pointsOf(kept), hole]);
  }
  let best = await relaxPoints(problem, variants[0], context);
  for (const variant of variants.slice(1)) {
    const minimum = await relaxPoints(problem, variant, context);
    if (minimum.radius > best.radius + POLISH_PRESSURE * context.lengthScale) best = minimum;
  }
  return best;
}

/** A ball that the new walls trap in a narrow place limits all the others. It moves to a hole that holds a larger one. */
async function relocateTrapped(
  problem: PackingProblem,
  start: SoftMinimum,
  context: SamplingContext,
): Promise<SoftMinimum> {
  let best = start;
  for (let failures = 0; failures < CONTINUATION.failedRelocations && !problem.shouldStop();) {
    const minRadius = best.radius + CONTINUATION.relocationGain * context.lengthScale;
    const hole = (await findHoles(problem, best.balls, context, 1, { minRadius })).at(0);
    if (!hole) break;
    const points = problem.pointsOf(best.balls.centres).with(best.byOverlap[0], hole);
    const minimum = await relaxPoints(problem, points, context);
    if (minimum.radius > best.radius + POLISH_PRESSURE * context.lengthScale) best = minimum;
    else failures++;
  }
  return best;
}

async function relaxPoints(
  problem: PackingProblem,
  points: Vec3[],
  { lengthScale, random }: SamplingContext,
): Promise<SoftMinimum> {
  const relaxation = new SoftBallRelaxation(problem, points.length, lengthScale);
  relaxation.balls = {
    centres: problem.flatten(points).map((coordinate) => coordinate + INITIAL_JITTER * lengthScale * (random() - 0.5)),
    radii: new Float64Array(points.length).fill(problem.equalRadii ? lengthScale - problem.gap / 2 : lengthScale / 2),
  };
  const radius = await relaxation.relax(CONTINUATION.pressure, POLISH_PRESSURE);
  const { balls, overlaps } = relaxation;
  return { balls, radius, byOverlap: [...overlaps.keys()].sort((a, b) => overlaps[b] - overlaps[a]) };
}
