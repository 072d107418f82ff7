import { describeCount, tooLarge } from '../../core/messages.js';
import { BASE_FILL_STEPS, FILL_STEPS_PER_CURVE, MAX_CROSSINGS } from '../limits.js';

/** Keeps the work on an outline near linear, by refusing one in which too many curves are close to too many others. */
export class FillBudget {
  private steps: number;
  private crossings = 0;

  constructor(curves: number) {
    this.steps = BASE_FILL_STEPS + FILL_STEPS_PER_CURVE * curves;
  }

  spend(steps: number): void {
    if ((this.steps -= steps) >= 0) return;
    throw tooLarge('The outline is too complex: too many curves run close together. Simplify it.');
  }

  countCrossing(): void {
    if (++this.crossings <= MAX_CROSSINGS) return;
    throw tooLarge(`The outline crosses itself more than ${describeCount(MAX_CROSSINGS)} times. Simplify it.`);
  }
}
