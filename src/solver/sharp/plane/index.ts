// Sharp refinement in the plane. docs/refinement.md tells how it works.
import type { PlaneRegion } from '../../domain/region.js';
import type { Field } from '../../field/field.js';
import type { Job } from '../../run/job.js';
import { measureShape } from '../measure.js';
import type { CheegerGoal, Outline, Refined } from '../shape.js';
import { fenceOf, type Fence } from './fence.js';
import { startFrom } from './start.js';
import { tighten, type Stage } from './tighten.js';

// The angles that one edge of a free arc spans. Polygons cost about angle² / 24 of the objective.
const ROUGH_ANGLE = 0.3;
const SKETCH_ANGLE = 0.14;
const CLUSTER_ANGLES = [0.05, 0.02];
const SET_ANGLES = [0.05, 0.017, 0.006];
/** What it may cost the objective that curved walls are taken as polygons, in a sketch and in the end. */
const SKETCH_WALL_COST = 5e-5;
const FINAL_WALL_COST = 2e-7;

/** The field's contours, refined with few vertices to about 1e-3: enough to rank layouts. */
export async function sketch(job: Job, field: Field, goal: CheegerGoal): Promise<Refined<Outline>> {
  const fence = fenceFor(job, field.cells.length, goal, SKETCH_WALL_COST);
  const start = await startFrom(field, goal, fence, job);
  // At a large α corners are too tight to travel far, so α rises by steps from where they are as round as the field's.
  const { perimeter, measure } = measureShape(start.shapes[0]);
  const stages: Stage[] = [];
  for (let alpha = Math.max(2, measure / perimeter / field.epsilon); alpha < goal.alpha; alpha *= 2)
    stages.push(stageAt(ROUGH_ANGLE, alpha));
  stages.push(stageAt(ROUGH_ANGLE, goal.alpha), stageAt(SKETCH_ANGLE, goal.alpha));
  return tighten(start, stages, goal, fence, job);
}

/** A sketch refined to about 2e-6 for a set and 2e-5 for a cluster. It never comes back worse. */
export async function finish(job: Job, start: Refined<Outline>, goal: CheegerGoal): Promise<Refined<Outline>> {
  const k = start.shapes.length;
  const stages = (k === 1 ? SET_ANGLES : CLUSTER_ANGLES).map((angle) => stageAt(angle, goal.alpha));
  stages[stages.length - 1].alpha = goal.alpha;
  return tighten(start, stages, goal, fenceFor(job, k, goal, FINAL_WALL_COST), job);
}

/** Near the critical α = ½, the cost of polygons would drown what a cell gains by growing. */
function stageAt(angle: number, alpha: number): Stage {
  return { angle, alpha: Math.max(alpha, 0.5 + angle ** 2 / 4), mostRounds: Math.ceil(400 * angle) + 5 };
}

/** Moving all walls in by d costs about α d × (length of the walls) / (area). */
function fenceFor(job: Job, k: number, { alpha }: CheegerGoal, cost: number): Fence {
  const region = job.region as PlaneRegion;
  return fenceOf(region, (cost * region.measure) / (alpha * region.wallMeasure));
}
