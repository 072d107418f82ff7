import { prepareRun } from '../../src/solver/run/solve.ts';

/** A run that has not started, for driving one stage of the solver. */
export async function openRun(problem, options) {
  return (await prepareRun(problem, options)).run;
}

export async function openJob(problem, options) {
  return (await openRun(problem, options)).job;
}
