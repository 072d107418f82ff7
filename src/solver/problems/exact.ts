import type { Job, Solution } from '../core/job.js';
import type { PlaneRegion } from '../core/region.js';
import { cheegerConstant, cheegerOutline } from '../exact/convex.js';

export const tasks = {};

/** The Cheeger set of a convex plane domain, by Kawohl and Lachand-Robert's formula. */
export async function solve(job: Job): Promise<Solution> {
  const region = job.region as PlaneRegion;
  const formulaValue = cheegerConstant(region);
  await job.yield();
  return { shapes: [{ pieces: [[cheegerOutline(region)]], cutLength: 0 }], formulaValue, foundBy: 'formula' };
}
