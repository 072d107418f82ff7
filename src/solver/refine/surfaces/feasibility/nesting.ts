import type { SolidRegion } from '../../../core/region.js';
import type { Scheduler } from '../../../core/scheduler.js';
import type { Solid } from '../../../core/shape.js';
import { labelPieces } from '../../../geometry/half-edges.js';
import { aabbOfPositions, type Aabb } from '../../../geometry/mesh/aabb.js';
import { cornersOf, windingNumber } from '../../../geometry/mesh/triangle.js';
import { AXES, plus, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import { wallPointsOf } from '../constraints/reflex-edges.js';
import { clearanceOf } from '../constraints/walls.js';
import type { CellMesh } from '../mesh/cell-mesh.js';
import { computeGeometry } from '../mesh/geometry.js';

/**
 * A surface without intersections can still be inside out, inside another cell, or around a cavity of the domain. None
 * is if every solid has winding number 0 just in front of each piece, and at a point of each piece of the walls.
 */
export async function isCorrectlyNested(
  scheduler: Scheduler,
  region: SolidRegion,
  mesh: CellMesh,
  solids: Solid[],
): Promise<boolean> {
  const { corners, faceNormals, faceAreas } = await computeGeometry(scheduler, mesh);
  const labels = labelPieces(mesh);
  const largest = new Map<number, number>();
  faceAreas.forEach((area, triangle) => {
    const label = labels[mesh.triangles[3 * triangle]];
    if (area >= faceAreas[largest.get(label) ?? triangle]) largest.set(label, triangle);
  });
  const probes = [...largest.values()].map((triangle) => {
    const [a, b, c] = cornersOf(corners, triangle);
    return plus(times(plus(plus(a, b), c), 1 / 3), vectorAt(faceNormals, triangle), clearanceOf(region) / 4);
  });
  probes.push(...(await wallPointsOf(scheduler, region)));
  for (const solid of solids) {
    const bounds = aabbOfPositions(solid.positions);
    for (const probe of probes.flatMap((point) => imagesWithin(bounds, point, mesh.period))) {
      if (Math.abs(windingNumber(solid, probe)) > 0.5) return false;
      await scheduler.yield();
    }
  }
  return true;
}

function imagesWithin([min, max]: Aabb, point: Vec3, period: Vec3 | undefined): Vec3[] {
  const [xs, ys, zs] = AXES.map((axis) => {
    const [low, high, value] = [min[axis], max[axis], point[axis]];
    if (!period) return value >= low && value <= high ? [value] : [];
    const first = value + period[axis] * Math.ceil((low - value) / period[axis]);
    return Array.from({ length: Math.floor((high - first) / period[axis]) + 1 }, (_, i) => first + i * period[axis]);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}
