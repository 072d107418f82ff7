import type { Surface, Triple } from '../../domain/region.js';
import { at, put } from './vector.js';

/**
 * The surfaces of all cells, as one closed mesh that faces outward. In a periodic box it lives on the torus: an edge
 * joins the nearest images of its ends, so nothing is cut at a seam.
 */
export interface CellMesh extends Surface {
  /** For each vertex, the cell that it bounds. */
  cellOf: Uint16Array;
  /** Each cell's volume, roughly. On the torus a surface alone leaves it open by multiples of a sixth of the box. */
  volumes: number[];
  period: Triple | undefined;
}

export function verticesOf(triangles: Uint32Array, triangle: number): number[] {
  return [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
}

export function cellOfTriangle({ triangles, cellOf }: CellMesh, triangle: number): number {
  return cellOf[triangles[3 * triangle]];
}

/** The mesh of the triangles that `keep` accepts, without the vertices that this leaves unused. */
export function selectTriangles(mesh: CellMesh, keep: (triangle: number) => boolean): CellMesh {
  const renamed = new Int32Array(mesh.cellOf.length).fill(-1);
  const triangles = new Uint32Array(mesh.triangles.length);
  const sources: number[] = [];
  let count = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    if (!keep(first / 3)) continue;
    for (let side = first; side < first + 3; side++) {
      const vertex = mesh.triangles[side];
      if (renamed[vertex] < 0) renamed[vertex] = sources.push(vertex) - 1;
      triangles[count++] = renamed[vertex];
    }
  }
  const positions = new Float64Array(3 * sources.length);
  const cellOf = new Uint16Array(sources.length);
  for (let vertex = 0; vertex < sources.length; vertex++) {
    put(positions, vertex, at(mesh.positions, sources[vertex]));
    cellOf[vertex] = mesh.cellOf[sources[vertex]];
  }
  return { ...mesh, positions, triangles: triangles.slice(0, count), cellOf };
}

/** For each vertex, the lowest vertex of its connected piece. */
export function labelPieces({ positions, triangles }: Surface): Uint32Array {
  const parent = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (let side = 0; side < triangles.length; side++) {
    const a = rootOf(triangles[side]);
    const b = rootOf(triangles[side - (side % 3)]);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
  return parent.map((_, vertex) => rootOf(vertex));
}
