// Sharp refinement in 3D: from a phase field to closed meshes that lie in the domain and do not overlap.
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { clamp, sum } from '../../numerics/scalars.js';
import type { CellMesh } from './mesh.js';
import type { Measures } from './objective.js';
import { rasterise } from './raster.js';
import { Refinement } from './refinement.js';
import { fromSolids, toSolids } from './solids.js';
import { startFrom } from './start.js';

/** Triangles for one cell. For k cells the count grows as k to the power beside it. */
const CONTOUR = { triangles: 8000, growth: 0.6 };
const SKETCH = { triangles: 1000, growth: 0.65 };
const FINEST = { triangles: 32_000, growth: 0.15 };
/** A³ / V² lies between 113 for a ball and 216 for a cube. */
const ROUND_BODY = 140;
const MAX_SKETCHED_BODIES = 4;
/** The error grows with the count of bodies and with α. The triangles grow as its root, by at most this factor. */
const MAX_EXTRA = 3;
const SKETCH_ROUNDS = { most: 30, patience: 2 };
const FINISH_ROUNDS = { most: 4, patience: 1 };
/** The relative error aimed at. It falls as 1 / triangles, so two counts tell how many it takes. */
const AIM = 1.5e-4;
/** The factors by which the count may rise at once. */
const MIN_STEP = 1.3;
const LARGEST_STEP = 3.5;

/** The field's level sets, refined on few triangles: near enough to the optimum to rank layouts. */
export async function refineCoarse(job: Job, field: Field, goal: CheegerObjective): Promise<RefinedShapes<Solid>> {
  const { best, tangled } = await sketchOnce(job, field, goal);
  if (!tangled || job.region.periodic || job.shouldStop()) return best;
  const second = await sketchOnce(job, await rasterise(job, tangled, field), goal);
  return second.best.logValue < best.logValue ? { ...second.best, logContourValue: best.logContourValue } : best;
}

/** Refines a sketch on ever more triangles. The result is never worse than the sketch. */
export function refineFine(
  job: Job,
  start: RefinedShapes<Solid>,
  goal: CheegerObjective,
): Promise<RefinedShapes<Solid>> {
  const k = start.shapes.length;
  const mesh = fromSolids(job.region as SolidRegion, start.shapes);
  const refinement = new Refinement(job, goal, mesh, start);
  const bulk = bulkOf({ areas: start.shapes.map((shape) => measureShape(shape).perimeter), volumes: mesh.volumes });
  const most = countFor(FINEST, k) * Math.min(MAX_EXTRA, Math.sqrt(bulk * Math.max(1, goal.alpha)));
  return refinement.run(async () => {
    let [triangles, wanted, logValue] = [
      clamp(mesh.triangles.length / 3, countFor(SKETCH, k), most / 2),
      most,
      start.logValue,
    ];
    while (wanted > MIN_STEP * triangles) {
      const steps = Math.ceil(Math.log(wanted / triangles) / Math.log(LARGEST_STEP));
      const next = triangles * (wanted / triangles) ** (1 / steps);
      const reached = await refinement.refine(() => next, FINISH_ROUNDS, [triangles / wanted, next / wanted]);
      const error = Math.abs(logValue - reached) / (next / triangles - 1);
      wanted = error < Infinity ? Math.min(most, (next * error) / AIM) : most;
      [triangles, logValue] = [next, reached];
    }
  });
}

/** `tangled` is the refined mesh, if it could not be made admissible. */
async function sketchOnce(
  job: Job,
  field: Field,
  goal: CheegerObjective,
): Promise<{ best: RefinedShapes<Solid>; tangled?: CellMesh }> {
  const region = job.region as SolidRegion;
  const k = field.cells.length;
  const { contours, safe } = await startFrom(job, region, field, countFor(CONTOUR, k));
  const shapes = await toSolids(job, safe);
  let logContourValue = logObjective(shapes, goal);
  const refinement = new Refinement(job, goal, contours, { shapes, logValue: logContourValue });
  const best = await refinement.run(async () => {
    if (contours !== safe) logContourValue = Math.min(logContourValue, await refinement.secure(contours));
    await refinement.refine(
      (cells) => countFor(SKETCH, k) * Math.min(MAX_SKETCHED_BODIES, bulkOf(cells)),
      SKETCH_ROUNDS,
      [0, 1],
    );
  });
  return { best: { ...best, logContourValue }, tangled: refinement.tangled };
}

/** How many round bodies a cell is like, by A³ / V². Two rooms need twice the triangles of one for the same error. */
function bulkOf({ areas, volumes }: Measures): number {
  const bodies = areas.map((area, cell) => clamp(area ** 3 / volumes[cell] ** 2 / ROUND_BODY, 1, MAX_EXTRA ** 2));
  return sum(bodies) / bodies.length;
}

function countFor({ triangles, growth }: typeof SKETCH, k: number): number {
  return triangles * k ** growth;
}
