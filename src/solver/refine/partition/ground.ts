// A map of the globe does not keep areas. A fixed-point iteration corrects the areas in the plane until those on the
// ground are in the right proportions. It converges fast, since a cell that changes a little keeps its mean scale.
import type { Job } from '../../core/job.js';
import { AREA_TOLERANCE, MAX_GROUND_CORRECTIONS } from './parameters.js';
import { inProportion, type PartitionProblem } from './problem.js';
import { polishNetwork, stripPartition, type Partition } from './refine.js';

/** The partition with the right areas on the ground, or the nearest found, and the largest relative error left. */
export async function correctForGround(
  job: Job,
  problem: PartitionProblem,
  planar: Partition,
): Promise<{ partition: Partition; error: number }> {
  // The answer is not valid until this is done.
  const scheduler = { ...job, shouldStop: () => false };
  let best = { partition: planar, error: Infinity };
  let partition: Partition | undefined = planar;
  let { areas } = problem;
  for (let iteration = 0; partition; iteration++) {
    const ratios = inProportion(
      partition.shapes.map(({ pieces }) => job.ground!.areaOf(pieces)),
      problem.walls.area,
    ).map((area, cell) => problem.areas[cell] / area);
    const error = Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)));
    if (error < best.error) best = { partition, error };
    if (error < AREA_TOLERANCE || iteration === MAX_GROUND_CORRECTIONS) break;
    areas = inProportion(
      areas.map((area, cell) => area * ratios[cell]),
      problem.walls.area,
    );
    const corrected = { ...problem, areas };
    partition = partition.isMinimum
      ? await polishNetwork(scheduler, corrected, partition.network)
      : await stripPartition(scheduler, corrected);
  }
  return best;
}
