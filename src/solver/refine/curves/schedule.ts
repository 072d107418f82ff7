import { measureShape } from '../../core/measure.js';
import type { Outline } from '../../core/shape.js';
import { clamp } from '../../numerics/scalars.js';
import { passIslands } from './leaps/islands.js';
import type { Leap } from './leaps/leap.js';
import { bridgeGaps, cutNecks } from './leaps/necks.js';
import { handOverRooms, sowRooms } from './leaps/rooms.js';
import { slideCaps } from './leaps/slide.js';
import { climbWedges, shrinkDrops } from './leaps/zoom.js';

/** Rounds at one fineness. */
export interface Stage {
  /** The angle that one edge of a free arc spans. */
  angle: number;
  /** The exponent to work at. */
  alpha: number;
  /** What polygons cost the objective, angle² / 24; scaled down near the critical α, where little else matters. */
  cost: number;
  /** How far below the largest log ratio another still counts, where the largest is the objective. */
  softness: number;
  /** The stage ends when no vertex uses more than this share of its leeway. */
  restingTravel: number;
  /** Whether the stage works against every corner of the walls, and not a coarser fence. */
  exactWalls?: boolean;
  leaps: Leap[];
}

export interface Schedule {
  stages: Stage[];
  /** A coarse stage to go back to, if cells turn out to have far to go. */
  detour: Stage;
}

const ROUGH_ANGLE = 0.3;
const SKETCH_ANGLE = 0.12;
const CLUSTER_ANGLES = [0.05, 0.02];
const SET_ANGLES = [0.03, 0.006];
/** The factorisation grows faster than k, so beyond this many cells they get fewer vertices, at a cost of up to 6e-5. */
const MANY_CELLS = 24;
const MAX_COARSENING = 1.8;
/** A stage that another follows may leave a little to that. */
const PASSING_TRAVEL = 0.3;
const LAST_TRAVEL = 0.12;
const SOFTNESS = 0.3;

/** At a large α corners are too tight to travel far, so α rises by steps from where they are as round as the field's. */
export function sketchSchedule(shapes: Outline[], epsilon: number, alpha: number, isFine: boolean): Schedule {
  const { perimeter, measure } = measureShape(shapes[0]);
  const stages: Stage[] = [];
  for (let lower = Math.max(2, measure / perimeter / epsilon); lower < alpha; lower *= 2)
    stages.push(stageAt(ROUGH_ANGLE, lower, [slideCaps, sowRooms]));
  const detour = roughStage(alpha);
  const last = { ...stageAt(SKETCH_ANGLE, alpha, [slideCaps]), restingTravel: lastTravel(shapes.length) };
  return { stages: [...stages, detour, last, ...(isFine ? [stageAt(SET_ANGLES[0], alpha, [])] : [])], detour };
}

export function finishSchedule(k: number, alpha: number): Schedule {
  const [middle, last] = (k === 1 ? SET_ANGLES : CLUSTER_ANGLES).map((angle) =>
    stageAt(coarsening(k) * angle, alpha, [shrinkDrops]),
  );
  return {
    stages: [middle, { ...last, alpha, restingTravel: lastTravel(k), exactWalls: true }],
    detour: roughStage(alpha),
  };
}

function coarsening(k: number): number {
  return clamp(Math.sqrt(k / MANY_CELLS), 1, MAX_COARSENING);
}

/** Among many cells some always drift, and what that leaves to gain is far less than their coarser polygons cost. */
function lastTravel(k: number): number {
  return LAST_TRAVEL * coarsening(k) ** 2;
}

function roughStage(alpha: number): Stage {
  return stageAt(ROUGH_ANGLE, alpha, [
    slideCaps,
    climbWedges,
    shrinkDrops,
    passIslands,
    cutNecks,
    bridgeGaps,
    sowRooms,
    handOverRooms,
  ]);
}

/** Keeps off the critical α = ½, where the cost of polygons would drown what a cell gains by growing. */
function stageAt(angle: number, wanted: number, leaps: Leap[]): Stage {
  const alpha = Math.max(wanted, 0.5 + angle ** 2 / 4);
  const cost = (angle ** 2 / 24) * Math.min(1, 2 * alpha - 1);
  // A softness below the noise of redrawing would throw the multipliers about.
  const softness = Math.max(SOFTNESS * angle * (alpha - 0.5), angle ** 2 / 24);
  return { angle, alpha, cost, softness, restingTravel: PASSING_TRAVEL, leaps };
}
