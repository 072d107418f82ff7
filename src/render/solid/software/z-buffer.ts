// A z-buffer rasteriser: spheres by ray casting, and triangles by barycentric coordinates with Phong interpolation.
import type { Coroutine } from '../../../solver/core/scheduler.js';
import { DEPTH_BIAS, pixelsPerUnit, type DrawList } from '../draw-list.js';
import { CAP_INTENSITY, intensityAt } from '../lighting.js';
import type { Drawable } from '../model.js';
import type { ShadedMesh } from '../shaded-mesh.js';
import { rotateVertices } from '../vertices.js';

/** The viewport transform: (x, y) in view space maps to the pixel (originX + scale · x, originY − scale · y). */
export interface PixelGrid {
  width: number;
  height: number;
  scale: number;
  originX: number;
  originY: number;
}

/** What is visible at the centre of each pixel. */
export interface ZBuffer extends PixelGrid {
  /** An index into the draw list's drawables, or `BACKGROUND`. */
  ids: Int32Array;
  z: Float32Array;
  intensity: Float32Array;
}

export const BACKGROUND = -1;

const PIXELS_PER_YIELD = 20_000;
const ROWS_PER_YIELD = 32;
/** Keeps round-off from dropping a pixel on the edge between two triangles. */
const EDGE_TOLERANCE = 1e-9;

export function centredGrid(width: number, height: number): PixelGrid {
  return { width, height, scale: pixelsPerUnit(width, height), originX: width / 2, originY: height / 2 };
}

export function* rasterise(drawList: DrawList, grid: PixelGrid): Coroutine<ZBuffer> {
  const pixels = grid.width * grid.height;
  const buffer: ZBuffer = {
    ...grid,
    ids: new Int32Array(pixels).fill(BACKGROUND),
    z: new Float32Array(pixels).fill(-Infinity),
    intensity: new Float32Array(pixels).fill(1),
  };
  // From front to back, so that most hidden pixels fail the depth test before they are shaded.
  for (let id = drawList.drawables.length - 1; id >= 0; id--) {
    const drawable = drawList.drawables[id];
    const [x, y] = toPixel(grid, drawable.centre[0], drawable.centre[1]);
    const pixelRadius = drawable.radius * grid.scale;
    const range = pixelsIn(grid, x - pixelRadius, x + pixelRadius, y - pixelRadius, y + pixelRadius);
    if (range.left > range.right || range.top > range.bottom) continue;
    yield* drawable.mesh ? drawMesh(buffer, drawList, id, drawable.mesh) : drawSphere(buffer, drawList, id, range);
  }
  return buffer;
}

export function toPixel({ scale, originX, originY }: PixelGrid, x: number, y: number): [number, number] {
  return [originX + scale * x, originY - scale * y];
}

