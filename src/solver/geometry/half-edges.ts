// The connectivity of a triangle mesh. Half-edge 3t + i runs from vertex i of triangle t to the next vertex.
import { firstOfEqual } from './hashing.js';

export interface TriangleMesh {
  positions: Float64Array;
  triangles: Uint32Array;
}

/** The edges of a mesh that need not be a manifold, nor oriented. */
export interface MeshEdges {
  /** For each half-edge, the first one that joins the same two vertices. Its index identifies the edge. */
  edgeOf: Uint32Array;
  /** For each edge, how many half-edges lie on it. */
  uses: Uint32Array;
  /** For each half-edge, the one other half-edge on its edge, or -1 if there are none or several. */
  twin: Int32Array;
}

export function numberEdges(triangles: Uint32Array): MeshEdges {
  const ends = new Uint32Array(2 * triangles.length);
  for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
    ends[2 * halfEdge] = Math.min(triangles[halfEdge], triangles[nextHalfEdge(halfEdge)]);
    ends[2 * halfEdge + 1] = Math.max(triangles[halfEdge], triangles[nextHalfEdge(halfEdge)]);
  }
  const edgeOf = firstOfEqual(ends, 2);
  const uses = new Uint32Array(triangles.length);
  for (const edge of edgeOf) uses[edge]++;
  const twin = new Int32Array(triangles.length).fill(-1);
  edgeOf.forEach((edge, halfEdge) => {
    if (edge === halfEdge || uses[edge] !== 2) return;
    twin[halfEdge] = edge;
    twin[edge] = halfEdge;
  });
  return { edgeOf, uses, twin };
}

export function nextHalfEdge(halfEdge: number): number {
  return halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1;
}

export function previousHalfEdge(halfEdge: number): number {
  return halfEdge % 3 === 0 ? halfEdge + 2 : halfEdge - 1;
}

export function triangleOf(halfEdge: number): number {
  return Math.floor(halfEdge / 3);
}

export function verticesOf(triangles: Uint32Array, triangle: number): number[] {
  return [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
}

/** For each vertex, the lowest-numbered vertex of its connected piece, by union–find with path halving. */
export function labelPieces({ positions, triangles }: TriangleMesh): Uint32Array {
  const parent = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
    const a = rootOf(triangles[halfEdge]);
    const b = rootOf(triangles[halfEdge - (halfEdge % 3)]);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
  return parent.map((_, vertex) => rootOf(vertex));
}
