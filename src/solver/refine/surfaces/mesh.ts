import type { TriangleMesh } from '../../core/region.js';
import type { Vec3 } from '../../geometry/vector.js';
import { at, put } from './vector.js';

/**
 * The surfaces of all cells, as one closed mesh that faces outward. In a periodic box it lives on the torus: an edge
 * joins the nearest images of its ends, so nothing is cut at a seam.
 */
export interface CellMesh extends TriangleMesh {
  /** For each vertex, the cell that it bounds. */
  cellOf: Uint16Array;
  /** Each cell's volume, roughly. On the torus a surface alone leaves it open by multiples of a sixth of the box. */
  volumes: number[];
  period: Vec3 | undefined;
}

export function verticesOf(triangles: Uint32Array, triangle: number): number[] {
  return [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
}

export function cellOfTriangle({ triangles, cellOf }: CellMesh, triangle: number): number {
  return cellOf[triangles[3 * triangle]];
}

/** The mesh of the triangles that `keep` accepts, without the vertices that this leaves unused. */
export function selectTriangles(mesh: CellMesh, keep: (triangle: number) => boolean): CellMesh {
  return divide(mesh, 1, (triangle) => (keep(triangle) ? 0 : -1))[0];
}

/** A mesh for each cell. */
export function splitByCell(mesh: CellMesh): CellMesh[] {
  return divide(mesh, mesh.volumes.length, (triangle) => cellOfTriangle(mesh, triangle));
}

/** For each vertex, the lowest vertex of its connected piece. */
export function labelPieces({ positions, triangles }: TriangleMesh): Uint32Array {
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

/** Deals the triangles into `count` meshes that share no vertex. Those of part −1 are dropped. */
function divide(mesh: CellMesh, count: number, partOf: (triangle: number) => number): CellMesh[] {
  const parts = Array.from({ length: count }, (): number[] => []);
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    const part = partOf(triangle);
    if (part >= 0) parts[part].push(triangle);
  }
  const renamed = new Int32Array(mesh.cellOf.length).fill(-1);
  return parts.map((part) => {
    const triangles = new Uint32Array(3 * part.length);
    const sources: number[] = [];
    for (let side = 0; side < triangles.length; side++) {
      const vertex = mesh.triangles[3 * part[Math.floor(side / 3)] + (side % 3)];
      if (renamed[vertex] < 0) renamed[vertex] = sources.push(vertex) - 1;
      triangles[side] = renamed[vertex];
    }
    const positions = new Float64Array(3 * sources.length);
    const cellOf = new Uint16Array(sources.length);
    for (let vertex = 0; vertex < sources.length; vertex++) {
      put(positions, vertex, at(mesh.positions, sources[vertex]));
      cellOf[vertex] = mesh.cellOf[sources[vertex]];
    }
    return { ...mesh, positions, triangles, cellOf };
  });
}
