// Equal-area partitions: phase field → borders → circular arcs, from many starts.
import { refinePartition } from '../refine/partition/index.js';
import { createSearch } from '../search/multistart.js';
import { layoutStarts } from '../search/starts.js';

/** The field keeps the areas only nearly equal, and sees the walls only roughly. */
const DOUBT = 0.05;

export const { solve, tasks } = createSearch({
  fieldGoal: ({ spec: { k, objective } }) => ({ k, alpha: 0, p: objective === 'sum' ? 1 : 0, partition: true }),
  starts: (job, generation, leader) => (job.spec.k > 1 ? layoutStarts(job, generation, leader) : undefined),
  doubt: () => DOUBT,
  sketch: refinePartition,
  // Arcs are exact, so a sketch is already finished.
  finish: async (_job, sketch) => sketch,
});
