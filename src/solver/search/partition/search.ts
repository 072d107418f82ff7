// The global search: rounds of chains (chain.ts), which run in parallel. A chain that has ended is replaced by a new one,
// and the search ends once several have ended at the best value. No round depends on how many follow or on the number
// of workers, so more effort is never worse.
import type { Job } from '../../core/job.js';
import { sum } from '../../numerics/scalars.js';
import { difficultyOf, hasEnded, runChain, type Chain } from './chain.js';
import {
  CHAINS_PER_ROUND,
  heuristics,
  MIN_IMPROVEMENT,
  REPETITIONS,
  ROUND_TIME_FRACTION,
  SEARCH_WORK,
  TASK_WORK,
  TIE_TOLERANCE,
} from './parameters.js';
import type { PartitionProblem } from '../../refine/partition/problem.js';
import { polishNetwork, type Partition } from '../../refine/partition/refine.js';
import type { Layout } from '../../refine/partition/local/minimise.js';

export class PartitionSearch {
  private chains: Chain[];
  /** The values at which chains have ended. */
  private readonly outcomes: number[] = [];
  /** The value of `best` at coarse accuracy. */
  private bestValue: number;
  private streams = 0;
  private work = 0;

  /** The first chain continues from `first`, of which `best` is the polished form. */
  constructor(
    private readonly job: Job,
    private readonly problem: PartitionProblem,
    first: Layout | undefined,
    public best: Partition | undefined,
  ) {
    this.chains = Array.from({ length: CHAINS_PER_ROUND }, (_, i) => ({ layout: i ? undefined : first, failures: 0 }));
    this.bestValue = best?.isMinimum && first ? first.logValue : (best?.logValue ?? Infinity);
  }

  /** The fraction of the work that is spent. Until there is a local minimum, at least that of effort 1 is allowed. */
  get progress(): number {
    const { k, effort } = this.job.spec;
    const allowed =
      (this.best?.isMinimum ? effort : Math.max(1, effort)) *
      Math.min(SEARCH_WORK.max, SEARCH_WORK.perCell * k * difficultyOf(this.job));
    return allowed ? this.work / allowed : 1;
  }

  get isFinished(): boolean {
    const { k, effort } = this.job.spec;
    const repetitions = this.outcomes.filter((value) => Math.abs(value - this.bestValue) < TIE_TOLERANCE).length;
    const required = Math.max(
      1,
      effort * (REPETITIONS.base + REPETITIONS.perSquaredCell * k * k) * difficultyOf(this.job),
    );
    return this.progress >= 1 || (heuristics.repetitionStop && repetitions >= required);
  }

  /** Returns whether `best` improved. */
  async runRound(): Promise<boolean> {
    const { job, problem } = this;
    const inputs = this.chains.map((chain) => ({ chain, stream: this.streams++, maxWork: TASK_WORK }));
    const outputs = await job.subJob({ timeFraction: ROUND_TIME_FRACTION }).parallelMap(runChain, inputs);
    this.work += sum(outputs.map(({ work }) => work));
    this.chains = outputs.map((chain) => {
      if (!hasEnded(job, chain)) return chain;
      if (chain.layout) this.outcomes.push(chain.layout.logValue);
      return { failures: 0 };
    });

    const layouts = outputs.flatMap(({ layout }) => layout ?? []).sort((a, b) => a.logValue - b.logValue);
    for (const layout of layouts) {
      if (layout.logValue > this.bestValue - MIN_IMPROVEMENT) break;
      const polished = await polishNetwork(job, problem, layout);
      if (!polished || polished.logValue >= (this.best?.logValue ?? Infinity)) continue;
      [this.best, this.bestValue] = [polished, layout.logValue];
      return true;
    }
    return false;
  }
}
