// One chain of the search: iterated local search over networks (Lourenço, Martin and Stützle, 2003). A move is accepted
// if its local minimum is lower.
import type { Job, Task } from '../../core/job.js';
import { createRandom } from '../../numerics/random.js';
import { minimiseNetwork, type Layout } from '../../refine/partition/local/minimise.js';
import { Neighbourhood } from './moves.js';
import type { BorderNetwork } from '../../refine/partition/network/network.js';
import { IRREGULAR_FACTOR, MIN_IMPROVEMENT, PATIENCE, START_WORK, STARTS_PER_CHAIN } from './parameters.js';
import { LLOYD_ITERATIONS, START_PIXELS_PER_CELL } from '../../refine/partition/parameters.js';
import { partitionProblem } from '../../refine/partition/problem.js';
import { Raster } from '../../refine/partition/starts/raster.js';
import { powerNetwork } from '../../refine/partition/starts/starts.js';
import { startSites } from './sites.js';

export interface Chain {
  /** The lowest local minimum so far. A new chain has none. */
  layout?: Layout;
  /** The moves that have failed since it was found. */
  failures: number;
}

export interface ChainInput {
  chain: Chain;
  /** Chooses the random numbers and the lattice. */
  stream: number;
  maxWork: number;
}

/** The factor on the length of a search. Holes, bays and unequal areas each add local minima. */
export function difficultyOf({ region, spec }: Job): number {
  return (region.convex || region.periodic) && new Set(spec.weights).size < 2 ? 1 : IRREGULAR_FACTOR;
}

export function hasEnded(job: Job, { layout, failures }: Chain): boolean {
  return !layout || failures >= (PATIENCE.base + PATIENCE.perCell * job.spec.k) * difficultyOf(job);
}

/** Continues a chain until it ends, or the work is spent. */
export const runChain: Task<ChainInput, Chain & { work: number }> = async (job, { chain, stream, maxWork }) => {
  const problem = partitionProblem(job);
  const raster = new Raster(problem, START_PIXELS_PER_CELL);
  const random = createRandom(job.spec.seed, stream, 2);
  const counter = { work: 0 };
  const improve = (start: BorderNetwork, best?: Layout): Promise<Layout | undefined> => {
    counter.work += START_WORK.perCell * job.spec.k + START_WORK.perPixel * raster.coverage.length;
    const cutoff = (best?.logValue ?? Infinity) - MIN_IMPROVEMENT;
    return minimiseNetwork(job, problem, start, { accuracy: 'coarse', cutoff, counter });
  };
  const canContinue = (): boolean => counter.work < maxWork && !job.shouldStop();

  let { layout, failures } = chain;
  const starts = Math.ceil(Math.max(STARTS_PER_CHAIN.min, STARTS_PER_CHAIN.perCell * job.spec.k));
  for (let start = 0; !chain.layout && start < starts && canContinue(); start++) {
    const sites = startSites(job, raster, random, stream * starts + start);
    layout = (await improve(powerNetwork(problem, raster, sites, LLOYD_ITERATIONS * random()), layout)) ?? layout;
  }
  let neighbourhood: Neighbourhood | undefined;
  while (layout && !hasEnded(job, { layout, failures }) && canContinue()) {
    neighbourhood ??= new Neighbourhood(layout, problem, raster, random);
    const lower: Layout | undefined = await improve(neighbourhood.randomMove(), layout);
    if (lower) [layout, failures, neighbourhood] = [lower, 0, undefined];
    else failures++;
  }
  return { layout, failures, work: counter.work };
};
