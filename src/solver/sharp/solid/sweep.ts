import type { Pace } from '../../run/job.js';

export type Breath = Pick<Pace, 'breathe'>;

/** A few milliseconds of the costliest work that is done for one vertex or triangle. */
const CHUNK = 256;

/** Visits 0 to count − 1, and breathes on the way. */
export async function sweep(pace: Breath, count: number, visit: (index: number) => void): Promise<void> {
  for (let from = 0; from < count; from += CHUNK) {
    visitRange(from, Math.min(count, from + CHUNK), visit);
    await pace.breathe();
  }
}

function visitRange(from: number, to: number, visit: (index: number) => void): void {
  for (let index = from; index < to; index++) visit(index);
}
