import { CheegerError } from '../../../solver/core/errors.js';
import type { Result } from '../../../solver/core/types.js';

export type RunOutcome = Result | CheegerError;

/** The promise of a run's outcome. */
export class Deferred {
  private resolve!: (result: Result | Promise<Result>) => void;
  settled = false;
  readonly promise = markHandled(new Promise<Result>((resolve) => (this.resolve = resolve)));

  settle(outcome: RunOutcome): void {
    this.settled = true;
    this.resolve(outcome instanceof CheegerError ? Promise.reject(outcome) : outcome);
  }
}

/** The element shows its errors, so a rejection that nobody waits for is not worth a line in the console. */
export function markHandled(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}
