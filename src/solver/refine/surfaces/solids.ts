// Converts between the one mesh that is refined and the closed solids of a result.
import { measureShape } from '../../core/measure.js';
import type { SolidRegion } from '../../core/region.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { Solid } from '../../core/shape.js';
import type { TriangleMesh } from '../../geometry/half-edges.js';
import { HalfEdgeMesh } from '../../geometry/mesh/half-edge-mesh.js';
import { displacementAt } from '../../geometry/periodic.js';
import { AXES, type Vec3 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';
import { splitByCell, type CellMesh } from './mesh/cell-mesh.js';
import { cutToPeriod } from './periodic/cut.js';

/** A solid that wraps round a periodic box keeps its surface on the torus, from which refinement continues. */
interface CutSolid extends Solid {
  uncut?: TriangleMesh;
}

export async function toSolids(scheduler: Scheduler, mesh: CellMesh): Promise<CutSolid[]> {
  const solids: CutSolid[] = [];
  for (const cell of splitByCell(mesh)) {
    const { positions, triangles, period } = cell;
    await scheduler.yield();
    if (period && !unwrap(cell, period))
      solids.push({ ...(await cutToPeriod(scheduler, cell, period)), uncut: { positions, triangles } });
    else solids.push({ positions, triangles, cutArea: 0 });
  }
  return solids;
}

/** The current cells, for a progress frame. Cutting is too slow for that, so a cell that wraps shows its fallback. */
export function toPreview(mesh: CellMesh, fallbacks: Solid[]): Solid[] {
  return splitByCell(mesh).map((cell, i) => {
    const { positions, triangles, period } = cell;
    const shown = period && !unwrap(cell, period) ? fallbacks.at(i) : undefined;
    return shown ?? { positions, triangles, cutArea: 0 };
  });
}

export function fromSolids(region: SolidRegion, solids: CutSolid[]): CellMesh {
  const surfaces = solids.map((solid) => solid.uncut ?? solid);
  const positions = new Float64Array(sum(surfaces.map((surface) => surface.positions.length)));
  const triangles = new Uint32Array(sum(surfaces.map((surface) => surface.triangles.length)));
  const cellOf = new Uint16Array(positions.length / 3);
  let [firstVertex, firstHalfEdge] = [0, 0];
  surfaces.forEach((surface, cell) => {
    positions.set(surface.positions, 3 * firstVertex);
    surface.triangles.forEach((vertex) => (triangles[firstHalfEdge++] = firstVertex + vertex));
    cellOf.fill(cell, firstVertex, (firstVertex += surface.positions.length / 3));
  });
  const volumes = solids.map((solid) => measureShape(solid).measure);
  return { positions, triangles, cellOf, volumes, period: region.periodic ? region.size : undefined };
}

/**
 * Moves each vertex to the image beside its neighbours. Returns whether the result is one closed surface round the
 * cell.
 */
function unwrap({ positions, triangles, cellOf }: CellMesh, period: Vec3): boolean {
  const edges = new HalfEdgeMesh(triangles, cellOf.length);
  const placed = new Uint8Array(cellOf.length).fill(1, 0, 1);
  const queue = [0];
  for (const vertex of queue) {
    for (const next of edges.neighbours(vertex)) {
      const periods = displacementAt(positions, vertex, next).map((difference, axis) =>
        Math.round(difference / period[axis]),
      );
      if (placed[next] && periods.some(Boolean)) return false;
      if (placed[next]) continue;
      for (const axis of AXES) positions[3 * next + axis] -= periods[axis] * period[axis];
      placed[next] = 1;
      queue.push(next);
    }
  }
  return queue.length === cellOf.length && measureShape({ positions, triangles, cutArea: 0 }).measure > 0;
}
