import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { minus, plus, type Vec3 } from '../../geometry/vector.js';
import { modulo } from '../../numerics/scalars.js';
import { cornersOf, type Survey } from './survey.js';
import { at, AXES } from './vector.js';

/** Each axis is searched for an empty plane in this many layers. */
const LAYERS = 512;
/** Shares of two sides that keep a point of a triangle off the planes of any regular mesh. */
const ODD_SHARES = [1 / Math.PI, 1 / Math.E];
/** How far the corner lies off the surface, as a share of the triangle's size. */
const LIFT = 1e-3;

/** Where to put the box that cuts a cell: its corner outside the cell, and its faces clear of it wherever they can be. */
export async function chooseOrigin(scheduler: Scheduler, survey: Survey, period: Vec3): Promise<Vec3> {
  const { corners, faceNormals, faceAreas } = survey;
  const largest = faceAreas.indexOf(faceAreas.reduce((top, area) => Math.max(top, area)));
  const [a, b, c] = cornersOf(corners, largest);
  const onSurface = plus(plus(a, minus(b, a), ODD_SHARES[0]), minus(c, a), ODD_SHARES[1]);
  const origin = plus(onSurface, at(faceNormals, largest), LIFT * Math.sqrt(faceAreas[largest]));
  for (const axis of AXES) origin[axis] = (await emptyPlane(scheduler, survey, axis, period[axis])) ?? origin[axis];
  return origin;
}

/** A level that the cell does not reach, if there is one: in a layer with no surface, above a summit that faces up. */
async function emptyPlane(
  scheduler: Scheduler,
  survey: Survey,
  axis: number,
  length: number,
): Promise<number | undefined> {
  const { mesh, corners, normals } = survey;
  const reached = new Uint8Array(LAYERS);
  const summits: { height: number; facesUp: boolean }[] = [];
  await chunkedLoop(scheduler, survey.faceAreas.length, (triangle) => {
    const levels = cornersOf(corners, triangle).map((corner) => (LAYERS * corner[axis]) / length);
    const top = Math.max(...levels);
    for (let layer = Math.floor(Math.min(...levels)); layer <= top; layer++) reached[modulo(layer, LAYERS)] = 1;
    const [layer, height] = [modulo(Math.floor(top), LAYERS), top - Math.floor(top)];
    const summit = mesh.triangles[3 * triangle + levels.indexOf(top)];
    if (!(summits[layer]?.height > height)) summits[layer] = { height, facesUp: normals[3 * summit + axis] > 0 };
  });
  const layer = summits.findIndex((summit, i) => summit?.facesUp && !reached[(i + 1) % LAYERS]);
  return layer < 0 ? undefined : ((layer + 1.5) * length) / LAYERS;
}
