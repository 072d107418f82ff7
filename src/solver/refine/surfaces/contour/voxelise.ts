import type { Density, Field, Grid } from '../../../core/field.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { verticesOf, type TriangleMesh } from '../../../geometry/half-edges.js';
import { aabbOf, aabbOfPositions } from '../../../geometry/mesh/aabb.js';
import { BarycentricFrame } from '../../../geometry/mesh/triangle.js';
import { dot, minus, perAxis, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { product, sum } from '../../../numerics/scalars.js';
import { splitByCell, type CellMesh } from '../mesh/cell-mesh.js';

/** In steps of the grid. It keeps the grid's columns off the edges of any regular mesh. */
const GENERIC_SHIFT = [1e-7 / Math.PI, 1e-7 / Math.E, 0];

/**
 * The indicator functions of a mesh's cells, on the grid of `field`, which must not be periodic. Their contours have no
 * self-intersections: pieces that have grown through each other are united, and spikes and folds are gone.
 */
export async function voxelise(scheduler: Scheduler, mesh: CellMesh, field: Field): Promise<Field> {
  const cells: Density[] = [];
  for (const cell of splitByCell(mesh)) cells.push(await indicatorOf(scheduler, cell, field.grid));
  return { ...field, cells, measures: cells.map(({ values }) => sum(values) * product(field.grid.step)) };
}

/** 1 at the grid points with a positive winding number, which is the signed count of the triangles below them. */
export async function indicatorOf(
  scheduler: Scheduler,
  { positions, triangles }: TriangleMesh,
  { origin, step }: Grid,
): Promise<Density> {
  const gridPositions = positions.map((value, i) => (value - origin[i % 3]) / step[i % 3] + GENERIC_SHIFT[i % 3]);
  const [low, high] = aabbOfPositions(gridPositions);
  const start = perAxis((axis) => Math.floor(low[axis]));
  const shape = perAxis((axis) => Math.ceil(high[axis]) - start[axis] + 1);
  const layer = shape[0] * shape[1];
  const windings = new Float32Array(layer * shape[2]);
  await chunkedLoop(scheduler, triangles.length / 3, (triangle) => {
    const corners = verticesOf(triangles, triangle).map((vertex) => minus(vectorAt(gridPositions, vertex), start));
    const projected = corners.map(([x, y]): Vec3 => [x, y, 0]);
    const heights = corners.map((corner) => corner[2]) as Vec3;
    const frame = new BarycentricFrame(projected);
    const facing = Math.sign(frame.normal[2]);
    const [min, max] = aabbOf(projected);
    for (let j = Math.ceil(min[1]); j <= max[1]; j++) {
      for (let i = Math.ceil(min[0]); i <= max[0]; i++) {
        const barycentric = frame.coordinatesOf([i, j, 0]);
        if (Math.min(...barycentric) > 0)
          windings[i + shape[0] * j + layer * Math.ceil(dot(barycentric, heights))] -= facing;
      }
    }
  });
  for (let i = layer; i < windings.length; i++) windings[i] += windings[i - layer];
  return { start, shape, values: windings.map((winding) => Number(winding > 0)) };
}
