import type { TriangleMesh } from '../half-edges.js';
import { emptyHashTable, mixHash } from '../hashing.js';
import { minus } from '../vector.js';
import { aabbOfPositions } from './aabb.js';

/** The width of a bucket of the spatial hash, in tolerances. With wide buckets few queries span two. */
const BUCKET_WIDTH = 8;

/**
 * Merges the vertices that lie within `tolerance`, a fraction of the longest side, along every axis. Drops the
 * triangles that collapse.
 */
export function weld({ positions, triangles }: TriangleMesh, tolerance: number): TriangleMesh {
  const representative = findRepresentatives(positions, tolerance);
  const welded = new Uint32Array(triangles.length);
  let length = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [
      representative[triangles[i]],
      representative[triangles[i + 1]],
      representative[triangles[i + 2]],
    ];
    if (a === b || b === c || c === a) continue;
    welded[length++] = a;
    welded[length++] = b;
    welded[length++] = c;
  }
  return { positions, triangles: welded.subarray(0, length) };
}

/** The other vertices keep their order. */
export function dropUnusedVertices({ positions, triangles }: TriangleMesh): TriangleMesh {
  const renumbered = new Uint32Array(positions.length / 3);
  for (let i = 0; i < triangles.length; i++) renumbered[triangles[i]] = 1;
  const kept = new Float64Array(positions.length);
  let count = 0;
  for (let vertex = 0; vertex < renumbered.length; vertex++) {
    if (!renumbered[vertex]) continue;
    for (let axis = 0; axis < 3; axis++) kept[3 * count + axis] = positions[3 * vertex + axis];
    renumbered[vertex] = count++;
  }
  return { positions: kept.slice(0, 3 * count), triangles: triangles.map((vertex) => renumbered[vertex]) };
}

/** For each vertex, an earlier one that is near it, or else itself, by spatial hashing. */
function findRepresentatives(positions: Float64Array, tolerance: number): Uint32Array {
  const [offset, max] = aabbOfPositions(positions);
  const representative = new Uint32Array(positions.length / 3);
  const maxOffset = tolerance * Math.max(...minus(max, offset));
  if (maxOffset === 0) return representative;
  const heads = emptyHashTable(representative.length);
  const next = new Int32Array(representative.length);

  const bucket = (vertex: number, axis: number, shift: number): number =>
    Math.round(((positions[3 * vertex + axis] - offset[axis]) / maxOffset + shift) / BUCKET_WIDTH);
  const slotOf = (i: number, j: number, k: number): number =>
    mixHash(mixHash(mixHash(0, i), j), k) & (heads.length - 1);
  const isNear = (a: number, b: number, axis: number): boolean =>
    Math.abs(positions[3 * a + axis] - positions[3 * b + axis]) <= maxOffset;

  function findNear(vertex: number): number {
    for (let i = bucket(vertex, 0, -1), lastI = bucket(vertex, 0, 1); i <= lastI; i++) {
      for (let j = bucket(vertex, 1, -1), lastJ = bucket(vertex, 1, 1); j <= lastJ; j++) {
        for (let k = bucket(vertex, 2, -1), lastK = bucket(vertex, 2, 1); k <= lastK; k++) {
          for (let other = heads[slotOf(i, j, k)]; other >= 0; other = next[other]) {
            if (isNear(vertex, other, 0) && isNear(vertex, other, 1) && isNear(vertex, other, 2)) return other;
          }
        }
      }
    }
    return vertex;
  }

  for (let vertex = 0; vertex < representative.length; vertex++) {
    representative[vertex] = findNear(vertex);
    if (representative[vertex] !== vertex) continue;
    const slot = slotOf(bucket(vertex, 0, 0), bucket(vertex, 1, 0), bucket(vertex, 2, 0));
    next[vertex] = heads[slot];
    heads[slot] = vertex;
  }
  return representative;
}
