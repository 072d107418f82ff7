// Cheeger sets and clusters: phase field → contours → sharp refinement, from many starts.
import type { Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { logObjective } from '../core/objective.js';
import type { CheegerObjective, RefinedShapes } from '../core/shape.js';
import { covers, floodedField, roomCentres } from '../search/inscribed-balls.js';
import { createSearch } from '../search/multistart.js';
import { layoutStarts, lotStarts, removalStarts, type Start } from '../search/starts.js';

interface Refiner {
  refineCoarse(job: Job, field: Field, goal: CheegerObjective): Promise<RefinedShapes>;
  refineFine(job: Job, refineCoarse: RefinedShapes, goal: CheegerObjective): Promise<RefinedShapes>;
}

/** Above this α, cells press into each other and the field misjudges layouts. A higher p evens them out in its place. */
const LARGEST_FIELD_ALPHA = 1.25;
/** Nearer to the critical α than this, layouts differ by less than the noise in a sketch. */
const MIN_RANKING_EXCESS = 0.01;
const P_FOR_MAXIMUM = 50;
const ROOMS_PER_GENERATION = 2;
const DOUBT = { layouts: 0.12, shapes: 0.25 };

export const { solve, tasks } = createSearch({
  fieldGoal,
  starts,
  doubt,
  // The field can drain a room that the best set keeps, such as the far side of a hole.
  hunches: async (job) => (job.spec.k === 1 && !job.region.convex ? [await floodedField(job, fieldGoal(job))] : []),
  sketch,
  finish,
});

function fieldGoal(job: Job): FieldObjective {
  const { k, objective, p } = job.spec;
  const alpha = rankingAlpha(job);
  if (k === 1) return { k, alpha, p: 1 };
  const fieldAlpha = Math.min(alpha, LARGEST_FIELD_ALPHA);
  return { k, alpha: fieldAlpha, p: p ?? Math.min(P_FOR_MAXIMUM, objective === 'max' ? Infinity : alpha / fieldAlpha) };
}

async function starts(job: Job, generation: number, leader: Field): Promise<Start[] | undefined> {
  const { region, spec } = job;
  if (spec.k > 1)
    return [
      ...layoutStarts(job, generation, leader),
      ...(await removalStarts(job, generation, leader)),
      ...(await lotStarts(job, generation)),
    ];
  // In a convex domain one set has nowhere else to go. Elsewhere each room gets its turn, the widest first.
  if (region.convex) return undefined;
  const first = generation * ROOMS_PER_GENERATION;
  const rooms = (await roomCentres(job, first + ROOMS_PER_GENERATION)).slice(first);
  if (!rooms.length) return undefined;
  // A long channel counts as many rooms, and a start in any of them would only grow into the leader again.
  return rooms
    .map((centres, i) => ({ number: first + i + 1, centres }))
    .filter(({ centres }) => generation === 0 || !covers(leader, centres));
}

/**
 * The field errs alike on the layouts of one room, the more so the more cells they have. It does not on rooms of
 * different shapes, nor on the bands and the round cells of a periodic box.
 */
function doubt({ spec: { k, alpha }, region: { convex, periodic } }: Job): number {
  if (!convex && !periodic) return DOUBT.shapes;
  return ((periodic ? DOUBT.shapes : DOUBT.layouts) * Math.max(1, alpha)) / k;
}

async function sketch(job: Job, field: Field): Promise<RefinedShapes> {
  const alpha = rankingAlpha(job);
  const sketched = await (await refinerFor(job)).refineCoarse(job, field, { ...goalOf(job), alpha });
  return alpha === job.spec.alpha ? sketched : { ...sketched, logContourValue: undefined };
}

async function finish(job: Job, { shapes }: RefinedShapes): Promise<RefinedShapes> {
  const goal = goalOf(job);
  return (await refinerFor(job)).refineFine(job, { shapes, logValue: logObjective(shapes, goal) }, goal);
}

function rankingAlpha({ spec: { k, alpha }, region: { dimension } }: Job): number {
  return k > 1 ? Math.max(alpha, (dimension - 1) / dimension + MIN_RANKING_EXCESS) : alpha;
}

function goalOf({ spec: { alpha, objective } }: Job): CheegerObjective {
  return { alpha, objective: objective === 'max' ? 'max' : 'sum' };
}

function refinerFor({ region }: Job): Promise<Refiner> {
  return region.dimension === 2 ? import('../refine/curves/index.js') : import('../refine/surfaces/index.js');
}
