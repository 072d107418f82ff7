import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge } from '../../../geometry/half-edges.js';
import { cornersOf } from '../../../geometry/mesh/triangle.js';
import { displacementAt } from '../../../geometry/periodic.js';
import { cross, dot, minus, norm, normalised, plus, setVector, times, vectorAt } from '../../../geometry/vector.js';
import { clamp, product, sum } from '../../../numerics/scalars.js';
import type { CellMesh } from './cell-mesh.js';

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
  await chunkedLoop(scheduler, geometry.faceAreas.length, (triangle) => {
    addTriangle(geometry, triangle);
    geometry.volumes[cellOf[triangles[3 * triangle]]] += signedVolumeOf(geometry, triangle);
  });
  await chunkedLoop(scheduler, cellOf.length, (vertex) =>
    setVector(geometry.normals, vertex, normalised(vectorAt(geometry.normals, vertex))),
  );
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
export function signedVolumeOf({ mesh, corners, faceNormals, faceAreas }: MeshGeometry, triangle: number): number {
  const a = vectorAt(mesh.positions, mesh.triangles[3 * triangle]);
  if (!mesh.period) return (faceAreas[triangle] * dot(a, vectorAt(faceNormals, triangle))) / 3;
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
  const { corners, faceNormals, normals } = geometry;
  const { positions, triangles, cellOf, period } = geometry.mesh;
  const first = 3 * triangle;
  const u = displacementAt(positions, triangles[first], triangles[first + 1], period);
  const v = displacementAt(positions, triangles[first], triangles[first + 2], period);
  const normal = cross(u, v);
  const area = norm(normal) / 2;
  for (let axis = 0; axis < 3; axis++) {
    let start = positions[3 * triangles[first] + axis];
    if (period) start -= period[axis] * Math.floor(start / period[axis]);
    corners[3 * first + axis] = start;
    corners[3 * first + 3 + axis] = start + u[axis];
    corners[3 * first + 6 + axis] = start + v[axis];
    faceNormals[first + axis] = area && normal[axis] / (2 * area);
  }
  const uu = dot(u, u);
  const vv = dot(v, v);
  const ww = uu + vv - 2 * dot(u, v);
  for (let i = 0; i < 3; i++) {
    const vertex = triangles[first + i];
    const weight = area && 1 / (i === 0 ? uu * vv : i === 1 ? uu * ww : vv * ww);
    for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] += weight * normal[axis];
    geometry.vertexAreas[vertex] += area / 3;
  }
  geometry.faceAreas[triangle] = area;
  geometry.areas[cellOf[triangles[first]]] += area;
}

/** The area of an equilateral triangle of side 1. */
export const EQUILATERAL_AREA = Math.sqrt(3) / 4;

/**
 * The curvature at each vertex, from κ² = Σ |Δn|² / Σ |e|² over its edges e, and the length of each half-edge. A
 * crease, whose vertices `pins` marks, does not count as curvature, since the mesh follows it exactly.
 */
export async function estimateCurvatures(
  scheduler: Scheduler,
  { mesh, normals, areas }: MeshGeometry,
  pins?: Uint8Array,
): Promise<{ curvatures: Float64Array; lengths: Float64Array }> {
  const { positions, triangles, cellOf, period } = mesh;
  const normalChanges = new Float64Array(cellOf.length);
  const squaredLengths = new Float64Array(cellOf.length);
  const lengths = new Float64Array(triangles.length);
  await chunkedLoop(scheduler, triangles.length, (halfEdge) => {
    const from = triangles[halfEdge];
    const to = triangles[nextHalfEdge(halfEdge)];
    const edge = displacementAt(positions, from, to, period);
    const normalChange = displacementAt(normals, from, to);
    lengths[halfEdge] = Math.sqrt(dot(edge, edge));
    if (pins && !pins[from] !== !pins[to]) return;
    if (!pins?.[from]) normalChanges[from] += dot(normalChange, normalChange);
    squaredLengths[from] += dot(edge, edge);
  });
  const minCurvature = 1e-6 / Math.sqrt(sum(areas));
  return {
    lengths,
    curvatures: normalChanges.map((normalChange, i) =>
      clamp(Math.sqrt(normalChange / squaredLengths[i]) || 0, minCurvature, 1e12),
    ),
  };
}
