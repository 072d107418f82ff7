import type { Density, Field, Grid } from '../../core/field.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { dot, minus, type Vec3 } from '../../geometry/vector.js';
import { product, sum } from '../../numerics/scalars.js';
import { boxAround, enclose } from './box-tree.js';
import { Chart } from './chart.js';
import { splitByCell, verticesOf, type CellMesh } from './mesh.js';
import { at, AXES } from './vector.js';

/**
 * A field like this one whose cells are what a mesh encloses; not for a periodic box. Its contours are the mesh
 * untangled: pieces that have grown through each other are one, and spikes and folds are gone.
 */
export async function rasterise(scheduler: Scheduler, mesh: CellMesh, field: Field): Promise<Field> {
  const cells: Density[] = [];
  for (const cell of splitByCell(mesh)) cells.push(await fill(scheduler, cell, field.grid));
  return { ...field, cells, measures: cells.map(({ values }) => sum(values) * product(field.grid.step)) };
}

/** 1 at the grid's points about which the surface winds: where more of it faces down than up beneath them. */
async function fill(
  scheduler: Scheduler,
  { positions, triangles }: CellMesh,
  { origin, step }: Grid,
): Promise<Density> {
  const places = positions.map((value, i) => (value - origin[i % 3]) / step[i % 3]);
  const bounds = new Float64Array(6);
  enclose(bounds, 0, places, 0, places.length / 3);
  const start = AXES.map((axis) => Math.floor(bounds[axis])) as Vec3;
  const shape = AXES.map((axis) => Math.ceil(bounds[3 + axis]) - start[axis] + 1) as Vec3;
  const layer = shape[0] * shape[1];
  const windings = new Float32Array(layer * shape[2]);
  await chunkedLoop(scheduler, triangles.length / 3, (triangle) => {
    const corners = verticesOf(triangles, triangle).map((vertex) => minus(at(places, vertex), start));
    const shadow = corners.map(([x, y]): Vec3 => [x, y, 0]);
    const heights = corners.map((corner) => corner[2]) as Vec3;
    const chart = new Chart(shadow);
    const facing = Math.sign(chart.normal[2]);
    const [min, max] = boxAround(shadow);
    for (let j = Math.ceil(min[1]); j <= max[1]; j++) {
      for (let i = Math.ceil(min[0]); i <= max[0]; i++) {
        const weights = chart.weightsOf([i, j, 0]);
        if (Math.min(...weights) > 0) windings[i + shape[0] * j + layer * Math.ceil(dot(weights, heights))] -= facing;
      }
    }
  });
  for (let i = layer; i < windings.length; i++) windings[i] += windings[i - layer];
  return { start, shape, values: windings.map((winding) => Number(winding > 0)) };
}
