import type { Outline } from '../../core/shape.js';
import { countVertices, measureCells, type CellLoop } from '../../geometry/loops.js';
import type { InnerBoundary } from './boundary.js';
import { toLoops } from './cells.js';
import { restoreFeasibility } from './feasibility.js';
import { iterate, significantGain, stageValue, type CurveIterate, type StageContext } from './iterate.js';
import type { MoveContext } from './moves/move.js';
import { MIN_TRUST_SCALE, STEPS_PER_VERIFICATION } from './parameters.js';
import { fillEmptyHoles } from './pieces.js';
import { trustRadii } from './step/step.js';
import { untangle } from './untangle.js';

/** Solves one stage: steps until convergence, with the stage's moves in between. Its iterate stays feasible. */
export class StageSolver implements MoveContext {
  readonly boundary: InnerBoundary;
  readonly alpha: number;
  private current: CurveIterate;
  private trustScale = 1;
  private trialSteps = 0;

  constructor(
    start: CurveIterate,
    private readonly context: StageContext,
    private readonly onFeasible: (outlines: Outline[]) => void,
  ) {
    this.current = {
      ...start,
      value: Infinity,
      converged: false,
      expectedStep: start.converged ? 0 : start.expectedStep,
    };
    this.alpha = context.stage.alpha;
    this.boundary = context.boundary;
  }

  get loops(): CellLoop[] {
    return this.current.loops;
  }

  get exhausted(): boolean {
    return this.trialSteps >= this.stepBudget();
  }

  async solve(): Promise<CurveIterate> {
    const { moves } = this.context.stage;
    await this.context.scheduler.yield();
    await this.descend(STEPS_PER_VERIFICATION + (moves.length > 0 ? 0 : this.stepBudget()));
    for (const move of moves) {
      await move(this);
      await this.descend(this.stepBudget());
    }
    return this.current;
  }

  improves(loops: CellLoop[]): boolean {
    const { context } = this;
    return stageValue(loops, context) < stageValue(this.loops, context) - significantGain(this.loops, context);
  }

  async attempt(loops: CellLoop[], maxSteps: number): Promise<boolean> {
    if (this.exhausted) return false;
    const outlines = await feasibleOutlines(loops, this.current.multipliers.length, this.context);
    this.trialSteps += outlines ? maxSteps : 1;
    const trial =
      outlines && (await this.iterateTrial(toLoops(outlines, this.boundary.period), maxSteps, this.boundary));
    const threshold = this.current.value - significantGain(this.loops, this.context);
    return trial !== undefined && trial.value < threshold && this.accept(trial);
  }

  async relaxWithin(boundary: InnerBoundary): Promise<CellLoop[] | undefined> {
    if (this.exhausted) return;
    this.trialSteps += STEPS_PER_VERIFICATION;
    const trial = await this.iterateTrial(fillEmptyHoles(this.loops, boundary), STEPS_PER_VERIFICATION, boundary);
    return trial && untangle(trial.loops, boundary, this.context.scheduler);
  }

  /** Steps that cannot be made feasible are taken again in a trust region of half the size. */
  private async descend(maxSteps: number): Promise<void> {
    for (let steps = 0; steps < maxSteps && !this.current.converged && this.trustScale >= MIN_TRUST_SCALE;) {
      const next = await iterate(this.current, STEPS_PER_VERIFICATION, this.trustScale, this.context);
      if (next && (await this.accept(next))) steps += STEPS_PER_VERIFICATION;
      else this.trustScale /= 2;
    }
  }

  private iterateTrial(
    loops: CellLoop[],
    maxSteps: number,
    boundary: InnerBoundary,
  ): Promise<CurveIterate | undefined> {
    const context = { ...this.context, boundary, onStep: undefined };
    return iterate({ ...this.current, loops, expectedStep: 1 }, maxSteps, this.trustScale, context);
  }

  private async accept(next: CurveIterate): Promise<boolean> {
    const outlines = await feasibleOutlines(next.loops, next.multipliers.length, this.context);
    if (!outlines) return false;
    this.current = { ...next, loops: toLoops(outlines, this.boundary.period) };
    this.onFeasible(outlines);
    return true;
  }

  private stepBudget(): number {
    const { workBudget, angle } = this.context.stage;
    return STEPS_PER_VERIFICATION + (workBudget * angle) / countVertices(this.loops);
  }
}

/**
 * Feasible outlines of k cells within the trust radius of the loops that a step or a move has left, if there are any.
 */
export async function feasibleOutlines(
  loops: CellLoop[],
  k: number,
  { stage, boundary, scheduler }: StageContext,
): Promise<Outline[] | undefined> {
  const maxOverlaps = trustRadii(measureCells(loops, boundary.period), stage.alpha, stage.angle);
  if (maxOverlaps.length < k) return;
  return restoreFeasibility(await untangle(loops, boundary, scheduler), maxOverlaps, boundary, scheduler);
}
