// The search that sets, clusters and partitions share: many cheap fields, the best few refined and compared.
import type { Field, FieldGoal } from '../field/field.js';
import { finishField, startField } from '../field/index.js';
import type { Answer, Job, ProblemModule } from '../run/job.js';
import type { Refined } from '../sharp/shape.js';
import type { Start } from './starts.js';

/** What one problem brings to the search. */
export interface Method {
  fieldGoal(job: Job): FieldGoal;
  /** The starts of one round, counted from 1. None ends the search. */
  starts(job: Job, round: number, best: Field): Promise<Start[]> | Start[];
  /** Refines a field's cells cheaply: enough to rank it. */
  sketch(job: Job, field: Field): Promise<Refined>;
  /** Refines a sketch to full accuracy. */
  finish(job: Job, sketch: Refined): Promise<Refined>;
}

interface Candidate {
  field: Field;
  sketch: Refined;
}

interface Winner extends Candidate {
  finished: Refined;
}

const ROUNDS_PER_EFFORT = 2;
const SKETCHES_PER_ROUND = 4;
/** Fields whose energies are this close are taken for one layout. */
const SAME_ENERGY = 5e-5;
/** A sketch must be this much better to be worth finishing, by dimension: about the noise in a sketch's value. */
const WORTHWHILE_GAIN = { 2: 2e-5, 3: 5e-4 };
/** The share of the time left that a field may use, so that its refinement has the rest. */
const FIELD_TIME_SHARE = 0.3;
/** The share of the progress bar that the first start takes, when a search follows. */
const FIRST_FRACTION = 0.4;

/** The rounds of a smaller effort are the first rounds of a larger one, so more effort is never worse. */
export function createSearch(method: Method): ProblemModule {
  const grow = (job: Job, { number, centres }: Start): Promise<Field> =>
    startField(job, method.fieldGoal(job), number, centres);
  const sketch = (job: Job, field: Field): Promise<Refined> => method.sketch(job, field);

  /** Carries a coarse field to the last grid, and its cells to full accuracy. */
  async function promote(job: Job, coarse: Field, known?: Refined): Promise<Winner> {
    const fieldJob = job.part({ fractions: [0, 0.3], timeShare: FIELD_TIME_SHARE, quiet: Boolean(known) });
    const field = await finishField(fieldJob, method.fieldGoal(job), coarse);
    const fresh = await sketch(job.part({ fractions: [0.3, 0.5], quiet: Boolean(known) }), field);
    const better =
      known && known.logValue < fresh.logValue ? { ...known, logContourValue: fresh.logContourValue } : fresh;
    return {
      field,
      sketch: better,
      finished: await method.finish(job.part({ fractions: [0.5, 1], quiet: Boolean(known) }), better),
    };
  }

  /** The best candidate among the layouts that these starts find and no round has tried. */
  async function explore(job: Job, starts: Start[], tried: number[]): Promise<Candidate | undefined> {
    const fields = await job.part({ timeShare: 0.5 }).spread(grow, starts);
    const chosen: Field[] = [];
    for (const field of fields.sort((a, b) => a.energy - b.energy)) {
      if (chosen.length === SKETCHES_PER_ROUND || tried.some((energy) => Math.abs(energy - field.energy) < SAME_ENERGY))
        continue;
      chosen.push(field);
      tried.push(field.energy);
    }
    if (job.timeIsUp()) return undefined;
    const sketches = await job.spread(sketch, chosen);
    const candidates = chosen.map((field, i) => ({ field, sketch: sketches[i] }));
    return candidates.sort((a, b) => a.sketch.logValue - b.sketch.logValue).at(0);
  }

  async function solve(job: Job): Promise<Answer> {
    const rounds = Math.ceil(ROUNDS_PER_EFFORT * job.spec.effort);
    const opening = job.part({ fractions: [0, rounds ? FIRST_FRACTION : 1] });
    const first = await grow(opening.part({ fractions: [0, 0.2], timeShare: FIELD_TIME_SHARE }), { number: 0 });
    let best = await promote(opening.part({ fractions: [0.2, 1] }), first);
    const tried = [first.energy];
    for (let round = 1; round <= rounds && !job.timeIsUp(); round++) {
      const starts = await method.starts(job, round, best.field);
      if (!starts.length) break;
      const fraction = FIRST_FRACTION + ((1 - FIRST_FRACTION) * (round - 1)) / rounds;
      job.show('search', fraction, () => ({ field: best.field, shapes: best.finished.shapes }), true);
      const rival = await explore(job, starts, tried);
      if (
        !rival ||
        rival.sketch.logValue > best.sketch.logValue - WORTHWHILE_GAIN[job.region.dimension] ||
        job.timeIsUp()
      )
        continue;
      const winner = await promote(job, rival.field, rival.sketch);
      if (winner.finished.logValue < best.finished.logValue) best = winner;
    }
    const {
      field,
      finished: { shapes },
    } = best;
    job.show('refine', 1, () => ({ field, shapes }), true);
    return { field, shapes, logContourValue: best.sketch.logContourValue, foundBy: 'phase-field' };
  }

  return { solve, tasks: { grow, sketch } };
}
