// Equal-area partitions: phase field → network of borders → circular arcs, from many starts.
import type { ProblemModule } from '../core/job.js';
import { loadChunk } from '../core/load-chunk.js';
import { refinePartition } from '../refine/partition/index.js';
import { multistart } from '../search/multistart.js';
import { ENERGY_TOLERANCE } from '../search/parameters.js';
import { partitionStarts } from '../search/starts.js';

export const { solve, tasks } = multistart({
  fieldObjective: ({ spec: { k, objective } }) => ({ k, alpha: 0, p: objective === 'sum' ? 1 : 0, partition: true }),
  generateStarts: partitionStarts,
  energyTolerance: () => ENERGY_TOLERANCE.partition,
  // Optimal borders are circular arcs, so this one refinement reaches full accuracy.
  refineCoarse: refinePartition,
});

export const continueFrom: ProblemModule['continueFrom'] = async (job, warmStart) => {
  const { continuePartition } = await loadChunk('The continuation', import('../refine/partition/continuation.js'));
  return continuePartition(job, warmStart);
};
