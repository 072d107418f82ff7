// Sharp refinement in 3D: from a phase field to closed meshes that lie in the domain and do not overlap.
import type { SolidRegion } from '../../domain/region.js';
import type { Field } from '../../field/field.js';
import { sum } from '../../numbers.js';
import type { Job } from '../../run/job.js';
import { logObjective } from '../measure.js';
import type { CheegerGoal, Refined, Solid } from '../shape.js';
import { traceContours } from './contour.js';
import { sampleField } from './lattice.js';
import { Refinement } from './refinement.js';
import { fromSolids, toSolids } from './solids.js';

/** Triangles for one cell. For k cells the count grows as k to the power beside it. */
const CONTOUR = { triangles: 8000, growth: 0.6 };
const SKETCH = { triangles: 1000, growth: 0.65 };
const FINEST = { triangles: 40_000, growth: 0.2 };
/** Marching tetrahedra give about this many triangles for each square of the lattice. */
const TRIANGLES_PER_SQUARE = 9;
const SKETCH_ROUNDS = 30;
const FINISH_ROUNDS = 4;
/** The error falls as 1 / triangles. The count rises by this factor until the error's estimate is below the aim. */
const STEP_UP = 2.5;
const AIM = 2e-4;

/** The field's level sets, refined on few triangles: near enough to the optimum to rank layouts. */
export async function sketch(job: Job, field: Field, goal: CheegerGoal): Promise<Refined<Solid>> {
  const region = job.region as SolidRegion;
  const k = field.cells.length;
  const lattice = await sampleField(job, region, field, spacingFor(field));
  const contour = await traceContours(job, lattice);
  const mayCrossWalls = !region.convex && !region.periodic;
  if (mayCrossWalls) lattice.erode();
  const safe = mayCrossWalls ? await traceContours(job, lattice) : contour;
  const shapes = toSolids(safe);
  const refinement = new Refinement(job, goal, contour, { shapes, logValue: logObjective(shapes, goal) });
  let logContourValue = refinement.best.logValue;
  const best = await refinement.run(async () => {
    if (mayCrossWalls) logContourValue = Math.min(logContourValue, await refinement.secure());
    for (const start of new Set([contour, safe])) {
      refinement.mesh = start;
      await refinement.settle(countFor(SKETCH, k), SKETCH_ROUNDS, [0, 1]);
      if ((await refinement.secure()) < Infinity) break;
    }
  });
  return { ...best, logContourValue };
}

/** Refines a sketch on ever more triangles. The result is never worse than the sketch. */
export function finish(job: Job, start: Refined<Solid>, goal: CheegerGoal): Promise<Refined<Solid>> {
  const k = start.shapes.length;
  const refinement = new Refinement(job, goal, fromSolids(job.region as SolidRegion, start.shapes), start);
  const most = countFor(FINEST, k);
  return refinement.run(async () => {
    let [triangles, logValue, error] = [countFor(SKETCH, k), start.logValue, Infinity];
    while (triangles < most && error > AIM) {
      const next = Math.min(most, STEP_UP * triangles);
      await refinement.settle(next, FINISH_ROUNDS, [triangles / most, next / most]);
      const reached = await refinement.secure();
      (globalThis as any).TRACE?.('level', next, reached - Math.log(goal.objective === 'max' ? 1 : k));
      error = Math.abs(logValue - reached) / (next / triangles - 1);
      if (Number.isNaN(error)) error = Infinity;
      [triangles, logValue] = [next, reached];
    }
  });
}

function countFor({ triangles, growth }: typeof SKETCH, k: number): number {
  return triangles * k ** growth;
}

/** The lattice is as coarse as the triangle count asks, but no coarser than the cells are thick, nor finer than the grid. */
function spacingFor({ grid, cells, perimeters, measures }: Field): number {
  const area = sum(perimeters);
  const affordable = Math.sqrt((TRIANGLES_PER_SQUARE * area) / countFor(CONTOUR, cells.length));
  return Math.max(Math.max(...grid.step), Math.min(affordable, sum(measures) / area) || 0);
}