interface PixelRange {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The first and last columns and rows whose centres lie within these bounds. */
function pixelsIn({ width, height }: PixelGrid, left: number, right: number, top: number, bottom: number): PixelRange {
  return {
    left: Math.max(0, Math.ceil(left - 0.5)),
    right: Math.min(width - 1, Math.floor(right - 0.5)),
    top: Math.max(0, Math.ceil(top - 0.5)),
    bottom: Math.min(height - 1, Math.floor(bottom - 0.5)),
  };
}

function* drawSphere(buffer: ZBuffer, { drawables }: DrawList, id: number, range: PixelRange): Coroutine<void> {
  const { centre, radius } = drawables[id];
  const [centreX, centreY] = toPixel(buffer, centre[0], centre[1]);
  const pixelRadius = radius * buffer.scale;
  for (let row = range.top; row <= range.bottom; row++) {
    for (let column = range.left; column <= range.right; column++) {
      const nx = (column + 0.5 - centreX) / pixelRadius;
      const ny = (centreY - row - 0.5) / pixelRadius;
      if (nx * nx + ny * ny > 1) continue;
      const nz = Math.sqrt(1 - nx * nx - ny * ny);
      const z = centre[2] + radius * nz;
      const pixel = row * buffer.width + column;
      if (z <= buffer.z[pixel]) continue;
      buffer.ids[pixel] = id;
      buffer.z[pixel] = z;
      buffer.intensity[pixel] = intensityAt(nx, ny, nz);
    }
    if (row % ROWS_PER_YIELD === 0) yield;
  }
}

/** A mesh after the view and viewport transforms: x and y are in pixels, and z and the normals in view space. */
interface ProjectedMesh {
  id: number;
  positions: Float32Array;
  normals: Float32Array;
  clipZ: number;
  isClipped: boolean;
}

function* drawMesh(
  buffer: ZBuffer,
  { drawables, rotation, clipZ }: DrawList,
  id: number,
  mesh: ShadedMesh,
): Coroutine<void> {
  const drawable = drawables[id];
  const positions = toViewport(rotateVertices(mesh.positions, rotation), drawable, buffer);
  yield;
  const isClipped = drawable.centre[2] + drawable.radius > clipZ;
  const projected = { id, positions, normals: rotateVertices(mesh.normals, rotation), clipZ, isClipped };
  const { triangles } = mesh;
  for (let t = 0, visited = 0; t < triangles.length; t += 3) {
    visited += 1 + drawTriangle(buffer, projected, 3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]);
    if (visited < PIXELS_PER_YIELD) continue;
    visited = 0;
    yield;
  }
}

function toViewport(points: Float32Array, { centre, radius }: Drawable, grid: PixelGrid): Float32Array {
  const [centreX, centreY] = toPixel(grid, centre[0], centre[1]);
  for (let i = 0; i < points.length; i += 3) {
    points[i] = centreX + grid.scale * radius * points[i];
    points[i + 1] = centreY - grid.scale * radius * points[i + 1];
    points[i + 2] = centre[2] + radius * points[i + 2];
  }
  return points;
}

/**
 * A back face is visible only where the clipping plane opens the mesh, so shading it uniformly draws the cap. Returns
 * the number of pixels visited.
 */
function drawTriangle(buffer: ZBuffer, mesh: ProjectedMesh, a: number, b: number, c: number): number {
  const { positions, normals } = mesh;
  const ax = positions[a];
  const ay = positions[a + 1];
  const bx = positions[b] - ax;
  const by = positions[b + 1] - ay;
  const cx = positions[c] - ax;
  const cy = positions[c + 1] - ay;
  const area = bx * cy - by * cx;
  const isBackFace = area > 0;
  if (area === 0 || (isBackFace && !mesh.isClipped)) return 0;

  const { min, max } = Math;
  const range = pixelsIn(buffer, ax + min(0, bx, cx), ax + max(0, bx, cx), ay + min(0, by, cy), ay + max(0, by, cy));
  let visited = 0;
  for (let row = range.top; row <= range.bottom; row++) {
    for (let column = range.left; column <= range.right; column++, visited++) {
      const x = column + 0.5 - ax;
      const y = row + 0.5 - ay;
      const wb = (x * cy - y * cx) / area;
      const wc = (y * bx - x * by) / area;
      const wa = 1 - wb - wc;
      if (wa < -EDGE_TOLERANCE || wb < -EDGE_TOLERANCE || wc < -EDGE_TOLERANCE) continue;
      const z = wa * positions[a + 2] + wb * positions[b + 2] + wc * positions[c + 2];
      const biasedZ = isBackFace ? z + DEPTH_BIAS : z;
      const pixel = row * buffer.width + column;
      if (z > mesh.clipZ || biasedZ <= buffer.z[pixel]) continue;
      const nx = wa * normals[a] + wb * normals[b] + wc * normals[c];
      const ny = wa * normals[a + 1] + wb * normals[b + 1] + wc * normals[c + 1];
      const nz = wa * normals[a + 2] + wb * normals[b + 2] + wc * normals[c + 2];
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
      buffer.ids[pixel] = mesh.id;
      buffer.z[pixel] = biasedZ;
      buffer.intensity[pixel] = isBackFace ? CAP_INTENSITY : intensityAt(nx / length, ny / length, nz / length);
    }
  }
  return visited;
}
