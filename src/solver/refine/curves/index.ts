// Refines plane Cheeger sets and clusters: minimises the true objective over polygons (docs/refinement.md).
//
// 1. start/ contours the phase field into feasible polygons.
// 2. schedule.ts lists stages of ever finer polygons, with continuation in α.
// 3. stage.ts solves a stage by trust-region steps (step/), and tries non-local moves (moves/) in between.
// 4. feasibility.ts verifies the iterates. The best verified one is the result, so its value is an upper bound.
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { PlaneRegion } from '../../core/region.js';
import { untilDeadline, type Scheduler } from '../../core/scheduler.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../core/shape.js';
import { wallTolerance, wallVertices } from '../../domain/plane/wall-tolerance.js';
import { countVertices, type CellLoop } from '../../geometry/loops.js';
import { coarsenBoundary, innerBoundary, type InnerBoundary } from './boundary.js';
import { freeRadii, toLoops, toOutlines } from './cells.js';
import type { CurveIterate, StageContext } from './iterate.js';
import {
  COARSE_ANGLE,
  heuristics,
  MAX_FINER_RANKING_ALPHA,
  MAX_VERTICES_PAST_DEADLINE,
  MAX_WALL_VERTICES,
  MS_PER_WALL_VERTEX,
  WALL_ERROR,
} from './parameters.js';
import { coarseSchedule, fineSchedule, type CurveStage } from './schedule.js';
import { feasibleOutlines, StageSolver } from './stage.js';
import { initialShapes } from './start/index.js';

export { simpleSet } from './start/simple-set.js';

/** Refines a field's contours with few vertices: enough to rank fields. */
export async function refineCoarse(job: Job, field: Field, goal: CheegerObjective): Promise<RefinedShapes<Outline>> {
  // The discretisation error depends on the shape, so the distant local minima of one set need finer polygons to rank.
  const isFiner = field.cells.length === 1 && !job.region.convex && goal.alpha <= MAX_FINER_RANKING_ALPHA;
  const boundary = boundaryFor(job, goal, isFiner ? WALL_ERROR.finerRanking : WALL_ERROR.ranking);
  const start = await initialShapes(field, goal, boundary, job);
  return runSchedule(start, coarseSchedule(start.shapes, field.epsilon, goal.alpha, isFiner), goal, boundary, job);
}

/** Refines feasible shapes to full accuracy. They may come from another α. The result is never worse than they are. */
export async function refineFine(
  job: Job,
  start: RefinedShapes<Outline>,
  goal: CheegerObjective,
): Promise<RefinedShapes<Outline>> {
  const measured = { ...start, logValue: logObjective(start.shapes, goal) };
  const region = job.region as PlaneRegion;
  const tolerance = toleranceFor(
    region,
    goal,
    WALL_ERROR[start.shapes.length > 1 ? 'cluster' : 'set'],
    MAX_WALL_VERTICES.final,
  );
  if (job.shouldStop(MS_PER_WALL_VERTEX * wallVertices(region, tolerance))) return measured;
  const boundary = innerBoundary(region, tolerance);
  return runSchedule(measured, fineSchedule(start.shapes.length, goal.alpha), goal, boundary, job);
}

/** The walls for a coarse refinement, with this relative error. */
export function boundaryFor(job: Job, goal: CheegerObjective, error: number): InnerBoundary {
  const region = job.region as PlaneRegion;
  return innerBoundary(region, toleranceFor(region, goal, error, MAX_WALL_VERTICES.ranking));
}

/** Moving all walls in by d raises the objective by the relative error α d × (length of the walls) / (area). */
function toleranceFor(region: PlaneRegion, { alpha }: CheegerObjective, error: number, maxVertices: number): number {
  return Math.max((error * region.measure) / (alpha * region.wallMeasure), wallTolerance(region, maxVertices));
}

/** Solves the stages in turn, and gives the best feasible shapes met on the way. */
export async function runSchedule(
  start: RefinedShapes<Outline>,
  stages: CurveStage[],
  goal: CheegerObjective,
  boundary: InnerBoundary,
  job: Job,
): Promise<RefinedShapes<Outline>> {
  const { period } = boundary;
  const k = start.shapes.length;
  const counter = { work: 0 };
  let best = start;
  let unverified: { loops: CellLoop[]; context: StageContext } | undefined;
  let current: CurveIterate = {
    loops: toLoops(start.shapes, period),
    multipliers: Array<number>(k).fill(1 / k),
    value: Infinity,
    converged: false,
    expectedStep: stages[0].angle < COARSE_ANGLE ? 0 : 1,
  };

  const onFeasible = (shapes: Outline[]): void => {
    unverified = undefined;
    const logValue = logObjective(shapes, goal);
    if (logValue < best.logValue) best = { ...best, shapes, logValue };
  };
  const solveStage = async (stage: CurveStage, progress: number, scheduler: Scheduler): Promise<void> => {
    const onStep = (loops: CellLoop[]): void => {
      unverified = { loops, context };
      job.report('refine', progress, () => ({ shapes: toOutlines(loops, period) }));
    };
    const context = {
      stage,
      goal,
      boundary: stageBoundary(stage, current.loops, boundary),
      scheduler,
      onStep,
      counter,
    };
    current = await new StageSolver(current, context, onFeasible).solve();
  };

  const completed = await untilDeadline(job, async (scheduler) => {
    for (const [index, stage] of stages.entries()) {
      await solveStage(stage, index / stages.length, scheduler);
    }
    return true;
  });
  if (!completed && unverified && countVertices(unverified.loops) <= MAX_VERTICES_PAST_DEADLINE) {
    const shapes = await feasibleOutlines(unverified.loops, k, { ...unverified.context, scheduler: job });
    if (shapes) onFeasible(shapes);
  }
  return { ...best, work: counter.work };
}

function stageBoundary(
  { alpha, angle, usesFullWalls }: CurveStage,
  loops: CellLoop[],
  boundary: InnerBoundary,
): InnerBoundary {
  if (usesFullWalls || !heuristics.coarseWalls) return boundary;
  return coarsenBoundary(boundary, Math.min(...freeRadii(loops, boundary.period, alpha)), angle);
}
