import type { Coroutine } from '../../../solver/core/scheduler.js';
import { lightOn, SECTION_LIGHT } from '../light.js';
import type { Body } from '../model.js';
import { LIFT, scaleOn, type Picture } from '../picture.js';
import type { Skin } from '../skin.js';
import { turned } from '../vector.js';

/** Pixels, on which the picture's point (x, y) lies at (originX + scale · x, originY − scale · y). */
export interface Raster {
  width: number;
  height: number;
  scale: number;
  originX: number;
  originY: number;
}

/** What is seen at the middle of each pixel. */
export interface Relief extends Raster {
  /** An index into the picture's bodies, or `NOBODY`. */
  owner: Int32Array;
  z: Float32Array;
  light: Float32Array;
}

export const NOBODY = -1;

/** Pixels, and rows of a ball, to visit between two chances to pause. */
const BATCH = 20_000;
const ROW_BATCH = 32;
/** Keeps rounding from dropping a pixel on the edge between two triangles. */
const SEAM_SLACK = 1e-9;

export function centredRaster(width: number, height: number): Raster {
  return { width, height, scale: scaleOn(width, height), originX: width / 2, originY: height / 2 };
}

/** Draws the bodies with a depth buffer, without WebGL. */
export function* reliefOf(picture: Picture, raster: Raster): Coroutine<Relief> {
  const pixels = raster.width * raster.height;
  const relief: Relief = {
    ...raster,
    owner: new Int32Array(pixels).fill(NOBODY),
    z: new Float32Array(pixels).fill(-Infinity),
    light: new Float32Array(pixels).fill(1),
  };
  // From front to back, so that few hidden points are lit.
  for (let index = picture.bodies.length - 1; index >= 0; index--) {
    const body = picture.bodies[index];
    const [x, y] = pixelOf(raster, body.centre[0], body.centre[1]);
    const reach = body.radius * raster.scale;
    const box = pixelsIn(raster, x - reach, x + reach, y - reach, y + reach);
    if (box.left > box.right || box.top > box.bottom) continue;
    yield* body.skin ? addSkin(relief, picture, index, body.skin) : addBall(relief, picture, index, box);
  }
  return relief;
}

export function pixelOf({ scale, originX, originY }: Raster, x: number, y: number): [number, number] {
  return [originX + scale * x, originY - scale * y];
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The first and last columns and rows whose middles lie within these bounds. */
function pixelsIn({ width, height }: Raster, left: number, right: number, top: number, bottom: number): Box {
  return {
    left: Math.max(0, Math.ceil(left - 0.5)),
    right: Math.min(width - 1, Math.floor(right - 0.5)),
    top: Math.max(0, Math.ceil(top - 0.5)),
    bottom: Math.min(height - 1, Math.floor(bottom - 0.5)),
  };
}

function* addBall(relief: Relief, { bodies }: Picture, index: number, box: Box): Coroutine<void> {
  const { centre, radius } = bodies[index];
  const [centreX, centreY] = pixelOf(relief, centre[0], centre[1]);
  const reach = radius * relief.scale;
  for (let row = box.top; row <= box.bottom; row++) {
    for (let column = box.left; column <= box.right; column++) {
      const nx = (column + 0.5 - centreX) / reach;
      const ny = (centreY - row - 0.5) / reach;
      if (nx * nx + ny * ny > 1) continue;
      const nz = Math.sqrt(1 - nx * nx - ny * ny);
      const z = centre[2] + radius * nz;
      const pixel = row * relief.width + column;
      if (z <= relief.z[pixel]) continue;
      relief.owner[pixel] = index;
      relief.z[pixel] = z;
      relief.light[pixel] = lightOn(nx, ny, nz);
    }
    if (row % ROW_BATCH === 0) yield;
  }
}

/** A skin in a pose: for each corner its place on the raster and its z, and its normal. */
interface PosedSkin {
  index: number;
  corners: Float32Array;
  normals: Float32Array;
  cutAt: number;
  isCut: boolean;
}

function* addSkin(relief: Relief, { bodies, rotation, cutAt }: Picture, index: number, skin: Skin): Coroutine<void> {
  const body = bodies[index];
  const corners = placed(turned(skin.positions, rotation), body, relief);
  yield;
  const isCut = body.centre[2] + body.radius > cutAt;
  const posed = { index, corners, normals: turned(skin.normals, rotation), cutAt, isCut };
  const { triangles } = skin;
  for (let t = 0, visited = 0; t < triangles.length; t += 3) {
    visited += 1 + addTriangle(relief, posed, 3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]);
    if (visited < BATCH) continue;
    visited = 0;
    yield;
  }
}

function placed(points: Float32Array, { centre, radius }: Body, raster: Raster): Float32Array {
  const [centreX, centreY] = pixelOf(raster, centre[0], centre[1]);
  for (let i = 0; i < points.length; i += 3) {
    points[i] = centreX + raster.scale * radius * points[i];
    points[i + 1] = centreY - raster.scale * radius * points[i + 1];
    points[i + 2] = centre[2] + radius * points[i + 2];
  }
  return points;
}

/** A skin's inside is seen only through the cut, so lighting it evenly shows the section. Counts the pixels visited. */
function addTriangle(relief: Relief, skin: PosedSkin, a: number, b: number, c: number): number {
  const { corners, normals } = skin;
  const ax = corners[a];
  const ay = corners[a + 1];
  const bx = corners[b] - ax;
  const by = corners[b + 1] - ay;
  const cx = corners[c] - ax;
  const cy = corners[c + 1] - ay;
  const area = bx * cy - by * cx;
  const inside = area > 0;
  if (area === 0 || (inside && !skin.isCut)) return 0;

  const { min, max } = Math;
  const box = pixelsIn(relief, ax + min(0, bx, cx), ax + max(0, bx, cx), ay + min(0, by, cy), ay + max(0, by, cy));
  let visited = 0;
  for (let row = box.top; row <= box.bottom; row++) {
    for (let column = box.left; column <= box.right; column++, visited++) {
      const x = column + 0.5 - ax;
      const y = row + 0.5 - ay;
      const wb = (x * cy - y * cx) / area;
      const wc = (y * bx - x * by) / area;
      const wa = 1 - wb - wc;
      if (wa < -SEAM_SLACK || wb < -SEAM_SLACK || wc < -SEAM_SLACK) continue;
      const z = wa * corners[a + 2] + wb * corners[b + 2] + wc * corners[c + 2];
      const lifted = inside ? z + LIFT : z;
      const pixel = row * relief.width + column;
      if (z > skin.cutAt || lifted <= relief.z[pixel]) continue;
      const nx = wa * normals[a] + wb * normals[b] + wc * normals[c];
      const ny = wa * normals[a + 1] + wb * normals[b + 1] + wc * normals[c + 1];
      const nz = wa * normals[a + 2] + wb * normals[b + 2] + wc * normals[c + 2];
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
      relief.owner[pixel] = skin.index;
      relief.z[pixel] = lifted;
      relief.light[pixel] = inside ? SECTION_LIGHT : lightOn(nx / length, ny / length, nz / length);
    }
  }
  return visited;
}
