import type { Job, Solution } from '../../core/job.js';
import { loadChunk } from '../../core/load-chunk.js';
import type { PlaneRegion } from '../../core/region.js';
import type { PartitionProblem } from './problem.js';
import type { Partition } from './refine.js';

/** An error in the areas on the ground that is worth a warning. */
const MAX_GROUND_ERROR = 1e-4;
/** Split cells that a warning lists. */
const MAX_LISTED = 5;

/** The last step of a run: the areas on the ground, and the warnings. */
export async function toSolution(
  job: Job,
  problem: PartitionProblem,
  planar: Partition,
): Promise<Pick<Solution, 'shapes' | 'warnings'>> {
  const { partition, error } = job.ground
    ? await (
        await loadChunk('The correction for the globe', import('./ground.js'))
      ).correctForGround(job, problem, planar)
    : { partition: planar, error: 0 };
  const { shapes } = partition;
  const warnings: string[] = [];
  if (error > MAX_GROUND_ERROR)
    warnings.push(
      `The areas on the ground are up to ${(100 * error).toPrecision(2)}% from their shares. Try another seed.`,
    );
  const split = shapes.flatMap(({ pieces }, cell) => (pieces.length > 1 ? cell + 1 : []));
  if (split.length && (job.region as PlaneRegion).rings.every(({ piece }) => piece === 0)) {
    const list = split.slice(0, MAX_LISTED).join(', ') + (split.length > MAX_LISTED ? ', …' : '');
    const subject = split.length > 1 ? `Cells ${list} of ${shapes.length} are` : `Cell ${list} of ${shapes.length} is`;
    warnings.push(`${subject} in several pieces. Set the option connected to keep each cell in one.`);
  }
  return { shapes, warnings };
}
