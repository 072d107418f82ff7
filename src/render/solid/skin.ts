import type { Mesh } from '../../solver/types.js';
import { meanOf, reachOf, relativeTo, type Triple } from './vector.js';
import type { Work } from '../work.js';

/** A closed mesh made ready to draw. Its positions lie in the unit ball, which stands for `centre` and `radius`. */
export interface Skin {
  centre: Triple;
  radius: number;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
}

export function* skinOf(mesh: Mesh): Work<Skin> {
  const centre = meanOf(mesh.positions);
  const radius = reachOf(mesh.positions, centre);
  yield;
  const positions = relativeTo(mesh.positions, centre, radius);
  const triangles = new Uint32Array(mesh.triangles);
  yield;
  return { centre, radius, positions, triangles, normals: cornerNormals(positions, triangles) };
}

/** Weighting by area keeps a flat face flat up to the small triangles that round its edge. */
function cornerNormals(positions: Float32Array, triangles: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const b = 3 * triangles[t + 1];
    const c = 3 * triangles[t + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const area =
        (positions[b + u] - positions[a + u]) * (positions[c + v] - positions[a + v]) -
        (positions[b + v] - positions[a + v]) * (positions[c + u] - positions[a + u]);
      normals[a + axis] += area;
      normals[b + axis] += area;
      normals[c + axis] += area;
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normals[i + axis] /= length;
  }
  return normals;
}
