import { describeCount, tooLarge } from '../../core/messages.js';
import { MAX_CROSSINGS } from '../limits.js';

/** Steps that any outline may take, and more for each of its curves. A step compares two curves, or parts of them. */
const BASE_STEPS = 10_000_000;
const STEPS_PER_CURVE = 200;

/** Keeps the work on an outline near linear, by refusing one in which too many curves meet too many others. */
export class Budget {
  private steps: number;
  private crossings = 0;

  constructor(curves: number) {
    this.steps = BASE_STEPS + STEPS_PER_CURVE * curves;
  }

  spend(steps: number): void {
    if ((this.steps -= steps) >= 0) return;
    throw tooLarge('The outline is too tangled: too many curves run close together. Simplify it.');
  }

  countCrossing(): void {
    if (++this.crossings <= MAX_CROSSINGS) return;
    throw tooLarge(`The outline crosses itself more than ${describeCount(MAX_CROSSINGS)} times. Simplify it.`);
  }
}
