import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { cornersOf } from '../../../geometry/mesh/triangle.js';
import { AXES, minus, plus, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { modulo } from '../../../numerics/scalars.js';
import type { MeshGeometry } from '../mesh/geometry.js';
import { CUT_ORIGIN_OFFSET, CUT_SEARCH_LAYERS } from '../parameters.js';

/** Irrational barycentric coordinates, which keep a point off the planes of any regular mesh. */
const GENERIC_COORDINATES = [1 / Math.PI, 1 / Math.E];

/** Where to put the box that cuts a cell: its corner outside the cell, and its faces clear of it wherever they can be. */
export async function chooseCutOrigin(scheduler: Scheduler, geometry: MeshGeometry, period: Vec3): Promise<Vec3> {
  const { corners, faceNormals, faceAreas } = geometry;
  const largest = faceAreas.indexOf(faceAreas.reduce((top, area) => Math.max(top, area)));
  const [a, b, c] = cornersOf(corners, largest);
  const onSurface = plus(plus(a, minus(b, a), GENERIC_COORDINATES[0]), minus(c, a), GENERIC_COORDINATES[1]);
  const origin = plus(onSurface, vectorAt(faceNormals, largest), CUT_ORIGIN_OFFSET * Math.sqrt(faceAreas[largest]));
  for (const axis of AXES) origin[axis] = (await emptyPlane(scheduler, geometry, axis, period[axis])) ?? origin[axis];
  return origin;
}

/** A level that the cell does not reach, if any: in an empty layer just above a highest point whose normal faces up. */
async function emptyPlane(
  scheduler: Scheduler,
  geometry: MeshGeometry,
  axis: number,
  length: number,
): Promise<number | undefined> {
  const { mesh, corners, normals } = geometry;
  const occupied = new Uint8Array(CUT_SEARCH_LAYERS);
  const maxima: { height: number; facesUp: boolean }[] = [];
  await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) => {
    const levels = cornersOf(corners, triangle).map((corner) => (CUT_SEARCH_LAYERS * corner[axis]) / length);
    const top = Math.max(...levels);
    for (let layer = Math.floor(Math.min(...levels)); layer <= top; layer++)
      occupied[modulo(layer, CUT_SEARCH_LAYERS)] = 1;
    const [layer, height] = [modulo(Math.floor(top), CUT_SEARCH_LAYERS), top - Math.floor(top)];
    const highest = mesh.triangles[3 * triangle + levels.indexOf(top)];
    if (!(maxima[layer]?.height > height)) maxima[layer] = { height, facesUp: normals[3 * highest + axis] > 0 };
  });
  const layer = maxima.findIndex((highest, i) => highest?.facesUp && !occupied[(i + 1) % CUT_SEARCH_LAYERS]);
  return layer < 0 ? undefined : ((layer + 1.5) * length) / CUT_SEARCH_LAYERS;
}
