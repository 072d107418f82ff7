// Sharp refinement in the plane. docs/refinement.md tells how it works.
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { PlaneRegion } from '../../core/region.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../core/shape.js';
import { fenceOf, type Fence } from './geometry/fence.js';
import { finishSchedule, sketchSchedule } from './schedule.js';
import { startFrom } from './start/start.js';
import { tighten } from './tighten.js';

/** What it may cost the objective that curved walls are taken as polygons. */
const WALL_COST = { sketch: 5e-5, fineSketch: 1e-5, finish: 2e-7 };
/** Above this α a set takes all rooms that are nearly equal, and need not choose. */
const CHOOSING_ALPHA = 2;

/**
 * The field's contours, refined with few vertices to about 6e-4: enough to rank layouts. That error differs between
 * rooms of different shapes, so a set that must choose among them is refined to 4e-5.
 */
export async function refineCoarse(job: Job, field: Field, goal: CheegerObjective): Promise<RefinedShapes<Outline>> {
  const isFine = field.cells.length === 1 && !job.region.convex && goal.alpha <= CHOOSING_ALPHA;
  const fence = fenceFor(job, goal, isFine ? WALL_COST.fineSketch : WALL_COST.sketch);
  const start = await startFrom(field, goal, fence, job);
  return tighten(start, sketchSchedule(start.shapes, field.epsilon, goal.alpha, isFine), goal, fence, job);
}

/** A sketch refined to about 2e-6 for a set and 2e-5 for a cluster. It never comes back worse, and may be for another α. */
export function refineFine(
  job: Job,
  start: RefinedShapes<Outline>,
  goal: CheegerObjective,
): Promise<RefinedShapes<Outline>> {
  const schedule = finishSchedule(start.shapes.length, goal.alpha);
  return tighten(
    { ...start, logValue: logObjective(start.shapes, goal) },
    schedule,
    goal,
    fenceFor(job, goal, WALL_COST.finish),
    job,
  );
}

/** Moving all walls in by d costs about α d × (length of the walls) / (area). */
function fenceFor(job: Job, { alpha }: CheegerObjective, cost: number): Fence {
  const region = job.region as PlaneRegion;
  return fenceOf(region, (cost * region.measure) / (alpha * region.wallMeasure));
}
