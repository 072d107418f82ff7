import { measureShape } from '../../core/measure.js';
import type { Outline } from '../../core/shape.js';
import { clamp } from '../../numerics/scalars.js';
import type { CurveMove } from './moves/move.js';
import { bridgeGaps, cutNecks } from './moves/necks.js';
import { passObstacles } from './moves/obstacles.js';
import { nucleatePieces, transferPieces } from './moves/pieces.js';
import { scaleInWedges, shrinkInclusions } from './moves/scale.js';
import { slideEnds } from './moves/slide.js';
import {
  CLUSTER_ANGLES,
  COARSE_ANGLE,
  FINAL_STEP_TOLERANCE,
  heuristics,
  MANY_CELLS,
  MAX_MANY_CELLS_FACTOR,
  MIN_CONTINUATION_ALPHA,
  RANKING_ANGLE,
  SET_ANGLES,
  STEP_TOLERANCE,
  TEMPERATURE,
  WORK_BUDGET,
} from './parameters.js';

/** Steps at one resolution and one α. */
export interface CurveStage {
  /** The angle that one edge of a free arc spans. */
  angle: number;
  alpha: number;
  /** The relative discretisation error, angle² / 24. It is scaled down near the critical α, as all differences are. */
  error: number;
  /** τ of the smooth maximum, where the objective is the largest ratio. */
  temperature: number;
  /** The stage has converged when no vertex uses more than this fraction of its step bound. */
  stepTolerance: number;
  /** Whether the walls are left uncoarsened. */
  usesFullWalls?: boolean;
  /** The limit on steps × vertices / angle. */
  workBudget: number;
  moves: CurveMove[];
}

const MOVES = {
  slideEnds,
  scaleInWedges,
  shrinkInclusions,
  passObstacles,
  cutNecks,
  bridgeGaps,
  nucleatePieces,
  transferPieces,
};

export function coarseSchedule(shapes: Outline[], epsilon: number, alpha: number, isFiner: boolean): CurveStage[] {
  const { perimeter, measure } = measureShape(shapes[0]);
  const stages: CurveStage[] = [];
  // A large α has a small trust radius. So α doubles from the value whose arcs are as round as the field's corners.
  const firstAlpha = heuristics.alphaContinuation
    ? Math.max(MIN_CONTINUATION_ALPHA, measure / perimeter / epsilon)
    : alpha;
  for (let lower = firstAlpha; lower < alpha; lower *= 2)
    stages.push(createStage(COARSE_ANGLE, lower, ['slideEnds', 'nucleatePieces']));
  stages.push(stageWithAllMoves(COARSE_ANGLE, alpha), {
    ...createStage(RANKING_ANGLE, alpha, ['slideEnds']),
    stepTolerance: finalStepTolerance(shapes.length),
  });
  if (isFiner) stages.push(createStage(SET_ANGLES[0], alpha, []));
  return stages;
}

export function fineSchedule(k: number, alpha: number): CurveStage[] {
  const [middle, last] = (k === 1 ? SET_ANGLES : CLUSTER_ANGLES).map((angle) =>
    createStage(angleFactor(k) * angle, alpha, ['shrinkInclusions']),
  );
  return [middle, { ...last, alpha, stepTolerance: finalStepTolerance(k), usesFullWalls: true }];
}

export function stageWithAllMoves(angle: number, alpha: number): CurveStage {
  return createStage(angle, alpha, Object.keys(MOVES) as (keyof typeof MOVES)[]);
}

/** The factorisation's cost grows faster than k, so many cells get fewer vertices each. */
function angleFactor(k: number): number {
  return clamp(Math.sqrt(k / MANY_CELLS), 1, MAX_MANY_CELLS_FACTOR);
}

/** Among many cells some always drift, and what that leaves to gain is far below their discretisation error. */
function finalStepTolerance(k: number): number {
  return FINAL_STEP_TOLERANCE * angleFactor(k) ** 2;
}

function createStage(angle: number, targetAlpha: number, moveNames: (keyof typeof MOVES)[]): CurveStage {
  // Too near the critical α = ½, the discretisation error would exceed what a cell gains by growing.
  const alpha = Math.max(targetAlpha, 0.5 + angle ** 2 / 4);
  const error = (angle ** 2 / 24) * Math.min(1, 2 * alpha - 1);
  // Below the noise of resampling, the temperature would make the multipliers oscillate.
  const temperature = Math.max(TEMPERATURE * angle * (alpha - 0.5), angle ** 2 / 24);
  const moves = moveNames.filter((name) => heuristics[name]).map((name) => MOVES[name]);
  return { angle, alpha, error, temperature, stepTolerance: STEP_TOLERANCE, workBudget: WORK_BUDGET, moves };
}
