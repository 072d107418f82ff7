import type { Coroutine } from '../../solver/core/scheduler.js';
import type { Mesh } from '../../solver/core/types.js';
import { cross, dot, minus, norm, normalised, plus, type Vec3 } from '../../solver/geometry/vector.js';
import { boundingSphere, meanVertex, toUnitBall, type BoundingSphere } from './vertices.js';

/** A closed mesh with vertex normals. Its positions are relative to its bounding sphere: they lie in the unit ball. */
export interface ShadedMesh extends BoundingSphere {
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
}

/** Faces that meet at more than this angle are not shaded as one smooth surface. */
const CREASE_ANGLE = Math.PI / 6;
const TRIANGLES_PER_YIELD = 2000;

/**
 * Computes area-weighted vertex normals, which keep a large flat face flat right up to the small triangles of a fillet.
 * A vertex on a crease is split, with a copy for each side.
 */
export function* withNormals(mesh: Mesh, creaseAngle = CREASE_ANGLE): Coroutine<ShadedMesh> {
  const bounds = boundingSphere(mesh.positions, meanVertex(mesh.positions));
  yield;
  const positions = Array.from(toUnitBall(mesh.positions, bounds));
  yield;
  const normalSums = new Array<Vec3>(positions.length / 3).fill([0, 0, 0]);
  const triangles = new Uint32Array(mesh.triangles);
  const minCosine = Math.cos(creaseAngle);
  const positionOf = (vertex: number): Vec3 => [
    positions[3 * vertex],
    positions[3 * vertex + 1],
    positions[3 * vertex + 2],
  ];

  // The copies of a vertex form a linked list.
  const copies = new Map<number, number>();
  const nextCopy = (vertex: number): number => {
    if (!copies.has(vertex)) {
      copies.set(vertex, normalSums.push([0, 0, 0]) - 1);
      positions.push(...positionOf(vertex));
    }
    return copies.get(vertex)!;
  };

  for (let t = 0; t < triangles.length; t += 3) {
    const a = positionOf(triangles[t]);
    const faceNormal = cross(minus(positionOf(triangles[t + 1]), a), minus(positionOf(triangles[t + 2]), a));
    for (let i = t; i < t + 3; i++) {
      while (cosine(faceNormal, normalSums[triangles[i]]) < minCosine) triangles[i] = nextCopy(triangles[i]);
      normalSums[triangles[i]] = plus(normalSums[triangles[i]], faceNormal);
    }
    if (t % (3 * TRIANGLES_PER_YIELD) === 0) yield;
  }
  const normals = new Float32Array(positions.length);
  normalSums.forEach((sum, vertex) => normals.set(normalised(sum), 3 * vertex));
  return { ...bounds, positions: new Float32Array(positions), normals, triangles };
}

/** 1 if either vector is zero. */
function cosine(a: Vec3, b: Vec3): number {
  const lengths = norm(a) * norm(b);
  return lengths > 0 ? dot(a, b) / lengths : 1;
}
