import { logMean } from '../../numbers.js';
import type { Pace } from '../../run/job.js';
import { logObjective } from '../measure.js';
import type { CheegerGoal, Outline, Refined } from '../shape.js';
import { admit } from './admit.js';
import type { Fence } from './fence.js';
import { logRatio, type Loop } from './loop.js';
import { toLoops, toOutlines } from './outline.js';
import { dropIdlePieces } from './pieces.js';
import { measureCells, playRound, reachOf, type RoundPlan } from './round.js';

/** A run of rounds at one fineness. */
export interface Stage {
  /** The angle that one edge of a free arc spans. Polygons cost about angle² / 24 of the objective. */
  angle: number;
  /** The exponent to work at, which the last stage must take from the goal. */
  alpha: number;
  mostRounds: number;
}

/** A gain counts if it is this share of what polygons cost. */
const SETTLED_GAIN = 0.1;
/** What the barrier may cost, as a share of what polygons cost. */
const BARRIER_COST = 0.05;
/** Vertices that use more than this share of their leeway are still on their way. */
const SETTLED_TRAVEL = 0.3;
/** Rounds on the way are given up after so many that bring no new best. */
const PATIENCE = 2;
/** The least multiplier, against an even share. */
const LEAST_WEIGHT = 1e-4;

/** Takes admissible outlines through the stages, and gives the best admissible ones that it meets. */
export async function tighten(
  start: Refined<Outline>,
  stages: Stage[],
  goal: CheegerGoal,
  fence: Fence,
  pace: Pace,
): Promise<Refined<Outline>> {
  const tightening = new Tightening(start, goal, fence, pace);
  for (const [index, stage] of stages.entries()) {
    if (pace.timeIsUp()) break;
    await tightening.settle(stage, (index + 0.5) / stages.length);
    await tightening.offer(stage);
  }
  return tightening.best;
}

class Tightening {
  best: Refined<Outline>;
  private readonly goal: CheegerGoal;
  private readonly fence: Fence;
  private readonly pace: Pace;
  private loops: Loop[];
  private weights: number[];

  constructor(start: Refined<Outline>, goal: CheegerGoal, fence: Fence, pace: Pace) {
    this.best = start;
    this.goal = goal;
    this.fence = fence;
    this.pace = pace;
    this.loops = toLoops(start.shapes, fence.period);
    this.weights = start.shapes.map(() => 1 / start.shapes.length);
  }

  async settle(stage: Stage, fraction: number): Promise<void> {
    const { goal, fence, pace } = this;
    const cost = (stage.angle ** 2 / 24) * Math.min(1, 2 * stage.alpha - 1);
    let [least, idleRounds] = [Infinity, 0];
    for (let round = 0; round < stage.mostRounds && !pace.timeIsUp(); round++) {
      const { loops, shares, travel } = await playRound(this.loops, this.plan(stage, cost), fence, pace);
      const ratios = measureCells(loops, fence).map((size) => logRatio(size, stage.alpha));
      const value = logMean(ratios, goal.objective === 'max' ? Infinity : 1);
      if (!Number.isFinite(value)) return;
      this.loops = loops;
      if (goal.objective === 'max') this.weights = shares.map((share) => Math.max(share, LEAST_WEIGHT / shares.length));
      pace.show('refine', fraction, () => ({ shapes: toOutlines(loops, fence.period) }));
      const gain = least - value;
      idleRounds = gain > 0 ? 0 : idleRounds + 1;
      least = Math.min(least, value);
      if (travel < SETTLED_TRAVEL ? gain > SETTLED_GAIN * cost : idleRounds < PATIENCE) continue;
      this.loops = dropIdlePieces(loops, goal.alpha, 1, fence.period);
      if (this.loops.length === loops.length) return;
      least = Infinity;
    }
  }

  /** Keeps the loops as the best answer if they are that. If they cannot be made admissible, goes back to it. */
  async offer({ alpha, angle }: Stage): Promise<void> {
    const { loops, fence } = this;
    const shapes = await admit(loops, fence, reachOf(measureCells(loops, fence), alpha, angle), this.pace);
    if (!shapes) {
      this.loops = toLoops(this.best.shapes, fence.period);
      return;
    }
    const logValue = logObjective(shapes, this.goal);
    if (logValue < this.best.logValue) this.best = { ...this.best, shapes, logValue };
  }

  /** For the largest ratio this is the exponential method of multipliers: each round's shares weigh the next. */
  private plan({ alpha, angle }: Stage, cost: number): RoundPlan {
    const { weights } = this;
    const softness = this.goal.objective === 'max' && weights.length > 1 ? (alpha - 0.5) * angle : 1;
    return {
      angle,
      tolerance: BARRIER_COST * cost,
      blend: { alpha, softness, weights, floor: angle ** 2 / weights.length },
    };
  }
}
