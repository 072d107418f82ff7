// The further levels of the refinement. The error is O(1 / triangles), so two levels give a Richardson estimate of it,
// which decides when to stop.
import type { Job } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import type { SolidRegion } from '../../core/region.js';
import { untilDeadline } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { clamp } from '../../numerics/scalars.js';
import {
  COARSE_TRIANGLES,
  FINE_LIMITS,
  FINE_TRIANGLES,
  MAX_FINE_FACTOR,
  MAX_LEVEL_RATIO,
  MIN_LEVEL_RATIO,
  TARGET_ERROR,
} from './parameters.js';
import { SurfaceRefinement } from './refinement.js';
import { fromSolids } from './solids.js';
import { countFor, elongationOf } from './triangle-counts.js';

/** Refines feasible shapes until the estimated error meets the target. The result is never worse than the start. */
export async function refineFine(
  job: Job,
  start: RefinedShapes<Solid>,
  objective: CheegerObjective,
): Promise<RefinedShapes<Solid>> {
  if (job.spec.preview) return start;
  const k = start.shapes.length;
  const mesh = fromSolids(job.region as SolidRegion, start.shapes);
  const refinement = new SurfaceRefinement(job, objective, mesh, start);
  const areas = start.shapes.map((shape) => measureShape(shape).perimeter);
  // The error grows with the cells' elongation and with α.
  const difficulty = elongationOf({ areas, volumes: mesh.volumes }) * Math.max(1, objective.alpha);
  const maxTriangles = countFor(FINE_TRIANGLES, k) * Math.min(MAX_FINE_FACTOR, Math.sqrt(difficulty));

  // In a non-convex domain, only the verification shows that a level has passed through a wall. Under a deadline,
  // any level may be the last.
  const verifiesLastLevelOnly = job.region.convex && job.timeLeftMs() === Infinity;

  await untilDeadline(job, async (scheduler) => {
    let triangles = clamp(mesh.triangles.length / 3, countFor(COARSE_TRIANGLES, k), maxTriangles / 2);
    let target = maxTriangles;
    let { logValue } = start;
    let isVerified = true;
    while (target > MIN_LEVEL_RATIO * triangles) {
      const levels = Math.ceil(Math.log(target / triangles) / Math.log(MAX_LEVEL_RATIO));
      const next = triangles * (target / triangles) ** (1 / levels);
      const progress: [number, number] = [triangles / target, next / target];
      const level = { ...FINE_LIMITS, triangles: () => next, progress };
      isVerified = levels === 1 || !verifiesLastLevelOnly;
      const nextValue = await refinement[isVerified ? 'solveLevel' : 'prepareLevel'](scheduler, level);
      const error = Math.abs(logValue - nextValue) / (next / triangles - 1);
      target = error < Infinity ? Math.min(maxTriangles, (next * error) / TARGET_ERROR) : maxTriangles;
      [triangles, logValue] = [next, nextValue];
    }
    if (!isVerified)
      await refinement.solveLevel(scheduler, { ...FINE_LIMITS, triangles: () => triangles, progress: [1, 1] });
  });
  return refinement.best;
}
