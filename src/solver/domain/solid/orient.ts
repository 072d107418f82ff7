import { invalidDomain } from '../../core/messages.js';
import { triangleOf, type MeshEdges } from '../../geometry/half-edges.js';
import type { TriangleTree } from './triangle-tree.js';

/** Well above rounding, and below the thinnest wall that welding leaves. */
const STEP = 1e-13;
const VOTERS = 24;

/**
 * Turns every triangle of a closed surface to face away from the solid. A patch, which is all that is joined by edges
 * of two triangles, is first wound alike. A few rays then tell its inner side, so a shell within a shell is a cavity.
 */
export function orientOutward(tree: TriangleTree, edges: MeshEdges): { patches: number; flipped: boolean } {
  const { facets } = tree;
  /** For each triangle: 1 if it is wound like the first of its patch, -1 if not, and 0 until it is reached. */
  const winding = new Int8Array(facets.count);
  let patches = 0;
  let flipped = false;
  for (let first = 0; first < facets.count; first++) {
    if (winding[first]) continue;
    patches++;
    const patch = windAlike(first, facets.surface.triangles, edges, winding);

    const outward = outwardWinding(tree, patch, winding);
    for (const triangle of patch) {
      if (winding[triangle] === outward) continue;
      facets.flip(triangle);
      flipped = true;
    }
  }
  return { patches, flipped };
}

function windAlike(first: number, triangles: Uint32Array, { twin }: MeshEdges, winding: Int8Array): number[] {
  const patch = [first];
  winding[first] = 1;
  for (const triangle of patch) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (twin[side] < 0) continue;
      const neighbour = triangleOf(twin[side]);
      // Two triangles that are wound alike run along their common edge in opposite directions.
      const wanted = triangles[side] === triangles[twin[side]] ? -winding[triangle] : winding[triangle];
      if (winding[neighbour] === -wanted) {
        throw invalidDomain('The mesh has no inside: it is one-sided, so it crosses itself.');
      }
      if (winding[neighbour] === 0) patch.push(neighbour);
      winding[neighbour] = wanted;
    }
  }
  return patch;
}

/** Several triangles vote, by area: a sliver, or one that rounding has pushed into another piece, can be wrong. */
function outwardWinding(tree: TriangleTree, patch: number[], winding: Int8Array): number {
  let votes = 0;
  for (let i = 0; i < patch.length; i += Math.ceil(patch.length / VOTERS)) {
    const weight = tree.facets.areas[patch[i]] * winding[patch[i]];
    votes += facesOutward(tree, patch[i]) ? weight : -weight;
  }
  return votes < 0 ? -1 : 1;
}

/** Tests a point just off the triangle's middle. */
function facesOutward(tree: TriangleTree, triangle: number): boolean {
  const { corners, normals } = tree.facets;
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const at = 9 * triangle + axis;
    return (corners[at] + corners[at + 3] + corners[at + 6]) / 3 + STEP * normals[3 * triangle + axis];
  });
  return !tree.encloses(x, y, z);
}
