// Safeguarded moves: each is tested against the walls, so a mesh that is clear of them stays so. This costs more and
// converges more slowly than restoring feasibility afterwards, but it cannot pass through a thin wall.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { HalfEdgeMesh } from '../../../geometry/mesh/half-edge-mesh.js';
import { minus, plus, setVector, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { BACKTRACKING_FRACTIONS } from '../parameters.js';
import { intersectsWall, projectInside } from './walls.js';

/** The projection of `apex` into the domain, if the triangles from there to the `ring` intersect no wall. */
export function feasibleApex(region: SolidRegion, apex: Vec3, ring: Vec3[]): Vec3 | undefined {
  const point = Float64Array.from(apex);
  if (!projectInside(region, point, 0) && !projectInside(region, point, 0)) return undefined;
  const inside = vectorAt(point, 0);
  const intersects = ring.some((corner, i) => intersectsWall(region, [inside, corner, ring[(i + 1) % ring.length]]));
  return intersects ? undefined : inside;
}

/** Moves the vertices toward their `targets`, one at a time, and backtracks where a wall is in the way. */
export async function moveSafeguarded(
  scheduler: Scheduler,
  region: SolidRegion,
  mesh: CellMesh,
  targets: Float64Array,
): Promise<Float64Array> {
  const positions = mesh.positions.slice();
  const edges = new HalfEdgeMesh(mesh.triangles, mesh.cellOf.length);
  await chunkedLoop(scheduler, edges.vertexCount, (vertex) => {
    const start = vectorAt(positions, vertex);
    const step = minus(vectorAt(targets, vertex), start);
    const ring = edges.neighbours(vertex).map((neighbour) => vectorAt(positions, neighbour));
    for (const fraction of BACKTRACKING_FRACTIONS) {
      const point = feasibleApex(region, plus(start, step, fraction), ring);
      if (point) return setVector(positions, vertex, point);
    }
  });
  return positions;
}
