import type { Field } from '../../core/field.js';
import type { SolidRegion } from '../../core/region.js';
import { untilDeadline, type Scheduler } from '../../core/scheduler.js';
import { sum } from '../../numerics/scalars.js';
import { carve, erode } from './carve.js';
import { traceContours } from './contour.js';
import { sampleField, type Lattice } from './lattice.js';
import type { CellMesh } from './mesh.js';

/** Marching tetrahedra give about this many triangles for each square of the lattice. */
const TRIANGLES_PER_SQUARE = 9;
/** With no time left, the lattice has each + shared / ∛k nodes across a cell. */
const HASTY_NODES = { each: 1, shared: 5 };

export interface Start {
  /** The field's level sets. In a non-convex domain their triangles may cut the walls' reflex edges. */
  contours: CellMesh;
  /** Level sets that are sure to be admissible. In a convex domain they are the same. */
  safe: CellMesh;
}

/** The meshes from which refining starts, of about this many triangles. */
export async function startFrom(
  scheduler: Scheduler,
  region: SolidRegion,
  field: Field,
  triangles: number,
): Promise<Start> {
  const spacing = spacingFor(field, triangles);
  const start = await untilDeadline(scheduler, async (breath): Promise<Start> => {
    const lattice = await sampleField(breath, region, field, spacing);
    if (!region.convex) await carve(breath, lattice);
    const contours = await traceContours(breath, lattice);
    return { contours, safe: region.convex ? contours : await traceSafely(breath, lattice) };
  });
  if (start) return start;
  const k = field.cells.length;
  const hastySpacing = Math.cbrt(region.measure / k) / (HASTY_NODES.each + HASTY_NODES.shared / Math.cbrt(k));
  const safe = await traceSafely(
    scheduler,
    await sampleField(scheduler, region, field, Math.max(spacing, hastySpacing)),
  );
  return { contours: safe, safe };
}

function traceSafely(scheduler: Scheduler, lattice: Lattice): Promise<CellMesh> {
  if (!lattice.region.convex) erode(lattice);
  return traceContours(scheduler, lattice);
}

/** The lattice is as coarse as the count asks, but no coarser than the cells are thick, nor finer than the grid. */
function spacingFor({ grid, perimeters, measures }: Field, triangles: number): number {
  const area = sum(perimeters);
  const affordable = Math.sqrt((TRIANGLES_PER_SQUARE * area) / triangles);
  return Math.max(...grid.step, Math.min(affordable, sum(measures) / area) || 0);
}
