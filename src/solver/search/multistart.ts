// The search that sets, clusters and partitions share: many cheap fields, the best few refined and compared.
import { CheegerError } from '../core/errors.js';
import type { Field, FieldObjective } from '../core/field.js';
import type { Job, ProblemModule, Solution } from '../core/job.js';
import type { RefinedShapes } from '../core/shape.js';
import { coarseField, refineField } from '../field/index.js';
import { alike, likenessOf, type Likeness } from './fingerprint.js';
import type { Start } from './starts.js';

/** What one problem brings to the search. */
export interface Method {
  fieldGoal(job: Job): FieldObjective;
  /** The starts of one generation, counted from 0, given the lowest field so far. `undefined` ends the search. */
  starts(job: Job, generation: number, leader: Field): Promise<Start[] | undefined> | Start[] | undefined;
  /** How far above the lowest field's energy a field may lie, and still turn out the better once it is refined. */
  doubt(job: Job): number;
  /** Fields that are worth a sketch whatever their energy. */
  hunches?(job: Job): Promise<Field[]>;
  /** Refines a field's cells cheaply: enough to rank it. */
  sketch(job: Job, field: Field): Promise<RefinedShapes>;
  /** Refines a sketch to full accuracy. */
  finish(job: Job, sketch: RefinedShapes): Promise<RefinedShapes>;
}

interface Layout {
  field: Field;
  foundBy: Solution['foundBy'];
}

interface Sketched extends Layout {
  sketch: RefinedShapes;
}

interface Finished extends Sketched {
  finished: RefinedShapes;
}

const ROUNDS_PER_EFFORT = 2;
const GENERATIONS_PER_ROUND = 4;
const SKETCHES_PER_ROUND = 4;
/** A sketch must be this much better to be worth finishing, by dimension: about the noise in a sketch's value. */
const WORTHWHILE_GAIN = { 2: 2e-5, 3: 5e-4 };
/** The share of the time left that a field may use, so that its refinement has the rest. Finer grids add little. */
const FIELD_TIME_SHARE = { first: 0.3, finer: 0.1 };
/** The share of the progress bar that the first start takes, when a search follows. */
const OPENING_FRACTION = 0.4;

export function createSearch(method: Method): ProblemModule {
  const tasks = {
    grow: (job: Job, { number, centres }: Start): Promise<Field> =>
      coarseField(job, method.fieldGoal(job), number, centres),
    sketch: method.sketch,
  };
  return { tasks, solve: (job) => new Search(job, method, tasks.grow).run() };
}

/** The rounds of a smaller effort are the first rounds of a larger one, so more effort is never worse. */
class Search {
  /** The coarse fields that have been sketched. */
  private readonly tried: Likeness[] = [];
  private generation = 0;
  private exhausted = false;

  constructor(
    private readonly job: Job,
    private readonly method: Method,
    private readonly grow: (job: Job, start: Start) => Promise<Field>,
  ) {}

  async run(): Promise<Solution> {
    const { job } = this;
    if (job.region.periodic && job.spec.k === 1) {
      throw new CheegerError(
        'no-solution',
        'A single set in a periodic domain fills it and has no perimeter. Use a domain with walls, or k of 2 or more.',
      );
    }
    const rounds = Math.ceil(ROUNDS_PER_EFFORT * job.spec.effort);
    const opening = job.subJob({ progress: [0, rounds ? OPENING_FRACTION : 1] });
    let leader = await this.grow(opening.subJob({ progress: [0, 0.2], timeFraction: FIELD_TIME_SHARE.first }), {
      number: 0,
    });
    this.tried.push(likenessOf(leader));
    let best = await this.promote(opening.subJob({ progress: [0.2, 1] }), { field: leader, foundBy: 'phase-field' });

    for (let round = 0; round < rounds && !this.exhausted && !job.shouldStop(); round++) {
      const part = job
        .subJob({ progress: [OPENING_FRACTION, 1] })
        .subJob({ progress: [round / rounds, (round + 1) / rounds] });
      const layouts = await this.breed(part.subJob({ progress: [0, 0.8], timeFraction: 0.5 }), leader, best);
      if (layouts.length && layouts[0].field.energy < leader.energy) leader = layouts[0].field;
      const hunches = round === 0 && !job.shouldStop() ? await this.method.hunches?.(job) : undefined;
      const rival = await this.bestSketch(layouts, leader, hunches ?? []);
      const toBeat = best.sketch.logValue - WORTHWHILE_GAIN[job.region.dimension];
      if (!rival || rival.sketch.logValue > toBeat) continue;
      const challenger = await this.promote(part.subJob({ silent: true }), rival);
      if (challenger.finished.logValue < best.finished.logValue) best = challenger;
    }

    const frame = { field: best.field, shapes: best.finished.shapes };
    job.report('refine', 1, () => frame, true);
    return { ...frame, logContourValue: best.sketch.logContourValue, foundBy: best.foundBy };
  }

