import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { cross, dot, minus, norm, normalised, plus, times, type Vec3 } from '../../geometry/vector.js';
import type { CellMesh } from './mesh.js';
import { at, between, put } from './vector.js';

/** A mesh with its geometry worked out. */
export interface Survey {
  mesh: CellMesh;
  /** Three points for each triangle. In a periodic box they are neighbouring images, the first within the box. */
  corners: Float64Array;
  faceNormals: Float64Array;
  faceAreas: Float64Array;
  /** For each vertex, the unit vector along which it moves. */
  normals: Float64Array;
  /** For each vertex, a third of the triangles about it. */
  vertexAreas: Float64Array;
  /** For each cell. */
  areas: number[];
  volumes: number[];
}

export async function surveyOf(scheduler: Scheduler, mesh: CellMesh): Promise<Survey> {
  const { positions, triangles, cellOf, period } = mesh;
  const survey: Survey = {
    mesh,
    corners: new Float64Array(3 * triangles.length),
    faceNormals: new Float64Array(triangles.length),
    faceAreas: new Float64Array(triangles.length / 3),
    normals: new Float64Array(positions.length),
    vertexAreas: new Float64Array(cellOf.length),
    areas: mesh.volumes.map(() => 0),
    volumes: mesh.volumes.map(() => 0),
  };
  await chunkedLoop(scheduler, survey.faceAreas.length, (triangle) => {
    addTriangle(survey, triangle);
    survey.volumes[cellOf[triangles[3 * triangle]]] += volumeUnder(survey, triangle);
  });
  await chunkedLoop(scheduler, cellOf.length, (vertex) =>
    put(survey.normals, vertex, normalised(at(survey.normals, vertex))),
  );
  if (period) {
    const sixth = (period[0] * period[1] * period[2]) / 6;
    survey.volumes = survey.volumes.map((v, cell) => v + sixth * Math.round((mesh.volumes[cell] - v) / sixth));
  }
  return survey;
}

export function cornersOf(corners: Float64Array, triangle: number): [Vec3, Vec3, Vec3] {
  return [at(corners, 3 * triangle), at(corners, 3 * triangle + 1), at(corners, 3 * triangle + 2)];
}

/**
 * A triangle's share of the volume: the cone from the origin. On the torus each corner p + w is an image of its vertex
 * p, and the share is what the triangle sweeps as its corners go straight from w to p + w. With N the cross product of
 * two sides, quadratic in time, Simpson's rule is exact: V = p̄ · (N(0) + 4 N(½) + N(1)) / 12.
 */
export function volumeUnder({ mesh, corners, faceNormals, faceAreas }: Survey, triangle: number): number {
  const a = at(mesh.positions, mesh.triangles[3 * triangle]);
  if (!mesh.period) return (faceAreas[triangle] * dot(a, at(faceNormals, triangle))) / 3;
  const b = at(mesh.positions, mesh.triangles[3 * triangle + 1]);
  const c = at(mesh.positions, mesh.triangles[3 * triangle + 2]);
  const [p, q, r] = cornersOf(corners, triangle);
  const middle = times(plus(plus(a, b), c), 1 / 3);
  const flux = (time: number): number =>
    dot(middle, cross(plus(minus(q, p), minus(b, a), time - 1), plus(minus(r, p), minus(c, a), time - 1)));
  return (flux(0) + 4 * flux(0.5) + flux(1)) / 12;
}

/** Weighs the triangle into its vertices' normals by the inverse of its sides (Max, 1999): exact on a sphere. */
function addTriangle(survey: Survey, triangle: number): void {
  const { corners, faceNormals, normals } = survey;
  const { positions, triangles, cellOf, period } = survey.mesh;
  const first = 3 * triangle;
  const u = between(positions, triangles[first], triangles[first + 1], period);
  const v = between(positions, triangles[first], triangles[first + 2], period);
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
    survey.vertexAreas[vertex] += area / 3;
  }
  survey.faceAreas[triangle] = area;
  survey.areas[cellOf[triangles[first]]] += area;
}
