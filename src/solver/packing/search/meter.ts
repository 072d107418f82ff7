import type { SolverState } from '../../core/job.js';
import type { Arena } from '../arena.js';
import { FIELD_SHARE } from '../first.js';
import { searchWork } from './search.js';

/** The work that the user's effort buys from here on, and the progress bar that follows it. */
export class Meter {
  private readonly arena: Arena;
  private readonly began: number;
  private readonly budget: number;

  constructor(arena: Arena, k: number) {
    this.arena = arena;
    this.began = arena.work;
    this.budget = arena.job.spec.effort * searchWork(arena, k);
  }

  get goesOn(): boolean {
    return this.arena.work - this.began < this.budget && !this.arena.job.shouldStop();
  }

  show(stage: 'refine' | 'search', frame: () => SolverState, urgent: boolean): void {
    const spent = this.budget ? (this.arena.work - this.began) / this.budget : 1;
    this.arena.job.report(stage, FIELD_SHARE + (1 - FIELD_SHARE) * spent, frame, urgent);
  }
}
