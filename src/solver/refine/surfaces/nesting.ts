import type { SolidRegion } from '../../core/region.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { Solid } from '../../core/shape.js';
import { cross, dot, minus, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { enclose } from './box-tree.js';
import { labelPieces, type CellMesh } from './mesh.js';
import { landmarksOf } from './ridges.js';
import { cornersOf, surveyOf } from './survey.js';
import { at, AXES } from './vector.js';
import { clearanceOf } from './walls.js';

/**
 * Surfaces that cross nothing can still be wrong as wholes: inside out, inside another cell, or around a cavity of the
 * domain. None is, if no solid winds round a point just in front of each piece, or round a point of each wall.
 */
export async function isWellNested(
  scheduler: Scheduler,
  region: SolidRegion,
  mesh: CellMesh,
  solids: Solid[],
): Promise<boolean> {
  const { corners, faceNormals, faceAreas } = await surveyOf(scheduler, mesh);
  const labels = labelPieces(mesh);
  const largest = new Map<number, number>();
  faceAreas.forEach((area, triangle) => {
    const label = labels[mesh.triangles[3 * triangle]];
    if (area >= faceAreas[largest.get(label) ?? triangle]) largest.set(label, triangle);
  });
  const probes = [...largest.values()].map((triangle) => {
    const [a, b, c] = cornersOf(corners, triangle);
    return plus(times(plus(plus(a, b), c), 1 / 3), at(faceNormals, triangle), clearanceOf(region) / 4);
  });
  probes.push(...(await landmarksOf(scheduler, region)));
  const bounds = new Float64Array(6);
  for (const solid of solids) {
    enclose(bounds, 0, solid.positions, 0, solid.positions.length / 3);
    for (const probe of probes.flatMap((point) => imagesWithin(bounds, point, mesh.period))) {
      if (Math.abs(windingNumber(solid, probe)) > 0.5) return false;
      await scheduler.yield();
    }
  }
  return true;
}

function imagesWithin(bounds: Float64Array, point: Vec3, period: Vec3 | undefined): Vec3[] {
  const [xs, ys, zs] = AXES.map((axis) => {
    const [low, high, value] = [bounds[axis], bounds[3 + axis], point[axis]];
    if (!period) return value >= low && value <= high ? [value] : [];
    const first = value + period[axis] * Math.ceil((low - value) / period[axis]);
    return Array.from({ length: Math.floor((high - first) / period[axis]) + 1 }, (_, i) => first + i * period[axis]);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

/** The sum of the triangles' solid angles Ω over 4π, with tan(Ω / 2) by Van Oosterom and Strackee's formula. */
function windingNumber({ positions, triangles }: Solid, point: Vec3): number {
  let angle = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = minus(at(positions, triangles[i]), point);
    const b = minus(at(positions, triangles[i + 1]), point);
    const c = minus(at(positions, triangles[i + 2]), point);
    const below = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
    angle += 2 * Math.atan2(dot(a, cross(b, c)), below);
  }
  return angle / (4 * Math.PI);
}
