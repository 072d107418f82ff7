// Multistart over phase fields, for sets and clusters. One random start is refined, and becomes the incumbent. Each
// round then has three steps:
//
// 1. Minimise some generations of starts on the first grid. A start may modify the lowest field, or the incumbent's.
// 2. Refine coarsely the fields of lowest energy that are new, since the energy ranks layouts only roughly.
// 3. If the best of them improves on the incumbent, it becomes the next, and in the end it is refined in full.
//
// The search ends early once enough starts have reached the incumbent's value. The rounds of a smaller effort are the
// first rounds of a larger one, so more effort is no worse, within `COARSE_ERROR`.
import { CheegerError } from '../core/errors.js';
import type { Field, FieldObjective } from '../core/field.js';
import type { Job, ProblemModule, Solution, Task } from '../core/job.js';
import type { RefinedShapes } from '../core/shape.js';
import { coarseField, coarseFields, expectStarts, refineField, startsUseGpu, type FieldStart } from '../field/index.js';
import { sum } from '../numerics/scalars.js';
import { LayoutArchive, type ArchivedLayout } from './archive.js';
import {
  CANDIDATES_PER_ROUND,
  COARSE_ERROR,
  GENERATIONS_PER_ROUND,
  heuristics,
  MIN_IMPROVEMENT,
  MIN_SEARCH_STARTS,
  NON_CONVEX_FACTOR,
  REFINEMENT_WORK,
  REPETITIONS,
  ROUNDS_PER_EFFORT,
  TIME_FRACTION,
} from './parameters.js';
import { startsPerGeneration, type StartGenerator } from './starts.js';

/** What one problem brings to the search. */
export interface MultistartProblem {
  fieldObjective(job: Job): FieldObjective;
  generateStarts: StartGenerator;
  /** How far above the lowest energy a field may lie, and still be the better one after refinement. */
  energyTolerance(job: Job): number;
  /** Fields that the first round refines whatever their energy. */
  extraCandidates(job: Job, incumbent: RefinedShapes): Promise<Field[]>;
  /** Shapes that cost next to nothing, for a run that may be cut short. */
  firstAnswer(job: Job): Promise<RefinedShapes | undefined>;
  /** Turns a field into feasible shapes, accurate enough to rank it. */
  refineCoarse: Task<Field, RefinedShapes>;
  /** Continues to full accuracy. */
  refineFine(job: Job, coarse: RefinedShapes): Promise<RefinedShapes>;
}

/** A field on the first and on the last grid, with its shapes after the coarse refinement, and the best ones so far. */
interface RefinedField {
  start: Field;
  field: Field;
  coarse: RefinedShapes;
  fine: RefinedShapes;
  stage: 'first grid' | 'last grid' | 'finished';
}

/** The part of the progress bar that the first start takes, when rounds follow. */
const FIRST_START_PROGRESS = 0.4;

export function multistart(problem: MultistartProblem): ProblemModule {
  const minimiseStart: Task<FieldStart, Field> = (job, { stream, centres }) =>
    coarseField(job, problem.fieldObjective(job), stream, centres);
  return {
    tasks: { minimiseStart, refineCoarse: problem.refineCoarse },
    solve: (job) => new Multistart(job, problem, minimiseStart).solve(),
  };
}

class Multistart {
  private readonly archive = new LayoutArchive();
  /** Each field that was the best when it was found. */
  private readonly incumbents: RefinedField[] = [];
  /** A non-convex domain has more layouts, and its fields rank them less well. */
  private readonly breadth: number;
  private generation = 0;
  /** The work of the candidates' refinements so far. */
  private work = 0;
  private outOfStarts = false;

  constructor(
    private readonly job: Job,
    private readonly problem: MultistartProblem,
    private readonly minimiseStart: Task<FieldStart, Field>,
  ) {
    this.breadth = job.region.convex || job.region.periodic ? 1 : NON_CONVEX_FACTOR;
  }

