import type { SolverState } from '../../core/job.js';
import { FIELD_FRACTION, MAX_BUDGET_BALLS, MIN_SEARCH_WORK, SEARCH_WORK_AT_30 } from '../parameters.js';
import type { PackingProblem } from '../problem.js';

/** The work of a search at effort 1. It grows slowly beyond 30 balls, where lattice starts matter more than hops. */
export function searchWork({ dimension }: PackingProblem, k: number): number {
  return Math.max(
    MIN_SEARCH_WORK,
    SEARCH_WORK_AT_30[dimension] * (Math.min(k, MAX_BUDGET_BALLS) / 30) ** (k < 30 ? 1.5 : 1 / dimension),
  );
}

/** The work that `effort` allows, as a multiple of `unitWork`, from here on. Progress is the fraction of it that is spent. */
export class WorkBudget {
  private readonly initialWork: number;
  private readonly total: number;

  constructor(
    private readonly problem: PackingProblem,
    unitWork: number,
  ) {
    this.initialWork = problem.work;
    this.total = problem.job.spec.effort * unitWork;
  }

  /** Whether both work and time are left. */
  remains(): boolean {
    return this.problem.work - this.initialWork < this.total && !this.problem.job.shouldStop();
  }

  report(stage: 'refine' | 'search', state: () => SolverState, force: boolean): void {
    const spent = this.total ? (this.problem.work - this.initialWork) / this.total : 1;
    this.problem.job.report(stage, FIELD_FRACTION + (1 - FIELD_FRACTION) * spent, state, force);
  }
}
