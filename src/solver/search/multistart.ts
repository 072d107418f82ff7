// Multistart over phase fields, for sets and clusters. One random start is refined in full, and becomes
// the incumbent. Each round then has three steps:
//
// 1. Minimise several generations of starts on the first grid. A generation may modify the lowest field so far.
// 2. Refine coarsely the fields of lowest energy that are new, since the energy ranks layouts only roughly.
// 3. If the best of them improves on the incumbent, refine it in full, and keep the better of the two.
//
// The rounds of a smaller effort are the first rounds of a larger one, so more effort is never worse.
import { CheegerError } from '../core/errors.js';
import type { Field, FieldObjective } from '../core/field.js';
import type { Job, ProblemModule, Solution, Task } from '../core/job.js';
import type { RefinedShapes } from '../core/shape.js';
import { coarseField, coarseFields, expectStarts, refineField, startsUseGpu, type FieldStart } from '../field/index.js';
import { fingerprintOf, fingerprintsMatch, type FieldFingerprint } from './fingerprint.js';
import {
  CANDIDATES_PER_ROUND,
  GENERATIONS_PER_ROUND,
  heuristics,
  MIN_IMPROVEMENT,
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
  extraCandidates?(job: Job): Promise<Field[]>;
  /** Turns a field into feasible shapes, accurate enough to rank it. */
  refineCoarse: Task<Field, RefinedShapes>;
  /** Continues to full accuracy, if the coarse refinement does not reach it. */
  refineFine?(job: Job, coarse: RefinedShapes): Promise<RefinedShapes>;
}

/** A field, with its shapes after the coarse and after the fine refinement. */
interface RefinedField {
  field: Field;
  coarse: RefinedShapes;
  fine: RefinedShapes;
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
  /** Those of the fields that have been refined. */
  private readonly fingerprints: FieldFingerprint[] = [];
  private generation = 0;
  private outOfStarts = false;

  constructor(
    private readonly job: Job,
    private readonly problem: MultistartProblem,
    private readonly minimiseStart: Task<FieldStart, Field>,
  ) {}

  async solve(): Promise<Solution> {
    const { job } = this;
    if (job.region.periodic && job.spec.k === 1) {
      throw new CheegerError(
        'no-solution',
        'A single set in a periodic domain fills it and has no perimeter. Use a domain with walls, or k of 2 or more.',
      );
    }
    const rounds = Math.ceil(ROUNDS_PER_EFFORT * job.spec.effort);
    expectStarts(job, job.spec.k, 1 + rounds * GENERATIONS_PER_ROUND * startsPerGeneration(job));
    const minImprovement = MIN_IMPROVEMENT[job.region.dimension];
    const firstJob = job.subJob({ progress: [0, rounds ? FIRST_START_PROGRESS : 1] });
    const fieldJob = firstJob.subJob({ progress: [0, 0.2], timeFraction: TIME_FRACTION.firstGrid });
    let lowest = await this.minimiseStart(fieldJob, { stream: 0 });
    this.fingerprints.push(fingerprintOf(lowest));
    const first = await this.refineInFull(firstJob.subJob({ progress: [0.2, 1] }), lowest);

    let incumbent = first;
    const searchJob = job.subJob({ progress: [FIRST_START_PROGRESS, 1] });
    for (let round = 0; round < rounds && !this.outOfStarts && !job.shouldStop(); round++) {
      const roundJob = searchJob.subJob({ progress: [round / rounds, (round + 1) / rounds] });
      const fields = await this.generateFields(roundJob, lowest, incumbent);
      lowest = lowerOf(lowest, fields.at(0));

      const candidates = this.selectCandidates(fields, lowest);
      if (round === 0 && !job.shouldStop()) candidates.push(...((await this.problem.extraCandidates?.(job)) ?? []));
      const shapes = await job.parallelMap(this.problem.refineCoarse, candidates);
      const logValues = shapes.map(({ logValue }) => logValue);
      const best = logValues.indexOf(Math.min(...logValues));
      if (best < 0 || logValues[best] > incumbent.coarse.logValue - minImprovement) continue;

      const refined = await this.refineInFull(roundJob.subJob({ silent: true }), candidates[best], shapes[best]);
      if (refined.fine.logValue < incumbent.fine.logValue) incumbent = refined;
    }

    const state = { field: incumbent.field, shapes: incumbent.fine.shapes };
    job.report('refine', 1, () => state, true);
    // A later start that only ties with the first gets no credit.
    const foundBy = incumbent.fine.logValue < first.fine.logValue - minImprovement ? 'search' : 'phase-field';
    return { ...state, logContourValue: incumbent.coarse.logContourValue, foundBy };
  }

  /** The fields of one round on the first grid, by ascending energy. Progress frames show the incumbent. */
  private async generateFields(roundJob: Job, lowest: Field, incumbent: RefinedField): Promise<Field[]> {
    const job = roundJob.subJob({ progress: [0, 0.8], timeFraction: TIME_FRACTION.generations });
    const fields: Field[] = [];
    for (let i = 0; i < GENERATIONS_PER_ROUND && !job.shouldStop(); i++) {
      const starts = await this.problem.generateStarts(job, this.generation++, lowerOf(lowest, fields.at(0)));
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

  /** The first few of the fields that are within the energy tolerance, and unlike any that was refined before. */
  private selectCandidates(fields: Field[], lowest: Field): Field[] {
    const { job, problem, fingerprints } = this;
    const maxEnergy = lowest.energy + problem.energyTolerance(job);
    const candidates: Field[] = [];
    for (const field of fields) {
      if (candidates.length === CANDIDATES_PER_ROUND || field.energy > maxEnergy || job.shouldStop()) break;
      const fingerprint = fingerprintOf(field);
      if (heuristics.fingerprints && fingerprints.some((known) => fingerprintsMatch(known, fingerprint))) continue;
      candidates.push(field);
      fingerprints.push(fingerprint);
    }
    return candidates;
  }

  /** Grid continuation, then both refinements. `known` holds the shapes from the first grid, if any. */
  private async refineInFull(job: Job, start: Field, known?: RefinedShapes): Promise<RefinedField> {
    const { problem } = this;
    // A resolution that the user asked for gets as much time as the first grid.
    const timeFraction = job.spec.resolution ? TIME_FRACTION.firstGrid : TIME_FRACTION.finerGrids;
    const field = await refineField(
      job.subJob({ progress: [0, 0.3], timeFraction }),
      problem.fieldObjective(job),
      start,
    );
    let coarse =
      known && job.shouldStop() ? known : await problem.refineCoarse(job.subJob({ progress: [0.3, 0.5] }), field);
    if (known && known.logValue < coarse.logValue) coarse = { ...known, logContourValue: coarse.logContourValue };
    const fine = (await problem.refineFine?.(job.subJob({ progress: [0.5, 1] }), coarse)) ?? coarse;
    return { field, coarse, fine };
  }
}

function lowerOf(field: Field, other?: Field): Field {
  return other && other.energy < field.energy ? other : field;
}
