import type { Pace } from '../../core/job.js';

export type Breath = Pick<Pace, 'breathe'>;

/** A few milliseconds of the work that is done for one vertex or triangle. */
const CHUNK = 256;
/** The same, where each visit may meet thousands of a fine wall's triangles. */
export const WALL_CHUNK = 16;

/** Visits 0 to count − 1, and breathes on the way. */
export async function sweep(pace: Breath, count: number, visit: (index: number) => void, chunk = CHUNK): Promise<void> {
  for (let from = 0; from < count; from += chunk) {
    visitRange(from, Math.min(count, from + chunk), visit);
    await pace.breathe();
  }
}

/** Gives what the work gives, or nothing if the time runs out first. Its breath throws then, so it need not watch the clock. */
export async function withinTime<T>(pace: Pace, work: (breath: Breath) => Promise<T>): Promise<T | undefined> {
  const timeIsUp = new Error('The time is up.');
  const breathe = async (): Promise<void> => {
    await pace.breathe();
    if (pace.timeIsUp()) throw timeIsUp;
  };
  try {
    await breathe();
    return await work({ breathe });
  } catch (error) {
    if (error !== timeIsUp) throw error;
    return undefined;
  }
}

function visitRange(from: number, to: number, visit: (index: number) => void): void {
  for (let index = from; index < to; index++) visit(index);
}
