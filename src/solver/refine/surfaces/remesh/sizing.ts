import type { Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge } from '../../../geometry/half-edges.js';
import { clamp } from '../../../numerics/scalars.js';
import { squaredDistanceAt } from '../mesh/flat-vectors.js';
import { EQUILATERAL_AREA, estimateCurvatures, type MeshGeometry } from '../mesh/geometry.js';
import {
  GRADING,
  GRADING_PASSES,
  MAX_NORMAL_DEVIATION,
  MAX_SIZE_IN_CELL,
  MAX_SIZE_IN_PERIOD,
  MAX_TRIANGLES_FOR_THIN_PARTS,
  MIN_SCALED_DEVIATION,
  SIZING_PASSES,
} from '../parameters.js';

interface SizingField {
  /** For each vertex, the target length of its edges. */
  sizes: Float64Array;
  /** θ: about the angle by which the free surface turns from one triangle to the next. */
  normalDeviation: number;
}

/**
 * The edge lengths that minimise the error on about this many `triangles`. A triangle of side h misses a surface of
 * curvature κ by h²κ / 8, at a cost proportional to the pressure, so h = θ / √(κ A / V) equidistributes the error.
 */
export async function computeSizingField(
  scheduler: Scheduler,
  geometry: MeshGeometry,
  triangles: number,
  pins?: Uint8Array,
): Promise<SizingField> {
  const { mesh, vertexAreas, areas, volumes } = geometry;
  const { cellOf } = mesh;
  const lengths = halfEdgeLengths(geometry);
  const periodLimit = MAX_SIZE_IN_PERIOD * Math.min(...(mesh.period ?? [Infinity]));
  const maxSizes = areas.map((area) => Math.min(MAX_SIZE_IN_CELL * Math.sqrt(area), periodLimit));
  const unitSizes = estimateCurvatures(geometry, pins).map((curvature, vertex) =>
    Math.sqrt(Math.abs(volumes[cellOf[vertex]]) / (curvature * areas[cellOf[vertex]])),
  );
  await scheduler.yield();

  const minDeviation = MIN_SCALED_DEVIATION * Math.sqrt(areas.length / triangles);
  let normalDeviation = Math.max(minDeviation, Math.sqrt(triangleCount(unitSizes, vertexAreas) / triangles));
  const sizes = new Float64Array(cellOf.length);
  for (let pass = 1; ; pass++) {
    for (let vertex = 0; vertex < sizes.length; vertex++)
      sizes[vertex] = Math.min(normalDeviation * unitSizes[vertex], maxSizes[cellOf[vertex]]);
    limitGradation(sizes, mesh.triangles, lengths);
    await scheduler.yield();
    if (pass === SIZING_PASSES) return { sizes, normalDeviation: Math.min(normalDeviation, MAX_NORMAL_DEVIATION) };
    const count = triangleCount(sizes, vertexAreas);
    const deviationFor = (target: number): number => normalDeviation * Math.sqrt(count / target);
    normalDeviation = clamp(
      deviationFor(triangles),
      minDeviation,
      Math.max(MAX_NORMAL_DEVIATION, deviationFor(MAX_TRIANGLES_FOR_THIN_PARTS)),
    );
  }
}

function triangleCount(sizes: Float64Array, vertexAreas: Float64Array): number {
  let count = 0;
  for (let vertex = 0; vertex < sizes.length; vertex++) count += vertexAreas[vertex] / sizes[vertex] ** 2;
  return count / EQUILATERAL_AREA;
}

function halfEdgeLengths({ mesh, corners }: MeshGeometry): Float64Array {
  const lengths = new Float64Array(mesh.triangles.length);
  for (let halfEdge = 0; halfEdge < lengths.length; halfEdge++)
    lengths[halfEdge] = Math.sqrt(squaredDistanceAt(corners, halfEdge, nextHalfEdge(halfEdge)));
  return lengths;
}

/** Limits how fast the sizes grow along the edges, by sweeps in alternate directions. */
function limitGradation(sizes: Float64Array, triangles: Uint32Array, lengths: Float64Array): void {
  for (let pass = 0; pass < GRADING_PASSES; pass++) {
    const stride = pass % 2 ? -3 : 3;
    for (let i = pass % 2 ? triangles.length - 3 : 0; i >= 0 && i < triangles.length; i += stride) {
      const a = triangles[i];
      const b = triangles[i + 1];
      const c = triangles[i + 2];
      if (sizes[a] > sizes[b] + GRADING * lengths[i]) sizes[a] = sizes[b] + GRADING * lengths[i];
      if (sizes[b] > sizes[c] + GRADING * lengths[i + 1]) sizes[b] = sizes[c] + GRADING * lengths[i + 1];
      if (sizes[c] > sizes[a] + GRADING * lengths[i + 2]) sizes[c] = sizes[a] + GRADING * lengths[i + 2];
    }
  }
}
