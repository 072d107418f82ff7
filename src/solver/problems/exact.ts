import type { Answer, Job } from '../core/job.js';
import { cheegerConstant, cheegerOutline } from '../exact/convex.js';
import { requireConvex } from '../exact/require-convex.js';

export const tasks = {};

/** The Cheeger set of a convex plane domain, by Kawohl and Lachand-Robert's formula. */
export async function solve(job: Job): Promise<Answer> {
  const region = requireConvex(job.site);
  const formulaValue = cheegerConstant(region);
  await job.breathe();
  return { shapes: [{ pieces: [[cheegerOutline(region)]], cutLength: 0 }], formulaValue, foundBy: 'formula' };
}
