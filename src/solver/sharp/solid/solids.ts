// Between the one mesh that is refined and the closed solids that are handed back.
import type { SolidRegion, Surface } from '../../domain/region.js';
import { sum } from '../../numbers.js';
import { measureShape } from '../measure.js';
import type { Solid } from '../shape.js';
import { cutOpen } from './cut.js';
import { HalfEdges } from './half-edges.js';
import { cellOfTriangle, selectTriangles, type CellMesh } from './mesh.js';
import { at, between, norm, minus, plus, put } from './vector.js';

/** A solid that wraps round a periodic box remembers its surface on the torus, from which refining goes on. */
interface CutSolid extends Solid {
  uncut?: Surface;
}

export function toSolids(mesh: CellMesh): CutSolid[] {
  return mesh.volumes.map((_, cell) => {
    const own = selectTriangles(mesh, (triangle) => cellOfTriangle(mesh, triangle) === cell);
    const { positions, triangles } = own;
    const solid = { positions, triangles, cutArea: 0 };
    if (!own.period || (unroll(own) && measureShape(solid).measure > 0)) return solid;
    return { ...cutOpen(own, own.period), uncut: { positions, triangles } };
  });
}

export function fromSolids(region: SolidRegion, solids: CutSolid[]): CellMesh {
  const surfaces = solids.map((solid) => solid.uncut ?? solid);
  const positions = new Float64Array(sum(surfaces.map((surface) => surface.positions.length)));
  const triangles = new Uint32Array(sum(surfaces.map((surface) => surface.triangles.length)));
  const cellOf = new Uint16Array(positions.length / 3);
  let [firstVertex, firstSide] = [0, 0];
  surfaces.forEach((surface, cell) => {
    positions.set(surface.positions, 3 * firstVertex);
    surface.triangles.forEach((vertex) => (triangles[firstSide++] = firstVertex + vertex));
    cellOf.fill(cell, firstVertex, (firstVertex += surface.positions.length / 3));
  });
  const volumes = solids.map((solid) => measureShape(solid).measure);
  return { positions, triangles, cellOf, volumes, period: region.periodic ? region.size : undefined };
}

/** Moves each vertex to the image beside its neighbours. False if no such choice exists, because the surface wraps. */
function unroll({ positions, triangles, cellOf, period }: CellMesh): boolean {
  const edges = new HalfEdges(triangles, cellOf.length);
  const placed = new Uint8Array(cellOf.length);
  const place = (from: number, vertex: number): boolean => {
    const image = plus(at(positions, from), between(positions, from, vertex, period));
    const agrees = norm(minus(image, at(positions, vertex))) < Math.min(...(period ?? [])) / 2;
    if (placed[vertex]) return agrees;
    if (!agrees) put(positions, vertex, image);
    placed[vertex] = 1;
    queue.push(vertex);
    return true;
  };
  const queue: number[] = [];
  for (let root = 0; root < placed.length; root++) {
    if (!placed[root]) place(0, root);
    for (let vertex = queue.pop(); vertex !== undefined; vertex = queue.pop()) {
      for (const next of edges.neighbours(vertex)) if (!place(vertex, next)) return false;
    }
  }
  return true;
}
