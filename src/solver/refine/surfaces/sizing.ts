import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { nextHalfEdge } from '../../geometry/half-edges.js';
import { dot } from '../../geometry/vector.js';
import { clamp, sum } from '../../numerics/scalars.js';
import type { Survey } from './survey.js';
import { between } from './vector.js';

/** An equilateral triangle's area over its squared side. */
export const TRIANGLE_SHAPE = Math.sqrt(3) / 4;
/** However few triangles are asked for, the coarseness stays below this, or thin parts would be lost. */
const COARSEST = 0.9;
/** A flat cell cannot spend its triangles, so θ√triangles stays above this, which is half of what a ball has. */
const FINEST = 5;
/** Keeping to `COARSEST` may cost at most this many triangles. */
const MAX_FOR_THIN_PARTS = 40_000;
/** The wanted length grows by at most this much over a unit of distance. */
const GRADING = 0.7;
const GRADING_PASSES = 4;
const FITTING_PASSES = 3;
/** The longest edge, as a share of the root of the cell's area, and of a periodic box's shortest side. */
const LONGEST_IN_CELL = 0.15;
const LONGEST_IN_PERIOD = 0.2;

/** A stride, as a share of θ V / A. */
const STRIDE = 0.6;

export interface Sizing {
  /** For each vertex, the wanted length of its edges. */
  sizes: Float64Array;
  /** θ: about the angle by which the free surface turns from one triangle to the next. */
  coarseness: number;
}

/**
 * The edge lengths that spend about `triangles` best. A triangle of side h on a surface of curvature κ misses it by
 * h²κ / 8, and that costs in proportion to the pressure, so h = θ / √(κ A / V) spreads the error evenly.
 */
export async function chooseSizes(
  scheduler: Scheduler,
  survey: Survey,
  triangles: number,
  holds?: Uint8Array,
): Promise<Sizing> {
  const { mesh, vertexAreas, areas, volumes } = survey;
  const { curvatures, lengths } = await measureBending(scheduler, survey, holds);
  const periodLimit = LONGEST_IN_PERIOD * Math.min(...(mesh.period ?? [Infinity]));
  const longest = areas.map((area) => Math.min(LONGEST_IN_CELL * Math.sqrt(area), periodLimit));
  const units = curvatures.map((curvature, vertex) => {
    const cell = mesh.cellOf[vertex];
    return Math.sqrt(Math.abs(volumes[cell]) / (curvature * areas[cell]));
  });
  const countFor = (sizes: Float64Array): number =>
    sizes.reduce((count, size, vertex) => count + vertexAreas[vertex] / (TRIANGLE_SHAPE * size * size), 0);

  const finest = FINEST * Math.sqrt(areas.length / triangles);
  let coarseness = Math.max(finest, Math.sqrt(countFor(units) / triangles));
  for (let pass = 1; ; pass++) {
    const sizes = units.map((unit, vertex) => Math.min(coarseness * unit, longest[mesh.cellOf[vertex]]));
    grade(sizes, mesh.triangles, lengths);
    await scheduler.yield();
    if (pass === FITTING_PASSES) return { sizes, coarseness: Math.min(coarseness, COARSEST) };
    const count = countFor(sizes);
    const fitting = (wanted: number): number => coarseness * Math.sqrt(count / wanted);
    coarseness = clamp(fitting(triangles), finest, Math.max(COARSEST, fitting(MAX_FOR_THIN_PARTS)));
  }
}

/** How far each cell's vertices may move in one descent. */
export function stridesOf({ areas, volumes }: Survey, coarseness: number): number[] {
  return areas.map((area, cell) => (STRIDE * coarseness * Math.abs(volumes[cell])) / area);
}

/**
 * For each vertex κ² = Σ |Δn|² / Σ |e|², over the edges e about it; and the length of each side. A crease that
 * `holds` marks is not counted as bending, since the mesh follows it exactly.
 */
export async function measureBending(
  scheduler: Scheduler,
  { mesh, normals, areas }: Survey,
  holds?: Uint8Array,
): Promise<{ curvatures: Float64Array; lengths: Float64Array }> {
  const { positions, triangles, cellOf, period } = mesh;
  const turns = new Float64Array(cellOf.length);
  const spans = new Float64Array(cellOf.length);
  const lengths = new Float64Array(triangles.length);
  await chunkedLoop(scheduler, triangles.length, (side) => {
    const from = triangles[side];
    const to = triangles[nextHalfEdge(side)];
    const edge = between(positions, from, to, period);
    const turn = between(normals, from, to, undefined);
    lengths[side] = Math.sqrt(dot(edge, edge));
    if (holds && !holds[from] !== !holds[to]) return;
    if (!holds?.[from]) turns[from] += dot(turn, turn);
    spans[from] += dot(edge, edge);
  });
  const flattest = 1e-6 / Math.sqrt(sum(areas));
  return { lengths, curvatures: turns.map((turn, i) => clamp(Math.sqrt(turn / spans[i]) || 0, flattest, 1e12)) };
}

function grade(sizes: Float64Array, triangles: Uint32Array, lengths: Float64Array): void {
  for (let pass = 0; pass < GRADING_PASSES; pass++) {
    for (let i = 0; i < triangles.length; i++) {
      const side = pass % 2 ? triangles.length - 1 - i : i;
      const limit = sizes[triangles[nextHalfEdge(side)]] + GRADING * lengths[side];
      if (limit < sizes[triangles[side]]) sizes[triangles[side]] = limit;
    }
  }
}
