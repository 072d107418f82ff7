import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';

/** The whole domain, as a first answer under a deadline. A curved domain's mesh is inscribed in it. */
export function simpleSet(job: Job, objective: CheegerObjective): RefinedShapes<Solid> {
  const { positions, triangles } = (job.region as SolidRegion).surface;
  const shapes = [{ positions, triangles, cutArea: 0 }];
  return { shapes, logValue: logObjective(shapes, objective) };
}
