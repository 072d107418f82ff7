import type { Job } from '../../core/job.js';
import { createRandom } from '../../numerics/random.js';
import { ComponentProblem } from '../component.js';
import { lengthScaleOf, type Packing } from '../feasibility.js';
import { MIN_SCALE_FRACTION } from '../parameters.js';
import { PackingProblem, type Component } from '../problem.js';
import { samplingContext } from '../sampling.js';
import { monotonicHopping } from './monotonic-hopping.js';
import { ThresholdHopping, type ChainInput, type ChainOutput } from './threshold-hopping.js';

export interface HoppingInput extends ChainInput {
  /** If given, the task does monotonic hopping from this packing, and runs no chain. */
  elite?: Packing;
  component?: Component;
  radii: readonly number[];
  seeds: number[];
}

interface HoppingOutput extends ChainOutput {
  work: number;
}

/** One task of a round of the search, which any worker can do. */
export async function hoppingTask(job: Job, input: HoppingInput): Promise<HoppingOutput> {
  const { best, elite, component, radii, seeds, maxWork } = input;
  const problem = component ? new ComponentProblem(job, component) : new PackingProblem(job, 0, radii);
  const context = await samplingContext(problem, best.radii.length, createRandom(...seeds));
  context.lengthScale = Math.max(lengthScaleOf(problem, best), MIN_SCALE_FRACTION * context.lengthScale);
  if (elite) {
    const balls = await monotonicHopping(problem, elite, context, maxWork);
    return {
      candidates: balls === elite ? [] : [{ balls, estimate: balls.value }],
      outcomes: [],
      ends: [],
      work: problem.work,
    };
  }
  return { ...(await new ThresholdHopping(problem, input, context).run()), work: problem.work };
}
