import { invalidDomain } from '../../core/messages.js';
import { triangleOf, type MeshEdges } from '../../geometry/half-edges.js';
import type { TriangleTree } from '../../geometry/mesh/triangle-tree.js';

/** Well above rounding error, and below the thinnest wall that welding leaves. */
const PROBE_OFFSET = 1e-13;
const MAX_SAMPLES = 24;

/**
 * Orients every triangle of a closed surface away from the solid. Each patch, a set of triangles joined by manifold
 * edges, is first oriented consistently. Ray casting then finds its inner side, so a nested surface bounds a cavity.
 */
export function orientOutward(tree: TriangleTree, edges: MeshEdges): { patches: number; flipped: boolean } {
  const { packed } = tree;
  const { patches, orientation } = findPatches(packed.surface.triangles, edges);
  let flipped = false;
  for (const patch of patches) {
    const outward = outwardOrientation(tree, patch, orientation);
    for (const triangle of patch) {
      if (orientation[triangle] === outward) continue;
      packed.flip(triangle);
      flipped = true;
    }
  }
  return { patches: patches.length, flipped };
}

/** The triangles of each patch. `orientation` is 1 for one that is oriented like the first of its patch, and otherwise -1. */
export function findPatches(triangles: Uint32Array, edges: MeshEdges): { patches: number[][]; orientation: Int8Array } {
  const orientation = new Int8Array(triangles.length / 3);
  const patches: number[][] = [];
  for (let first = 0; first < orientation.length; first++)
    if (!orientation[first]) patches.push(orientPatch(first, triangles, edges, orientation));
  return { patches, orientation };
}

/** Propagates the first triangle's orientation by breadth-first search, and returns the patch. */
function orientPatch(first: number, triangles: Uint32Array, { twin }: MeshEdges, orientation: Int8Array): number[] {
  const patch = [first];
  orientation[first] = 1;
  for (const triangle of patch) {
    for (let halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; halfEdge++) {
      if (twin[halfEdge] < 0) continue;
      const neighbour = triangleOf(twin[halfEdge]);
      // Consistently oriented triangles run along their common edge in opposite directions.
      const wanted = triangles[halfEdge] === triangles[twin[halfEdge]] ? -orientation[triangle] : orientation[triangle];
      if (orientation[neighbour] === -wanted) {
        throw invalidDomain('The mesh has no inside: it is one-sided, so it crosses itself.');
      }
      if (orientation[neighbour] === 0) patch.push(neighbour);
      orientation[neighbour] = wanted;
    }
  }
  return patch;
}

/**
 * A majority vote, weighted by area: a sliver, or a triangle that rounding has pushed into another piece, can be wrong.
 */
function outwardOrientation(tree: TriangleTree, patch: number[], orientation: Int8Array): number {
  let votes = 0;
  for (let i = 0; i < patch.length; i += Math.ceil(patch.length / MAX_SAMPLES)) {
    const weight = tree.packed.areas[patch[i]] * orientation[patch[i]];
    votes += facesOutward(tree, patch[i]) ? weight : -weight;
  }
  return votes < 0 ? -1 : 1;
}

/** Tests a point just in front of the centroid. */
function facesOutward(tree: TriangleTree, triangle: number): boolean {
  const { corners, normals } = tree.packed;
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const offset = 9 * triangle + axis;
    return (
      (corners[offset] + corners[offset + 3] + corners[offset + 6]) / 3 + PROBE_OFFSET * normals[3 * triangle + axis]
    );
  });
  return !tree.encloses(x, y, z);
}
