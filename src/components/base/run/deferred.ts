import { CheegerError } from '../../../solver/core/errors.js';
import type { Result } from '../../../solver/core/types.js';

export type Outcome = Result | CheegerError;

/** The promise of a run's outcome. */
export class Deferred {
  private resolve!: (result: Result | Promise<Result>) => void;
  settled = false;
  readonly promise = handled(new Promise<Result>((resolve) => (this.resolve = resolve)));

  settle(outcome: Outcome): void {
    this.settled = true;
    this.resolve(outcome instanceof CheegerError ? Promise.reject(outcome) : outcome);
  }
}

/** The element shows its errors, so a rejection that nobody waits for is not worth a line in the console. */
export function handled(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}
