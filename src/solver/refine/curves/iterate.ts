import { logMean, MEAN_EXPONENTS } from '../../core/objective.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { CheegerObjective } from '../../core/shape.js';
import { countVertices, measureCells, type CellLoop } from '../../geometry/loops.js';
import { clamp, sum } from '../../numerics/scalars.js';
import type { InnerBoundary } from './boundary.js';
import { logRatios } from './cells.js';
import {
  ACTIVE_BOUND_STEP,
  BARRIER_TOLERANCE,
  COMPLEMENTARITY_TOLERANCE,
  MAX_STALLED_STEPS,
  MIN_ADAPTIVE_SCALE,
  MIN_GAIN,
  MIN_MULTIPLIER,
  MIN_SLENDER_GAIN,
  TRUST_MARGIN,
  WORK_PER_WALL_VERTEX,
} from './parameters.js';
import { removeUnprofitablePieces } from './pieces.js';
import type { CurveStage } from './schedule.js';
import { takeStep } from './step/step.js';

export interface CurveIterate {
  loops: CellLoop[];
  /** One for each cell. They stay equal unless the objective is the largest ratio. */
  multipliers: number[];
  /** See `stageValue`. */
  value: number;
  converged: boolean;
  /** The length that the next step is expected to have, in trust radii. */
  expectedStep: number;
}

export interface StageContext {
  stage: CurveStage;
  goal: CheegerObjective;
  boundary: InnerBoundary;
  scheduler: Scheduler;
  onStep?(loops: CellLoop[]): void;
  /** Counts the vertices of every step, trial steps included. */
  counter: { work: number };
}

/**
 * Takes steps until convergence, or `maxSteps`. The result is not verified, and is missing if a step broke down. The
 * largest ratio is minimised by the exponential method of multipliers (Kort and Bertsekas, 1972).
 */
export async function iterate(
  start: CurveIterate,
  maxSteps: number,
  trustScale: number,
  context: StageContext,
): Promise<CurveIterate | undefined> {
  const { stage, goal, boundary, scheduler } = context;
  const { angle, alpha, error } = stage;
  const k = start.multipliers.length;
  const isMax = goal.objective === 'max' && k > 1;
  const temperature = isMax ? stage.temperature : 1;
  const minGain = significantGain(start.loops, context);
  let { loops, multipliers, expectedStep } = start;
  let [lowest, stalledSteps, converged] = [Infinity, 0, false];
  for (let count = 0; count < maxSteps && !converged; count++) {
    const objective = { alpha, temperature, multipliers, baseWeight: angle ** 2 / k };
    const scale = clamp(TRUST_MARGIN * expectedStep, MIN_ADAPTIVE_SCALE, 1);
    const step = await takeStep(
      loops,
      { objective, angle, trustScale: scale * trustScale, tolerance: BARRIER_TOLERANCE * error },
      boundary,
      scheduler,
    );
    context.counter.work += countVertices(loops) + WORK_PER_WALL_VERTEX * boundary.walls.count;
    if (!step) return;
    const { softmax } = step;
    const isTruncated = scale < 1 && step.relativeStep > ACTIVE_BOUND_STEP;
    const relativeStep = (expectedStep = isTruncated ? 1 : scale * step.relativeStep);
    const value = stageValue(step.loops, context);
    if (!Number.isFinite(value)) return;
    context.onStep?.(step.loops);
    stalledSteps = value < lowest - minGain ? 0 : stalledSteps + 1;
    lowest = Math.min(lowest, value);

    const isComplementary =
      !isMax ||
      complementarityGap(logRatios(step.loops, boundary.period, alpha), softmax) < COMPLEMENTARITY_TOLERANCE * error;
    const maxStalled = relativeStep > ACTIVE_BOUND_STEP || !isComplementary ? MAX_STALLED_STEPS : 1;
    const isStationary = (relativeStep < stage.stepTolerance && isComplementary) || stalledSteps >= maxStalled;
    loops = isStationary ? removeUnprofitablePieces(step.loops, goal.alpha, boundary) : step.loops;
    converged = isStationary && loops === step.loops;
    if (isMax) multipliers = softmax.map((weight) => Math.max(weight, (MIN_MULTIPLIER * angle) / k));
  }
  return { loops, multipliers, value: stageValue(loops, context), converged, expectedStep };
}

/** The logarithm of the objective at the stage's α, up to a constant. */
export function stageValue(loops: CellLoop[], { stage, goal, boundary }: StageContext): number {
  return logMean(logRatios(loops, boundary.period, stage.alpha), MEAN_EXPONENTS[goal.objective]);
}

/** The least decrease that counts. Slender cells converge slowly, so it falls with the isoperimetric quotient. */
export function significantGain(loops: CellLoop[], { stage, boundary }: StageContext): number {
  const quotients = measureCells(loops, boundary.period).map(
    ({ perimeter, area }) => (4 * Math.PI * area) / perimeter ** 2,
  );
  const least = quotients.length > 1 ? MIN_SLENDER_GAIN : 0;
  return stage.error * Math.max(least, MIN_GAIN * Math.min(1, ...quotients) ** 2);
}

/** Zero when only cells with the largest ratio have any weight. */
function complementarityGap(logs: number[], weights: number[]): number {
  return Math.max(...logs) - sum(logs.map((log, cell) => log * weights[cell]));
}
