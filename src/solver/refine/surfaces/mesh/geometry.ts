import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge } from '../../../geometry/half-edges.js';
import { cornersOf } from '../../../geometry/mesh/triangle.js';
import { minimumImage } from '../../../geometry/periodic.js';
import { cross, dot, minus, plus, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { clamp, product, sum } from '../../../numerics/scalars.js';
import type { CellMesh } from './cell-mesh.js';
import { copyAt, dotAt, normaliseAt, squaredDistanceAt } from './flat-vectors.js';

export interface CellMeasures {
  areas: number[];
  volumes: number[];
}

/** The normals, areas and volumes of a mesh. */
export interface MeshGeometry extends CellMeasures {
  mesh: CellMesh;
  /** Three points for each triangle. In a periodic box they are neighbouring images, the first within the box. */
  corners: Float64Array;
  faceNormals: Float64Array;
  faceAreas: Float64Array;
  /** For each vertex, the unit vector along which it moves. */
  normals: Float64Array;
  /** For each vertex, a third of the area of its triangles. */
  vertexAreas: Float64Array;
}

export async function computeGeometry(scheduler: Scheduler, mesh: CellMesh): Promise<MeshGeometry> {
  const { positions, triangles, cellOf, period } = mesh;
  const geometry: MeshGeometry = {
    mesh,
    corners: new Float64Array(3 * triangles.length),
    faceNormals: new Float64Array(triangles.length),
    faceAreas: new Float64Array(triangles.length / 3),
    normals: new Float64Array(positions.length),
    vertexAreas: new Float64Array(cellOf.length),
    areas: mesh.volumes.map(() => 0),
    volumes: mesh.volumes.map(() => 0),
  };
  await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) => addTriangle(geometry, triangle));
  await chunkedLoop(scheduler, cellOf.length, (vertex) => normaliseAt(geometry.normals, vertex));
  if (period) {
    const sixth = product(period) / 6;
    geometry.volumes = geometry.volumes.map((v, cell) => v + sixth * Math.round((mesh.volumes[cell] - v) / sixth));
  }
  return geometry;
}

/**
 * A triangle's term of the volume: the cone from the origin. On the torus each corner p + w is an image of its vertex
 * p, and the term is what the triangle sweeps as its corners go straight from w to p + w. With N the cross product of
 * two edges, which is quadratic in t, Simpson's rule is exact: V = p̄ · (N(0) + 4 N(½) + N(1)) / 12.
 */
export function signedVolumeOf(geometry: MeshGeometry, triangle: number): number {
  if (geometry.mesh.period) return sweptVolumeOf(geometry, triangle);
  const { corners, faceNormals, faceAreas } = geometry;
  return (faceAreas[triangle] * dotAt(corners, 3 * triangle, faceNormals, triangle)) / 3;
}

function sweptVolumeOf({ mesh, corners }: MeshGeometry, triangle: number): number {
  const a = vectorAt(mesh.positions, mesh.triangles[3 * triangle]);
  const b = vectorAt(mesh.positions, mesh.triangles[3 * triangle + 1]);
  const c = vectorAt(mesh.positions, mesh.triangles[3 * triangle + 2]);
  const [p, q, r] = cornersOf(corners, triangle);
  const centroid = times(plus(plus(a, b), c), 1 / 3);
  const flux = (t: number): number =>
    dot(centroid, cross(plus(minus(q, p), minus(b, a), t - 1), plus(minus(r, p), minus(c, a), t - 1)));
  return (flux(0) + 4 * flux(0.5) + flux(1)) / 12;
}

/** Adds a triangle to the geometry. The vertex normals use the weights of Max (1999), which are exact on a sphere. */
function addTriangle(geometry: MeshGeometry, triangle: number): void {
  const { corners: p, faceNormals, normals, vertexAreas } = geometry;
  const { positions, triangles, cellOf, period } = geometry.mesh;
  const first = 3 * triangle;
  const j = 3 * first;
  for (let i = first; i < first + 3; i++) copyAt(p, i, positions, triangles[i]);
  if (period) toNeighbouringImages(p, j, period);
  const ux = p[j + 3] - p[j];
  const uy = p[j + 4] - p[j + 1];
  const uz = p[j + 5] - p[j + 2];
  const vx = p[j + 6] - p[j];
  const vy = p[j + 7] - p[j + 1];
  const vz = p[j + 8] - p[j + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const area = Math.sqrt(nx * nx + ny * ny + nz * nz) / 2;
  if (!area) return;
  const scale = 0.5 / area;
  faceNormals[first] = scale * nx;
  faceNormals[first + 1] = scale * ny;
  faceNormals[first + 2] = scale * nz;
  const uu = ux * ux + uy * uy + uz * uz;
  const vv = vx * vx + vy * vy + vz * vz;
  const ww = uu + vv - 2 * (ux * vx + uy * vy + uz * vz);
  for (let i = 0; i < 3; i++) {
    const vertex = triangles[first + i];
    const weight = 1 / (i === 0 ? uu * vv : i === 1 ? uu * ww : vv * ww);
    normals[3 * vertex] += weight * nx;
    normals[3 * vertex + 1] += weight * ny;
    normals[3 * vertex + 2] += weight * nz;
    vertexAreas[vertex] += area / 3;
  }
  const cell = cellOf[triangles[first]];
  geometry.faceAreas[triangle] = area;
  geometry.areas[cell] += area;
  geometry.volumes[cell] += signedVolumeOf(geometry, triangle);
}

/** Moves the first of three corners into the periodic box, and the others to their images beside it. */
function toNeighbouringImages(corners: Float64Array, offset: number, period: Vec3): void {
  for (let axis = 0, i = offset; axis < 3; axis++, i++) {
    const start = corners[i] - period[axis] * Math.floor(corners[i] / period[axis]);
    corners[i + 3] = start + minimumImage(corners[i + 3] - corners[i], period[axis]);
    corners[i + 6] = start + minimumImage(corners[i + 6] - corners[i], period[axis]);
    corners[i] = start;
  }
}

/** The area of an equilateral triangle of side 1. */
export const EQUILATERAL_AREA = Math.sqrt(3) / 4;

/**
 * The curvature at each vertex, from κ² = Σ |Δn|² / Σ |e|² over its edges e. A crease, whose vertices `pins` marks,
 * does not count as curvature, since the mesh follows it exactly.
 */
export function estimateCurvatures({ mesh, corners, normals, areas }: MeshGeometry, pins?: Uint8Array): Float64Array {
  const { triangles, cellOf } = mesh;
  const minCurvature = 1e-6 / Math.sqrt(sum(areas));
  const curvatures = new Float64Array(cellOf.length);
  const squaredLengths = new Float64Array(cellOf.length);
  for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
    const next = nextHalfEdge(halfEdge);
    const from = triangles[halfEdge];
    const to = triangles[next];
    if (pins && !pins[from] !== !pins[to]) continue;
    if (!pins?.[from]) curvatures[from] += squaredDistanceAt(normals, from, to);
    squaredLengths[from] += squaredDistanceAt(corners, halfEdge, next);
  }
  for (let vertex = 0; vertex < curvatures.length; vertex++)
    curvatures[vertex] = clamp(Math.sqrt(curvatures[vertex] / squaredLengths[vertex]) || 0, minCurvature, 1e12);
  return curvatures;
}
