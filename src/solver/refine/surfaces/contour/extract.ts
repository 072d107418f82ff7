import type { Field } from '../../../core/field.js';
import type { SolidRegion } from '../../../core/region.js';
import { untilDeadline, type Scheduler } from '../../../core/scheduler.js';
import { sum } from '../../../numerics/scalars.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { DEADLINE_NODES } from '../parameters.js';
import { erode } from './erode.js';
import { marchingTetrahedra } from './marching-tetrahedra.js';
import { sampleField, type VoxelGrid } from './voxel-grid.js';

/** Marching tetrahedra give about this many triangles for each area of spacing². */
const TRIANGLES_PER_SQUARE = 9;

interface InitialMeshes {
  /** The field's level sets. In a non-convex domain their triangles may cut the reflex edges. */
  contours: CellMesh;
  /** Level sets that are feasible by construction. In a convex domain they are the same. */
  feasible: CellMesh;
}

/** The meshes from which refinement starts, of about this many triangles, or of far fewer past the deadline. */
export async function extractContours(
  job: Scheduler,
  region: SolidRegion,
  field: Field,
  triangles: number,
): Promise<InitialMeshes> {
  const spacing = spacingFor(field, triangles);
  const meshes = await untilDeadline(job, async (scheduler): Promise<InitialMeshes> => {
    const voxels = await sampleField(scheduler, region, field, spacing);
    const contours = await marchingTetrahedra(scheduler, voxels);
    return { contours, feasible: region.convex ? contours : await feasibleContours(scheduler, voxels) };
  });
  if (meshes) return meshes;
  const k = field.cells.length;
  const coarseSpacing = Math.cbrt(region.measure / k) / (DEADLINE_NODES.each + DEADLINE_NODES.shared / Math.cbrt(k));
  const feasible = await feasibleContours(job, await sampleField(job, region, field, Math.max(spacing, coarseSpacing)));
  return { contours: feasible, feasible };
}

function feasibleContours(scheduler: Scheduler, voxels: VoxelGrid): Promise<CellMesh> {
  if (!voxels.region.convex) erode(voxels);
  return marchingTetrahedra(scheduler, voxels);
}

/** The spacing that gives this many triangles, but no more than the cells' V / A, and no less than the field's. */
function spacingFor({ grid, perimeters, measures }: Field, triangles: number): number {
  const area = sum(perimeters);
  const forCount = Math.sqrt((TRIANGLES_PER_SQUARE * area) / triangles);
  return Math.max(...grid.step, Math.min(forCount, sum(measures) / area) || 0);
}
