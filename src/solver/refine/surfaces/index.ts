// Refinement in 3D: from a phase field to closed triangle meshes that lie in the domain and do not overlap.
//
// contour/ extracts the field's level sets by marching tetrahedra. refinement.ts then minimises the true objective on
// a sequence of levels with more and more triangles. The error is O(1 / triangles), so two levels give a Richardson
// estimate of it, which decides when to stop.
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import { untilDeadline } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { clamp, sum } from '../../numerics/scalars.js';
import { extractContours } from './contour/extract.js';
import { voxelise } from './contour/voxelise.js';
import type { CellMeasures } from './mesh/geometry.js';
import {
  COARSE_LIMITS,
  COARSE_TRIANGLES,
  CONTOUR_TRIANGLES,
  FINE_LIMITS,
  FINE_TRIANGLES,
  heuristics,
  MAX_COARSE_FACTOR,
  MAX_FINE_FACTOR,
  MAX_LEVEL_RATIO,
  MIN_LEVEL_RATIO,
  ROUND_ISOPERIMETRIC_RATIO,
  TARGET_ERROR,
  type TriangleCount,
} from './parameters.js';
import { SurfaceRefinement } from './refinement.js';
import { fromSolids, toSolids } from './solids.js';

/** The field's level sets, refined on few triangles: near enough to the optimum to rank layouts. */
export async function refineCoarse(job: Job, field: Field, objective: CheegerObjective): Promise<RefinedShapes<Solid>> {
  const { best, infeasibleMesh } = await refineContours(job, field, objective);
  if (!heuristics.recontouring || !infeasibleMesh || job.region.periodic || job.shouldStop()) return best;
  const { best: second } = await refineContours(job, await voxelise(job, infeasibleMesh, field), objective);
  return second.logValue < best.logValue ? { ...second, logContourValue: best.logContourValue } : best;
}

/** Refines feasible shapes until the estimated error meets the target. The result is never worse than the start. */
export async function refineFine(
  job: Job,
  start: RefinedShapes<Solid>,
  objective: CheegerObjective,
): Promise<RefinedShapes<Solid>> {
  const k = start.shapes.length;
  const mesh = fromSolids(job.region as SolidRegion, start.shapes);
  const refinement = new SurfaceRefinement(job, objective, mesh, start);
  const areas = start.shapes.map((shape) => measureShape(shape).perimeter);
  // The error grows with the cells' elongation and with α.
  const difficulty = elongationOf({ areas, volumes: mesh.volumes }) * Math.max(1, objective.alpha);
  const maxTriangles = countFor(FINE_TRIANGLES, k) * Math.min(MAX_FINE_FACTOR, Math.sqrt(difficulty));

  await untilDeadline(job, async (scheduler) => {
    let triangles = clamp(mesh.triangles.length / 3, countFor(COARSE_TRIANGLES, k), maxTriangles / 2);
    let target = maxTriangles;
    let { logValue } = start;
    while (target > MIN_LEVEL_RATIO * triangles) {
      const levels = Math.ceil(Math.log(target / triangles) / Math.log(MAX_LEVEL_RATIO));
      const next = triangles * (target / triangles) ** (1 / levels);
      const progress: [number, number] = [triangles / target, next / target];
      const nextValue = await refinement.solveLevel(scheduler, { ...FINE_LIMITS, triangles: () => next, progress });
      const error = Math.abs(logValue - nextValue) / (next / triangles - 1);
      target = error < Infinity ? Math.min(maxTriangles, (next * error) / TARGET_ERROR) : maxTriangles;
      [triangles, logValue] = [next, nextValue];
    }
  });
  return refinement.best;
}

async function refineContours(job: Job, field: Field, objective: CheegerObjective): Promise<SurfaceRefinement> {
  const k = field.cells.length;
  const { contours, feasible } = await extractContours(
    job,
    job.region as SolidRegion,
    field,
    countFor(CONTOUR_TRIANGLES, k),
  );
  const shapes = await toSolids(job, feasible);
  const logValue = logObjective(shapes, objective);
  const refinement = new SurfaceRefinement(job, objective, contours, { shapes, logValue, logContourValue: logValue });
  const triangles = (cells: CellMeasures): number =>
    countFor(COARSE_TRIANGLES, k) * Math.min(MAX_COARSE_FACTOR, elongationOf(cells));

  await untilDeadline(job, async (scheduler) => {
    if (contours !== feasible) {
      await refinement.submit(scheduler, contours);
      refinement.best.logContourValue = refinement.best.logValue;
    }
    await refinement.solveLevel(scheduler, { ...COARSE_LIMITS, triangles, progress: [0, 1] });
  });
  return refinement;
}

/** The mean of A³ / V² over that of a round cell. n equal balls have n times the ratio, and the triangles, of one. */
function elongationOf({ areas, volumes }: CellMeasures): number {
  const ratios = areas.map((area, cell) => area ** 3 / volumes[cell] ** 2 / ROUND_ISOPERIMETRIC_RATIO);
  return sum(ratios.map((ratio) => clamp(ratio, 1, MAX_FINE_FACTOR ** 2))) / ratios.length;
}

function countFor({ triangles, exponent }: TriangleCount, k: number): number {
  return triangles * k ** exponent;
}
