// Moving under guard: a mesh that is clear of the walls stays so, edit by edit. It costs more and slides less
// freely than repairing afterwards, but it cannot pass through a wall that is thinner than its triangles.
import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { minus, plus, type Vec3 } from '../../geometry/vector.js';
import { crossesWall } from './crossing.js';
import { HalfEdges } from './half-edges.js';
import type { CellMesh } from './mesh.js';
import { at, put } from './vector.js';
import { pullInside } from './walls.js';

/** The shares of its way that a vertex tries in turn. */
const SHARES = [1, 0.7, 0.4, 0.15];

/** The point inside the domain nearest to `apex`, if the triangles from there to the `ring` cross no wall. */
export function clearApex(region: SolidRegion, apex: Vec3, ring: Vec3[]): Vec3 | undefined {
  const point = Float64Array.from(apex);
  if (!pullInside(region, point, 0) && !pullInside(region, point, 0)) return undefined;
  const inside = at(point, 0);
  const crosses = ring.some((corner, i) => crossesWall(region, [inside, corner, ring[(i + 1) % ring.length]]));
  return crosses ? undefined : inside;
}

/** Takes the vertices toward their `targets`, one at a time, each as far as the walls allow. */
export async function advance(
  scheduler: Scheduler,
  region: SolidRegion,
  mesh: CellMesh,
  targets: Float64Array,
): Promise<Float64Array> {
  const positions = mesh.positions.slice();
  const edges = new HalfEdges(mesh.triangles, mesh.cellOf.length);
  await chunkedLoop(scheduler, edges.vertexCount, (vertex) => {
    const start = at(positions, vertex);
    const way = minus(at(targets, vertex), start);
    const ring = edges.neighbours(vertex).map((near) => at(positions, near));
    for (const share of SHARES) {
      const point = clearApex(region, plus(start, way, share), ring);
      if (point) return put(positions, vertex, point);
    }
  });
  return positions;
}
