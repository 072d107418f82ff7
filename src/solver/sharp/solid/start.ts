import type { SolidRegion } from '../../domain/region.js';
import type { Field } from '../../field/field.js';
import { sum } from '../../numbers.js';
import type { Pace } from '../../run/job.js';
import { carve, erode } from './carve.js';
import { traceContours } from './contour.js';
import { sampleField } from './lattice.js';
import type { CellMesh } from './mesh.js';

/** Marching tetrahedra give about this many triangles for each square of the lattice. */
const TRIANGLES_PER_SQUARE = 9;
/** With no time left, the lattice is this many times coarser. */
const HASTE = 2;

export interface Start {
  /** The field's level sets. In a non-convex domain their triangles may cut the walls' reflex edges. */
  contours: CellMesh;
  /** Level sets that are sure to be admissible. In a convex domain they are the same. */
  safe: CellMesh;
}

/** The meshes from which refining starts, of about this many triangles. */
export async function startFrom(pace: Pace, region: SolidRegion, field: Field, triangles: number): Promise<Start> {
  const spacing = spacingFor(field, triangles) * (pace.timeIsUp() ? HASTE : 1);
  const lattice = await sampleField(pace, region, field, spacing);
  let contours: CellMesh | undefined;
  if (!region.convex && !pace.timeIsUp()) {
    await carve(pace, lattice);
    contours = await traceContours(pace, lattice);
  }
  if (!region.convex) erode(lattice);
  const safe = await traceContours(pace, lattice);
  return { contours: contours ?? safe, safe };
}

/** The lattice is as coarse as the count asks, but no coarser than the cells are thick, nor finer than the grid. */
function spacingFor({ grid, perimeters, measures }: Field, triangles: number): number {
  const area = sum(perimeters);
  const affordable = Math.sqrt((TRIANGLES_PER_SQUARE * area) / triangles);
  return Math.max(...grid.step, Math.min(affordable, sum(measures) / area) || 0);
}
