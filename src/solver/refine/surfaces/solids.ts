// Between the one mesh that is refined and the closed solids that are handed back.
import { measureShape } from '../../core/measure.js';
import type { SolidRegion, TriangleMesh } from '../../core/region.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { Solid } from '../../core/shape.js';
import type { Vec3 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';
import { cutOpen } from './cut.js';
import { HalfEdges } from './half-edges.js';
import { splitByCell, type CellMesh } from './mesh.js';
import { AXES, between } from './vector.js';

/** A solid that wraps round a periodic box remembers its surface on the torus, from which refining goes on. */
interface CutSolid extends Solid {
  uncut?: TriangleMesh;
}

export async function toSolids(scheduler: Scheduler, mesh: CellMesh): Promise<CutSolid[]> {
  const solids: CutSolid[] = [];
  for (const cell of splitByCell(mesh)) {
    const { positions, triangles, period } = cell;
    await scheduler.yield();
    if (period && !unroll(cell, period))
      solids.push({ ...(await cutOpen(scheduler, cell, period)), uncut: { positions, triangles } });
    else solids.push({ positions, triangles, cutArea: 0 });
  }
  return solids;
}

/** The cells as they stand, for showing. Cutting takes too long for that, so a cell that wraps gets its stand-in. */
export function toDrafts(mesh: CellMesh, standIns: Solid[]): Solid[] {
  return splitByCell(mesh).map((cell, i) => {
    const { positions, triangles, period } = cell;
    return period && !unroll(cell, period) ? standIns[i] : { positions, triangles, cutArea: 0 };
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

/** Moves each vertex to the image beside its neighbours. Returns whether that makes one closed surface about the cell. */
function unroll({ positions, triangles, cellOf }: CellMesh, period: Vec3): boolean {
  const edges = new HalfEdges(triangles, cellOf.length);
  const placed = new Uint8Array(cellOf.length).fill(1, 0, 1);
  const queue = [0];
  for (const vertex of queue) {
    for (const next of edges.neighbours(vertex)) {
      const turns = between(positions, vertex, next, undefined).map((apart, axis) => Math.round(apart / period[axis]));
      if (placed[next] && turns.some(Boolean)) return false;
      if (placed[next]) continue;
      for (const axis of AXES) positions[3 * next + axis] -= turns[axis] * period[axis];
      placed[next] = 1;
      queue.push(next);
    }
  }
  return queue.length === cellOf.length && measureShape({ positions, triangles, cutArea: 0 }).measure > 0;
}