  /** Grows a round's coarse fields, and gives them from the lowest up. */
  private async breed(job: Job, leader: Field, shown: Finished): Promise<Layout[]> {
    const layouts: Layout[] = [];
    for (let i = 0; i < GENERATIONS_PER_ROUND && !job.shouldStop(); i++) {
      const lowest = layouts.length && layouts[0].field.energy < leader.energy ? layouts[0].field : leader;
      const starts = await this.method.starts(job, this.generation++, lowest);
      this.exhausted = !starts;
      if (!starts) break;
      const frame = { shapes: shown.finished.shapes, ...(i === 0 && { field: shown.field }) };
      job.report('search', i / GENERATIONS_PER_ROUND, () => frame, i === 0);
      const fields = await job.parallelMap(this.grow, starts);
      layouts.push(...fields.map((field, n) => ({ field, foundBy: starts[n].foundBy ?? ('phase-field' as const) })));
      layouts.sort((a, b) => a.field.energy - b.field.energy);
    }
    return layouts;
  }

  /** Sketches the lowest layouts that are new, and the hunches, and gives the best of them. */
  private async bestSketch(layouts: Layout[], leader: Field, hunches: Field[]): Promise<Sketched | undefined> {
    const { job, method, tried } = this;
    const chosen: Layout[] = [];
    for (const layout of layouts) {
      const likeness = likenessOf(layout.field);
      if (
        chosen.length === SKETCHES_PER_ROUND ||
        likeness.energy > leader.energy + method.doubt(job) ||
        job.shouldStop()
      )
        break;
      if (tried.some((known) => alike(known, likeness))) continue;
      chosen.push(layout);
      tried.push(likeness);
    }
    chosen.push(...hunches.map((field): Layout => ({ field, foundBy: 'search' })));
    const sketches = await job.parallelMap(
      method.sketch,
      chosen.map(({ field }) => field),
    );
    const sketched = chosen.map((layout, i) => ({ ...layout, sketch: sketches[i] }));
    return sketched.sort((a, b) => a.sketch.logValue - b.sketch.logValue).at(0);
  }

  /** Carries a coarse field to the last grid, and its cells to full accuracy. */
  private async promote(job: Job, layout: Layout & Partial<Sketched>): Promise<Finished> {
    const { method } = this;
    const timeShare = job.spec.resolution ? FIELD_TIME_SHARE.first : FIELD_TIME_SHARE.finer;
    const fieldJob = job.subJob({ progress: [0, 0.3], timeFraction: timeShare });
    const field = await refineField(fieldJob, method.fieldGoal(job), layout.field);
    const known = layout.sketch;
    const fresh = known && job.shouldStop() ? known : await method.sketch(job.subJob({ progress: [0.3, 0.5] }), field);
    const sketch =
      known && known.logValue < fresh.logValue ? { ...known, logContourValue: fresh.logContourValue } : fresh;
    return {
      field,
      foundBy: layout.foundBy,
      sketch,
      finished: await method.finish(job.subJob({ progress: [0.5, 1] }), sketch),
    };
  }
}