  async solve(): Promise<Solution> {
    const { job } = this;
    if (job.region.periodic && job.spec.k === 1) {
      throw new CheegerError(
        'no-solution',
        'A single set in a periodic domain fills it and has no perimeter. Use a domain with walls, or k of 2 or more.',
      );
    }
    const { dimension } = job.region;
    const rounds = Math.ceil(ROUNDS_PER_EFFORT * job.spec.effort * (job.spec.k > 1 ? this.breadth : 1));
    expectStarts(job, job.spec.k, 1 + rounds * GENERATIONS_PER_ROUND * startsPerGeneration(job));
    let fallback = job.timeLeftMs() < Infinity ? await this.problem.firstAnswer(job) : undefined;
    const firstJob = job.subJob({ progress: [0, rounds ? FIRST_START_PROGRESS : 1] });
    const fieldJob = firstJob.subJob({ progress: [0, 0.2], timeFraction: TIME_FRACTION.firstGrid });
    let lowest = await this.minimiseStart(fieldJob, { stream: 0 });
    const first = await this.refineOnLastGrid(firstJob.subJob({ progress: [0.2, 0.6] }), lowest);
    this.archive.add(lowest).logValue = first.coarse.logValue;
    this.incumbents.push(first);
    if (!this.defersAfter(0, rounds)) await this.finishIncumbents(firstJob.subJob({ progress: [0.6, 1] }));

    const searchJob = job.subJob({ progress: [FIRST_START_PROGRESS, 1] });
    for (let round = 0; round < rounds && this.isWorthARound() && !job.shouldStop(); round++) {
      const roundJob = searchJob.subJob({ progress: [round / rounds, (round + 1) / rounds] });
      const fields = await this.generateFields(roundJob, lowest);
      lowest = lowerOf(lowest, fields.at(0));
      await this.refineCandidates(fields, lowest, round);
      if (!this.defersAfter(round + 1, rounds)) await this.finishIncumbents(roundJob.subJob({ silent: true }));
    }
    await this.finishIncumbents(job.subJob({ silent: true }));

    const { incumbent } = this;
    if (job.timeLeftMs() === 0) fallback ??= await this.problem.firstAnswer(job);
    const best =
      fallback && fallback.logValue < incumbent.fine.logValue - MIN_IMPROVEMENT[dimension] ? fallback : incumbent.fine;
    const state = { field: incumbent.field, shapes: best.shapes };
    job.report('refine', 1, () => state, true);
    // A later start that only ties with the first gets no credit.
    const isBetter = best.logValue < first.fine.logValue - MIN_IMPROVEMENT[dimension];
    return {
      ...state,
      logContourValue: incumbent.coarse.logContourValue,
      foundBy: isBetter ? 'search' : 'phase-field',
    };
  }

  /** The one with the best shapes so far. */
  private get incumbent(): RefinedField {
    return this.incumbents.reduce((best, other) => (other.fine.logValue < best.fine.logValue ? other : best));
  }

  /** The first rounds often replace the incumbent, so without a deadline a cluster's fine refinement waits for them. */
  private defersAfter(round: number, rounds: number): boolean {
    return this.job.spec.k > 1 && this.job.timeLeftMs() === Infinity && round < Math.min(rounds, ROUNDS_PER_EFFORT);
  }

  private isWorthARound(): boolean {
    if (this.outOfStarts || this.affordableCandidates(this.job.spec.effort) < 1) return false;
    const { k, effort } = this.job.spec;
    const { dimension } = this.job.region;
    const count = this.archive.startsUpTo(this.lowestCoarseValue() + REPETITIONS.tolerance[dimension]);
    // A single set's starts lie in different parts of the domain, so their agreement says nothing of the other parts.
    const required = k > 1 ? effort * this.breadth ** 2 * (REPETITIONS.base + REPETITIONS.perCell * k) : Infinity;
    return (
      count < required || this.archive.starts < effort * MIN_SEARCH_STARTS[dimension] || !heuristics.repetitionStop
    );
  }

  private lowestCoarseValue(): number {
    return Math.min(...this.incumbents.map(({ coarse }) => coarse.logValue));
  }

  /** How many more refinements like the incumbent's an effort allows. That limits only thin or intricate domains. */
  private affordableCandidates(effort: number): number {
    const { work = 0 } = this.incumbent.coarse;
    const { k } = this.job.spec;
    return (Math.ceil(effort) * (REFINEMENT_WORK.base + REFINEMENT_WORK.perCell * k) - this.work) / work;
  }

