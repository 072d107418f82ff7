// The global search for a fixed number of balls: basin hopping (Wales and Doye), in rounds of parallel tasks.
//
//   - Task 0 does monotonic hopping among hard packings, from a member of the elite pool.   monotonic-hopping.ts
//   - The others each continue a chain of threshold accepting among soft balls.             threshold-hopping.ts
//     A chain starts from a lattice, from random centres, or from two earlier chains.      crossover.ts
//   - The round's best candidates are then polished, and update the elite pool.
//
// No round depends on how many follow or on the number of workers, so more effort is never worse.
import { sum } from '../../numerics/scalars.js';
import { lengthScaleOf, valueToBeat, type Packing } from '../feasibility.js';
import { toHardPacking } from '../local.js';
import {
  CROSSOVER,
  ELITE_SIZE,
  ELITE_TOLERANCE,
  heuristics,
  MAX_EXACT_BALLS,
  MIN_ROUNDS,
  POLISH_FRACTION,
  REPETITIONS,
  RESTART_PERIOD,
  TASK_WORK,
  TASKS_PER_ROUND,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { searchWork } from './budget.js';
import { hoppingTask, type HoppingInput } from './task.js';
import type { HoppingChain, PackingCandidate } from './threshold-hopping.js';

export class PackingSearch {
  private readonly k: number;
  /** The best distinct packings so far, best first, and how often each was a task's start. */
  private readonly elite: { packing: Packing; visits: number }[] = [];
  /** The chain that each task left unfinished. */
  private chains: (HoppingChain | undefined)[] = [];
  /** The outcomes of the independent chains that have ended. */
  private readonly outcomes: number[] = [];
  /** The best distinct minima at which chains have ended, best first. */
  private readonly population: PackingCandidate[] = [];
  private hasJustImproved = false;
  private round = 0;

  /** `best` is replaced only by a packing that is better by more than round-off. */
  constructor(
    private readonly problem: PackingProblem,
    public best: Packing,
  ) {
    this.k = best.radii.length;
    this.addToElite(best);
  }

  /** Whether more rounds are pointless at this effort. */
  get isFinished(): boolean {
    return this.isOptimal || (heuristics.repetitionStop && this.isRepeated);
  }

  /** Whether enough independent chains have ended at the best value, and the last round left that value alone. */
  private get isRepeated(): boolean {
    const { problem, best, k } = this;
    const minOutcome = best.value - REPETITIONS.tolerance * lengthScaleOf(problem, best);
    const count = this.outcomes.filter((outcome) => outcome > minOutcome).length;
    const required = problem.job.spec.effort * (REPETITIONS.base + REPETITIONS.perBall * k);
    return !this.hasJustImproved && count >= Math.max(REPETITIONS.base, required);
  }

  /** Whether no packing can be better. One ball in a convex domain is a convex problem. */
  private get isOptimal(): boolean {
    const { problem, best, k } = this;
    return valueToBeat(problem, best) >= problem.radiusBound(k) || (k === 1 && problem.region.convex);
  }

  /** Returns whether `best` improved. */
  async runRound(): Promise<boolean> {
    const { problem, best } = this;
    const inputs = Array.from({ length: TASKS_PER_ROUND }, (_, task) => this.inputFor(task));
    const outputs = await problem.job.parallelMap(hoppingTask, inputs);
    const work = sum(outputs.map((output) => output.work));
    const candidates = outputs.flatMap((output) => output.candidates);
    this.chains = outputs.map(({ chain }) => chain);
    this.outcomes.push(...outputs.flatMap((output) => output.outcomes));
    for (const end of outputs.flatMap((output) => output.ends)) this.addToPopulation(end);
    this.round++;
    problem.work += work;
    await problem.job.yield();
    await this.polishCandidates(candidates, problem.work + POLISH_FRACTION * work);
    return (this.hasJustImproved = this.best !== best);
  }

  private inputFor(task: number): HoppingInput {
    const { problem, best, k, round, population } = this;
    const canCross = heuristics.crossover && !problem.sizes && population.length === CROSSOVER.population;
    const isRestartDue = task === 1 && round % RESTART_PERIOD === 0 && heuristics.restartsFromBest;
    const work = Math.max(TASK_WORK.base, TASK_WORK.perBall * k);
    return {
      best,
      elite: task === 0 && k <= MAX_EXACT_BALLS && heuristics.monotonicHopping ? this.nextElite() : undefined,
      component: problem.component,
      population: canCross ? population.map(({ balls }) => balls) : [],
      chain: this.chains.at(task),
      startFromBest: best.value > 0 && (task === 0 || isRestartDue),
      radii: problem.radii,
      seeds: [problem.job.spec.seed, k, round, task],
      maxWork: Math.min(work, searchWork(problem, k) / (TASKS_PER_ROUND * MIN_ROUNDS)),
    };
  }

  /** The packing of rank n is chosen 1 / n times as often as the best. */
  private nextElite(): Packing | undefined {
    const weightedVisits = this.elite.map(({ visits }, rank) => (visits + 1) * (rank + 1));
    const next = this.elite.at(weightedVisits.indexOf(Math.min(...weightedVisits)));
    if (next) next.visits++;
    return next?.packing;
  }

  private async polishCandidates(candidates: PackingCandidate[], workLimit: number): Promise<void> {
    const { problem } = this;
    for (const { balls, estimate } of candidates.sort((a, b) => b.estimate - a.estimate)) {
      const rival = this.k > MAX_EXACT_BALLS ? this.best : this.elite.at(ELITE_SIZE - 1)?.packing;
      if (problem.work > workLimit || (rival && estimate <= rival.value)) return;
      const packing = await toHardPacking(problem, balls, lengthScaleOf(problem, this.best));
      if (packing.value > valueToBeat(problem, this.best)) this.best = packing;
      this.addToElite(packing);
    }
  }

  private addToPopulation(end: PackingCandidate): void {
    const { problem, population, best } = this;
    const tolerance = REPETITIONS.tolerance * lengthScaleOf(problem, best);
    if (population.some(({ estimate }) => Math.abs(estimate - end.estimate) < tolerance)) return;
    population.push(end);
    population.sort((a, b) => b.estimate - a.estimate).splice(CROSSOVER.population);
  }

  private addToElite(packing: Packing): void {
    const tolerance = ELITE_TOLERANCE * lengthScaleOf(this.problem, this.best);
    const isKnown = this.elite.some((member) => Math.abs(member.packing.value - packing.value) < tolerance);
    if (isKnown || !(packing.value > 0)) return;
    this.elite.push({ packing, visits: 0 });
    this.elite.sort((a, b) => b.packing.value - a.packing.value).splice(ELITE_SIZE);
  }
}
