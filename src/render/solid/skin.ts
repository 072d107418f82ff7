import type { Coroutine } from '../../solver/core/scheduler.js';
import type { Mesh } from '../../solver/core/types.js';
import type { Vec3 } from '../../solver/geometry/vector.js';
import { meanOf, reachOf, relativeTo } from './vector.js';

/** A closed mesh made ready to draw. Its positions lie in the unit ball, which stands for `centre` and `radius`. */
export interface Skin {
  centre: Vec3;
  radius: number;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
}

/** Faces that meet at more than this angle are not shaded as one smooth surface. */
const CREASE_ANGLE = Math.PI / 6;
/** Triangles between two chances to pause. */
const BATCH = 2000;

/**
 * A corner's normal is the sum of its triangles' vector areas, which keeps a flat face flat up to the small triangles
 * that round its edge. A corner on a crease gets a copy for each side.
 */
export function* skinOf(mesh: Mesh, creaseAngle = CREASE_ANGLE): Coroutine<Skin> {
  const centre = meanOf(mesh.positions);
  const radius = reachOf(mesh.positions, centre);
  yield;
  const positions = Array.from(relativeTo(mesh.positions, centre, radius));
  yield;
  const sums = new Array<number>(positions.length).fill(0);
  const triangles = new Uint32Array(mesh.triangles);
  const nextCopy = new Map<number, number>();
  const leastCosine = Math.cos(creaseAngle);

  const copyOf = (corner: number): number => {
    if (!nextCopy.has(corner)) {
      nextCopy.set(corner, positions.length / 3);
      positions.push(...positions.slice(3 * corner, 3 * corner + 3));
      sums.push(0, 0, 0);
    }
    return nextCopy.get(corner)!;
  };
  for (let t = 0; t < triangles.length; t += 3) {
    const area = vectorArea(positions, 3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]);
    for (let i = t; i < t + 3; i++) {
      while (cosineBetween(area, sums, 3 * triangles[i]) < leastCosine) triangles[i] = copyOf(triangles[i]);
      for (let axis = 0; axis < 3; axis++) sums[3 * triangles[i] + axis] += area[axis];
    }
    if (t % (3 * BATCH) === 0) yield;
  }
  return { centre, radius, positions: new Float32Array(positions), triangles, normals: unitVectors(sums) };
}

/** (b − a) × (c − a), for the points that start at these indices. */
function vectorArea(points: number[], a: number, b: number, c: number): Vec3 {
  const part = (u: number, v: number): number =>
    (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
    (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
  return [part(1, 2), part(2, 0), part(0, 1)];
}

/** 1 if either vector is zero. */
function cosineBetween([x, y, z]: Vec3, vectors: number[], at: number): number {
  const lengths = Math.sqrt(x * x + y * y + z * z) * lengthAt(vectors, at);
  return lengths > 0 ? (x * vectors[at] + y * vectors[at + 1] + z * vectors[at + 2]) / lengths : 1;
}

function unitVectors(vectors: number[]): Float32Array {
  const units = new Float32Array(vectors.length);
  for (let i = 0; i < units.length; i += 3) {
    const length = lengthAt(vectors, i) || 1;
    for (let axis = 0; axis < 3; axis++) units[i + axis] = vectors[i + axis] / length;
  }
  return units;
}

function lengthAt(vectors: number[], at: number): number {
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}
