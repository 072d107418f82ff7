import type { TriangleMesh } from '../../core/region.js';
import { emptyHashTable, mixHash } from '../../geometry/half-edges.js';
import { frameOf } from './placed.js';

/** The side of a lattice cell, in tolerances. In wide cells few corners need look next door. */
const CELL_WIDTH = 8;

/**
 * Makes triangles share the corners that lie within `tolerance`, a share of the longest side, along every axis.
 * Drops the triangles that collapse.
 */
export function weld({ positions, triangles }: TriangleMesh, tolerance: number): TriangleMesh {
  const standIn = firstOfNear(positions, tolerance);
  const welded = new Uint32Array(triangles.length);
  let length = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [standIn[triangles[at]], standIn[triangles[at + 1]], standIn[triangles[at + 2]]];
    if (a === b || b === c || c === a) continue;
    welded[length++] = a;
    welded[length++] = b;
    welded[length++] = c;
  }
  return { positions, triangles: welded.subarray(0, length) };
}

/** Keeps the order of the rest. */
export function dropUnusedCorners({ positions, triangles }: TriangleMesh): TriangleMesh {
  const renumbered = new Uint32Array(positions.length / 3);
  for (let at = 0; at < triangles.length; at++) renumbered[triangles[at]] = 1;
  const kept = new Float64Array(positions.length);
  let count = 0;
  for (let corner = 0; corner < renumbered.length; corner++) {
    if (!renumbered[corner]) continue;
    for (let axis = 0; axis < 3; axis++) kept[3 * count + axis] = positions[3 * corner + axis];
    renumbered[corner] = count++;
  }
  return { positions: kept.slice(0, 3 * count), triangles: triangles.map((corner) => renumbered[corner]) };
}

/** For each corner, an earlier one that is near it, or else itself. Corners are hashed by their lattice cell. */
function firstOfNear(positions: Float64Array, tolerance: number): Uint32Array {
  const { offset, scale } = frameOf(positions);
  const standIn = new Uint32Array(positions.length / 3);
  const reach = tolerance * scale;
  if (reach === 0) return standIn;
  const heads = emptyHashTable(standIn.length);
  const next = new Int32Array(standIn.length);

  const cell = (corner: number, axis: number, shift: number): number =>
    Math.round(((positions[3 * corner + axis] - offset[axis]) / reach + shift) / CELL_WIDTH);
  const slotOf = (i: number, j: number, k: number): number =>
    mixHash(mixHash(mixHash(0, i), j), k) & (heads.length - 1);
  const isNear = (a: number, b: number, axis: number): boolean =>
    Math.abs(positions[3 * a + axis] - positions[3 * b + axis]) <= reach;

  function findNear(corner: number): number {
    for (let i = cell(corner, 0, -1), lastI = cell(corner, 0, 1); i <= lastI; i++) {
      for (let j = cell(corner, 1, -1), lastJ = cell(corner, 1, 1); j <= lastJ; j++) {
        for (let k = cell(corner, 2, -1), lastK = cell(corner, 2, 1); k <= lastK; k++) {
          for (let other = heads[slotOf(i, j, k)]; other >= 0; other = next[other]) {
            if (isNear(corner, other, 0) && isNear(corner, other, 1) && isNear(corner, other, 2)) return other;
          }
        }
      }
    }
    return corner;
  }

  for (let corner = 0; corner < standIn.length; corner++) {
    standIn[corner] = findNear(corner);
    if (standIn[corner] !== corner) continue;
    const slot = slotOf(cell(corner, 0, 0), cell(corner, 1, 0), cell(corner, 2, 0));
    next[corner] = heads[slot];
    heads[slot] = corner;
  }
  return standIn;
}
