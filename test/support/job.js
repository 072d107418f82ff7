import { prepareRun } from '../../src/solver/run/solve.ts';

/** A run that has not started, for driving one stage of the solver. */
export async function openRun(problem, options) {
  return (await prepareRun(problem, options)).run;
}

export async function openJob(problem, options) {
  return (await openRun(problem, options)).job;
}

/** A clock that advances by a millisecond whenever it is read, so that a deadline passes at a repeatable point. */
export function countingClock() {
  let time = 0;
  return () => time++;
}
