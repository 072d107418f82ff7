// Partitions into cells of given areas with the least perimeters.
//
//   1. A phase field gives the first network of borders.                          refine/partition/starts/
//   2. SQP over circular arcs, with changes of topology, gives a local minimum.   refine/partition/local/
//   3. Iterated local search looks for a lower one.                               search/partition/
//   4. On the globe, the areas are corrected to those on the ground.              refine/partition/ground.ts
import { CheegerError } from '../core/errors.js';
import type { Field } from '../core/field.js';
import type { Job, ProblemModule, Solution } from '../core/job.js';
import { loadChunk } from '../core/load-chunk.js';
import { coarseField, refineField } from '../field/index.js';
import { runChain } from '../search/partition/chain.js';
import { minimiseNetwork } from '../refine/partition/local/minimise.js';
import { FIELD_TIME_FRACTION } from '../search/partition/parameters.js';
import { drawField } from '../refine/partition/picture.js';
import { partitionProblem, requireSolvable } from '../refine/partition/problem.js';
import { polishNetwork, stripPartition } from '../refine/partition/refine.js';
import { PartitionSearch } from '../search/partition/search.js';
import { toSolution } from '../refine/partition/solution.js';
import { fieldNetwork } from '../refine/partition/starts/starts.js';

export const tasks = { runChain };

/** The part of the progress bar that the field takes. */
const FIELD_PROGRESS = 0.3;

export async function solve(job: Job): Promise<Solution> {
  const problem = partitionProblem(job);
  requireSolvable(problem);
  // Under a deadline, a valid answer comes first.
  const strips = job.timeLeftMs() < Infinity ? await stripPartition(job, problem) : undefined;

  const field = await partitionField(job.subJob({ progress: [0, FIELD_PROGRESS], timeFraction: FIELD_TIME_FRACTION }));
  const layout = field && (await minimiseNetwork(job, problem, fieldNetwork(problem, field), { accuracy: 'coarse' }));
  const first = layout && (await polishNetwork(job, problem, layout));

  const search = new PartitionSearch(job, problem, layout, first ?? strips);
  const searchJob = job.subJob({ progress: [FIELD_PROGRESS, 1] });
  const report = (stage: 'refine' | 'search', force: boolean): void => {
    if (search.best) searchJob.report(stage, search.progress, () => ({ shapes: search.best!.shapes }), force);
  };
  report('refine', true);
  while (job.spec.k > 1 && !search.isFinished && !job.shouldStop()) report('search', await search.runRound());

  const best = search.best ?? (await stripPartition(job, problem));
  if (!best) throw noSolutionError(job);
  const isFromField = best === first && !job.spec.weights;
  const shown = field && (isFromField ? field : drawField(best, problem, field));
  const solution = { ...(await toSolution(job, problem, best)), field: shown };
  job.report('refine', 1, () => solution, true);
  return { ...solution, foundBy: best === first ? 'phase-field' : 'search' };
}

export const continueFrom: ProblemModule['continueFrom'] = async (job, warmStart) => {
  const { continuePartition } = await loadChunk('The continuation', import('../refine/partition/continuation.js'));
  return continuePartition(job, warmStart);
};

/** A field of equal cells. The arcs need only its topology, so finer grids are used only on request. */
async function partitionField(job: Job): Promise<Field | undefined> {
  const { k, objective, resolution } = job.spec;
  const fieldObjective = { k, alpha: 0, p: objective === 'sum' ? 1 : 0, partition: true };
  if (job.shouldStop()) return undefined;
  const coarse = await coarseField(job.subJob({ progress: [0, resolution ? 0.3 : 1] }), fieldObjective, 0);
  return resolution ? refineField(job.subJob({ progress: [0.3, 1] }), fieldObjective, coarse) : coarse;
}

function noSolutionError(job: Job): CheegerError {
  const { k, connected } = job.spec;
  const advice = job.shouldStop() ? 'Allow more time' : 'Try more effort or another seed';
  return new CheegerError(
    'no-solution',
    `No ${k} ${connected ? 'connected ' : ''}cells of these areas were found in this domain. ${advice}.`,
  );
}
