// The first level of the refinement, on few triangles: near enough to the optimum to rank layouts, and to draw them.
import type { Field } from '../../core/field.js';
import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import { untilDeadline } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { firstResolution } from '../../field/resolution.js';
import { createRandom } from '../../numerics/random.js';
import { extractContours } from './contour/extract.js';
import { voxelise } from './contour/voxelise.js';
import { shrinkAtRandom } from './mesh/shrink.js';
import {
  COARSE_LIMITS,
  COARSE_TRIANGLES,
  CONTOUR_TRIANGLES,
  heuristics,
  MAX_COARSE_FACTOR,
  MAX_SHRINKAGE_ALPHA,
  PREVIEW_LIMITS,
} from './parameters.js';
import { SurfaceRefinement, type Level } from './refinement.js';
import { toSolids } from './solids.js';
import { countFor, elongationOf } from './triangle-counts.js';

/** The field's level sets, refined on the first level. */
export async function refineCoarse(job: Job, field: Field, objective: CheegerObjective): Promise<RefinedShapes<Solid>> {
  const { best, infeasibleMesh } = await refineContours(job, field, objective);
  if (!heuristics.recontouring || !infeasibleMesh || job.region.periodic || job.shouldStop()) return best;
  const { best: second } = await refineContours(job, await voxelise(job, infeasibleMesh, field), objective);
  return second.logValue < best.logValue ? { ...second, logContourValue: best.logContourValue } : best;
}

export function coarseLevel({ spec }: Job): Level {
  return {
    ...(spec.preview ? PREVIEW_LIMITS : COARSE_LIMITS),
    triangles: (cells) =>
      countFor(COARSE_TRIANGLES, cells.areas.length) * Math.min(MAX_COARSE_FACTOR, elongationOf(cells)),
    progress: [0, 1],
  };
}

async function refineContours(job: Job, field: Field, objective: CheegerObjective): Promise<SurfaceRefinement> {
  const triangles = countFor(CONTOUR_TRIANGLES, field.cells.length);
  const { contours, feasible } = await extractContours(job, job.region as SolidRegion, field, triangles);
  const shapes = await toSolids(job, feasible);
  const logValue = logObjective(shapes, objective);
  const start = shrinksContours(job, field, objective)
    ? shrinkAtRandom(contours, createRandom(job.spec.seed, field.resolution))
    : contours;
  const refinement = new SurfaceRefinement(job, objective, start, { shapes, logValue, logContourValue: logValue });

  await untilDeadline(job, async (scheduler) => {
    if (contours !== feasible) {
      await refinement.submit(scheduler, contours);
      refinement.best.logContourValue = refinement.best.logValue;
    }
    await refinement.solveLevel(scheduler, coarseLevel(job));
  });
  return refinement;
}

/** The fields of the first grid are only ranked, so they are spared the extra steps. */
function shrinksContours(job: Job, { cells, resolution }: Field, { alpha }: CheegerObjective): boolean {
  if (!heuristics.randomShrinkage || alpha > MAX_SHRINKAGE_ALPHA) return false;
  const { convex, periodic } = job.region;
  const isRanked = resolution <= firstResolution(job, cells.length);
  return cells.length > 1 && convex && !periodic && !isRanked;
}
