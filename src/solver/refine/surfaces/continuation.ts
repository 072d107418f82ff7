// Continuation in 3D: the cells of an earlier solution take the place of a phase field.
//
// After a small change their meshes go through the levels of the refinement again. New cells, a very different domain
// and damaged meshes need a new mesh, so then the cells are voxelised, and their contours are refined.
import type { Job, WarmStart } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logRatio } from '../../core/objective.js';
import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, untilDeadline, type Scheduler } from '../../core/scheduler.js';
import type { CheegerObjective, RefinedShapes, Solid } from '../../core/shape.js';
import { nextHalfEdge } from '../../geometry/half-edges.js';
import { isClosedManifold } from '../../geometry/mesh/half-edge-mesh.js';
import { displacementAt } from '../../geometry/periodic.js';
import { vectorAt } from '../../geometry/vector.js';
import { coarseLevel, refineCoarse } from './coarse.js';
import { adaptedField } from './contour/adapted-field.js';
import { refineFine } from './fine.js';
import { MAX_PROTRUSION, MIN_CELL_SHARE } from './parameters.js';
import { SurfaceRefinement } from './refinement.js';
import { fromSolids } from './solids.js';

/** Feasible shapes for the job's options, near the earlier ones. Surviving cells keep their order. */
export async function continueShapes(
  job: Job,
  warmStart: WarmStart,
  objective: CheegerObjective,
): Promise<RefinedShapes<Solid> | undefined> {
  const { k, preview } = job.spec;
  // A single set has no solution there.
  if (job.region.periodic && k === 1) return undefined;
  const solids = survivorsOf(warmStart.shapes as Solid[], k, objective.alpha);
  const coarseJob = job.subJob({ progress: [0, preview ? 1 : 0.3] });
  const coarse =
    (solids.length === k && (await refineMeshes(coarseJob, solids, objective))) ||
    (await refineCoarse(coarseJob, await adaptedField(job, job.region as SolidRegion, solids, k), objective));
  return refineFine(job.subJob({ progress: [0.3, 1] }), coarse, objective);
}

/** The k cells of lowest ratio, in their order. */
function survivorsOf(solids: Solid[], k: number, alpha: number): Solid[] {
  if (solids.length <= k) return solids;
  const logs = solids.map(measureShape).map(({ perimeter, measure }) => logRatio(perimeter, measure, alpha));
  const rankOf = (cell: number): number => (Number.isFinite(logs[cell]) ? logs[cell] : Number.MAX_VALUE);
  const kept = new Set([...logs.keys()].sort((a, b) => rankOf(a) - rankOf(b)).slice(0, k));
  return solids.filter((_, cell) => kept.has(cell));
}

/** The first level, from the solids' own meshes, if they can be kept and it ends with feasible shapes. */
function refineMeshes(
  job: Job,
  solids: Solid[],
  objective: CheegerObjective,
): Promise<RefinedShapes<Solid> | undefined> {
  const region = job.region as SolidRegion;
  return untilDeadline(job, async (scheduler) => {
    for (const solid of solids) if (!(await canKeepMesh(scheduler, region, solid, solids.length))) return undefined;
    const none = { shapes: [], logValue: Infinity };
    const refinement = new SurfaceRefinement(job, objective, fromSolids(region, solids), none);
    await refinement.solveLevel(scheduler, coarseLevel(job));
    return refinement.best === none ? undefined : refinement.best;
  });
}

async function canKeepMesh(scheduler: Scheduler, region: SolidRegion, solid: Solid, k: number): Promise<boolean> {
  const { positions, triangles, cutArea } = solid;
  const { perimeter, measure } = measureShape(solid);
  const hasSize = measure > (MIN_CELL_SHARE * region.measure) / k && measure < 2 * region.measure;
  if (cutArea > 0 || !hasSize || !isClosedManifold(solid)) return false;
  if (region.periodic) {
    // On the torus an edge joins the nearest images of its ends.
    return triangles.every((from, halfEdge) =>
      displacementAt(positions, from, triangles[nextHalfEdge(halfEdge)]).every(
        (length, axis) => Math.abs(length) < region.size[axis] / 2,
      ),
    );
  }
  let protrusion = 0;
  await chunkedLoop(scheduler, positions.length / 3, (vertex) => {
    protrusion = Math.max(protrusion, -region.signedDistance(...vectorAt(positions, vertex)));
  });
  return protrusion < (MAX_PROTRUSION * measure) / perimeter;
}