  /** The fields of one round on the first grid, by ascending energy. Progress frames show the incumbent. */
  private async generateFields(roundJob: Job, lowest: Field): Promise<Field[]> {
    const { incumbent } = this;
    const job = roundJob.subJob({ progress: [0, 0.8], timeFraction: TIME_FRACTION.generations });
    const fields: Field[] = [];
    for (let i = 0; i < GENERATIONS_PER_ROUND && !job.shouldStop(); i++) {
      const parent = i === 0 && heuristics.incumbentParent ? incumbent.start : lowerOf(lowest, fields.at(0));
      const starts = await this.problem.generateStarts(job, this.generation++, parent, incumbent.fine.shapes);
      this.outOfStarts = !starts;
      if (!starts) break;
      const state = { shapes: incumbent.fine.shapes, ...(i === 0 && { field: incumbent.field }) };
      job.report('search', i / GENERATIONS_PER_ROUND, () => state, i === 0);
      fields.push(...(await this.minimiseStarts(job, starts)));
      fields.sort((a, b) => a.energy - b.energy);
    }
    return fields;
  }

  private minimiseStarts(job: Job, starts: FieldStart[]): Promise<Field[]> {
    return startsUseGpu(job, job.spec.k, starts.length)
      ? coarseFields(job.subJob({ silent: true }), this.problem.fieldObjective(job), starts)
      : job.parallelMap(this.minimiseStart, starts);
  }

  /** Refines the first few new layouts within the energy tolerance. The best becomes an incumbent, if it is better. */
  private async refineCandidates(fields: Field[], lowest: Field, round: number): Promise<void> {
    const { job, problem, archive, incumbent } = this;
    if (job.shouldStop()) return;
    const maxEnergy = lowest.energy + problem.energyTolerance(job);
    const effortSoFar = (round + 1) / (ROUNDS_PER_EFFORT * this.breadth);
    const count = Math.min(this.breadth * CANDIDATES_PER_ROUND, this.affordableCandidates(effortSoFar));
    const chosen = new Map<ArchivedLayout, Field>();
    for (const field of fields) {
      const layout = archive.add(field);
      const isNew = layout.logValue === undefined && !chosen.has(layout);
      if (isNew && field.energy <= maxEnergy && chosen.size + 1 <= count) chosen.set(layout, field);
    }
    const candidates = [...chosen.values(), ...(round === 0 ? await problem.extraCandidates(job, incumbent.fine) : [])];
    const shapes = await job.parallelMap(problem.refineCoarse, candidates);
    this.work += sum(shapes.map(({ work = 0 }) => work));
    const logValues = shapes.map(({ logValue }) => logValue);
    [...chosen.keys()].forEach((layout, i) => (layout.logValue = logValues[i]));
    const best = logValues.indexOf(Math.min(...logValues));
    if (!(logValues[best] <= this.lowestCoarseValue() - MIN_IMPROVEMENT[job.region.dimension])) return;
    const [start, coarse] = [candidates[best], shapes[best]];
    this.incumbents.push({ start, field: start, coarse, fine: coarse, stage: 'first grid' });
  }

  /** Refines in full each incumbent that may turn out to be the best. */
  private async finishIncumbents(job: Job): Promise<void> {
    const maxValue = this.lowestCoarseValue() + COARSE_ERROR[job.region.dimension] * Math.max(1, job.spec.alpha);
    for (const each of this.incumbents.toReversed()) {
      if (each.stage === 'finished' || each.coarse.logValue > maxValue) continue;
      if (each.stage === 'first grid') Object.assign(each, await this.refineOnLastGrid(job, each.start, each.coarse));
      each.fine = await this.problem.refineFine(job, each.coarse);
      each.stage = 'finished';
    }
  }

  /** Grid continuation, then the coarse refinement. `known` holds the shapes from the first grid, if any. */
  private async refineOnLastGrid(job: Job, start: Field, known?: RefinedShapes): Promise<RefinedField> {
    const { problem } = this;
    // A resolution that the user asked for gets as much time as the first grid.
    const timeFraction = job.spec.resolution ? TIME_FRACTION.firstGrid : TIME_FRACTION.finerGrids;
    const field = await refineField(
      job.subJob({ progress: [0, 0.6], timeFraction }),
      problem.fieldObjective(job),
      start,
    );
    let coarse =
      known && job.shouldStop() ? known : await problem.refineCoarse(job.subJob({ progress: [0.6, 1] }), field);
    if (known && known.logValue < coarse.logValue) coarse = { ...known, logContourValue: coarse.logContourValue };
    return { start, field, coarse, fine: coarse, stage: 'last grid' };
  }
}

function lowerOf(field: Field, other?: Field): Field {
  return other && other.energy < field.energy ? other : field;
}
