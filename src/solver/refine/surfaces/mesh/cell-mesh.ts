import type { TriangleMesh } from '../../../geometry/half-edges.js';
import type { Vec3 } from '../../../geometry/vector.js';
import { copyAt } from './flat-vectors.js';

/**
 * The surfaces of all cells, as one closed mesh that faces outward. In a periodic box it lies on the torus: an edge
 * joins the nearest images of its ends, so nothing is cut at the box's faces.
 */
export interface CellMesh extends TriangleMesh {
  /** For each vertex, the cell that it bounds. */
  cellOf: Uint16Array;
  /** An estimate of each cell's volume. On the torus a surface fixes it only modulo a sixth of the box. */
  volumes: number[];
  period: Vec3 | undefined;
}

/** Not written as a spread, whose copies get a hidden class that V8 deoptimises again and again. */
export function changedMesh(mesh: CellMesh, changes: Partial<Omit<CellMesh, 'period'>>): CellMesh {
  const {
    positions = mesh.positions,
    triangles = mesh.triangles,
    cellOf = mesh.cellOf,
    volumes = mesh.volumes,
  } = changes;
  return { positions, triangles, cellOf, volumes, period: mesh.period };
}

export function cellOfTriangle({ triangles, cellOf }: CellMesh, triangle: number): number {
  return cellOf[triangles[3 * triangle]];
}

/** The mesh of the triangles that `keep` accepts, without the vertices that this leaves unused. */
export function selectTriangles(mesh: CellMesh, keep: (triangle: number) => boolean): CellMesh {
  return partition(mesh, 1, (triangle) => (keep(triangle) ? 0 : -1))[0];
}

/** A mesh for each cell. */
export function splitByCell(mesh: CellMesh): CellMesh[] {
  return partition(mesh, mesh.volumes.length, (triangle) => cellOfTriangle(mesh, triangle));
}

/** Partitions the triangles into `count` meshes that share no vertex. Those of part −1 are dropped. */
function partition(mesh: CellMesh, count: number, partOf: (triangle: number) => number): CellMesh[] {
  const parts = Array.from({ length: count }, (): number[] => []);
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    const part = partOf(triangle);
    if (part >= 0) parts[part].push(triangle);
  }
  const newIndex = new Int32Array(mesh.cellOf.length).fill(-1);
  const sources = new Uint32Array(mesh.cellOf.length);
  return parts.map((part) => {
    const triangles = new Uint32Array(3 * part.length);
    let vertexCount = 0;
    for (let i = 0; i < part.length; i++) {
      for (let corner = 0; corner < 3; corner++) {
        const vertex = mesh.triangles[3 * part[i] + corner];
        if (newIndex[vertex] < 0) sources[(newIndex[vertex] = vertexCount++)] = vertex;
        triangles[3 * i + corner] = newIndex[vertex];
      }
    }
    const positions = new Float64Array(3 * vertexCount);
    const cellOf = new Uint16Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      copyAt(positions, vertex, mesh.positions, sources[vertex]);
      cellOf[vertex] = mesh.cellOf[sources[vertex]];
    }
    return changedMesh(mesh, { positions, triangles, cellOf });
  });
}
