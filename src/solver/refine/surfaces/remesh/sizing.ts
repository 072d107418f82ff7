import type { Scheduler } from '../../../core/scheduler.js';
import { nextHalfEdge } from '../../../geometry/half-edges.js';
import { clamp } from '../../../numerics/scalars.js';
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
  const { curvatures, lengths } = await estimateCurvatures(scheduler, geometry, pins);
  const periodLimit = MAX_SIZE_IN_PERIOD * Math.min(...(mesh.period ?? [Infinity]));
  const maxSizes = areas.map((area) => Math.min(MAX_SIZE_IN_CELL * Math.sqrt(area), periodLimit));
  const unitSizes = curvatures.map((curvature, vertex) => {
    const cell = mesh.cellOf[vertex];
    return Math.sqrt(Math.abs(volumes[cell]) / (curvature * areas[cell]));
  });
  const countFor = (sizes: Float64Array): number =>
    sizes.reduce((count, size, vertex) => count + vertexAreas[vertex] / (EQUILATERAL_AREA * size * size), 0);

  const minDeviation = MIN_SCALED_DEVIATION * Math.sqrt(areas.length / triangles);
  let normalDeviation = Math.max(minDeviation, Math.sqrt(countFor(unitSizes) / triangles));
  for (let pass = 1; ; pass++) {
    const sizes = unitSizes.map((unitSize, vertex) =>
      Math.min(normalDeviation * unitSize, maxSizes[mesh.cellOf[vertex]]),
    );
    limitGradation(sizes, mesh.triangles, lengths);
    await scheduler.yield();
    if (pass === SIZING_PASSES) return { sizes, normalDeviation: Math.min(normalDeviation, MAX_NORMAL_DEVIATION) };
    const count = countFor(sizes);
    const deviationFor = (target: number): number => normalDeviation * Math.sqrt(count / target);
    normalDeviation = clamp(
      deviationFor(triangles),
      minDeviation,
      Math.max(MAX_NORMAL_DEVIATION, deviationFor(MAX_TRIANGLES_FOR_THIN_PARTS)),
    );
  }
}

/** Limits how fast the sizes grow along the edges, by sweeps in alternate directions. */
function limitGradation(sizes: Float64Array, triangles: Uint32Array, lengths: Float64Array): void {
  for (let pass = 0; pass < GRADING_PASSES; pass++) {
    for (let i = 0; i < triangles.length; i++) {
      const halfEdge = pass % 2 ? triangles.length - 1 - i : i;
      const limit = sizes[triangles[nextHalfEdge(halfEdge)]] + GRADING * lengths[halfEdge];
      if (limit < sizes[triangles[halfEdge]]) sizes[triangles[halfEdge]] = limit;
    }
  }
}
