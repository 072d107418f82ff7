import type { LoopEdges } from '../../../geometry/loop-edges.js';
import { withPoints, type CellLoop } from '../../../geometry/loops.js';
import { clamp, sum } from '../../../numerics/scalars.js';
import type { InnerBoundary } from '../boundary.js';
import {
  COARSE_ANGLE,
  MAX_ANGLE_FACTOR,
  MIN_EDGES_PER_LOOP,
  MIN_SPACING,
  MIN_SPACING_IN_ANGLES,
  SPACING_GRADATION,
} from '../parameters.js';
import { pinToCorners, type CellResolution } from './pins.js';

/** A loop with its pinned vertices, and its curvature. */
interface PinnedLoop {
  edges: LoopEdges;
  pins: Set<number>;
  /** NaN at a pin. */
  curvatures: Float64Array;
  /** The wanted number of vertices for each unit of length, relative to a free arc. */
  densities: Float64Array;
  /** Its length, and the integral of the densities along it. */
  perimeter: number;
  weightedLength: number;
}

/**
 * Resamples the loops of one cell along parabolas through their vertices, so as to equidistribute the error. An edge
 * of length h and curvature κ, on a wall or a neighbour, adds about h³|κ| max(2/r − |κ|, |κ|) / 24 to P − A/r. The
 * spacing makes that equal for all edges, and P × angle² / 24 in all.
 */
export function resample(loops: CellLoop[], { radius, angle }: CellResolution, boundary: InnerBoundary): CellLoop[] {
  const pinned = loops.map((loop) => pinAndMeasure(loop, { radius, angle }, boundary));
  const perimeter = sum(pinned.map((loop) => loop.perimeter));
  const weighted = sum(pinned.map((loop) => loop.weightedLength));
  // A cell with long straight sides reaches the same error with a larger angle.
  const widened = Math.min(angle * Math.sqrt(perimeter / weighted), MAX_ANGLE_FACTOR * angle, COARSE_ANGLE);
  const resolution = { radius, angle: Math.max(angle, widened) };
  return pinned.map((loop) => placeVertices(loop, chooseSpacings(loop, resolution)));
}

function pinAndMeasure(loop: CellLoop, resolution: CellResolution, boundary: InnerBoundary): PinnedLoop {
  const { edges, pins } = pinToCorners(loop, resolution, boundary);
  const { length, previous } = edges;
  const curvatures = new Float64Array(edges.count);
  const densities = new Float64Array(edges.count);
  for (let i = 0; i < edges.count; i++) {
    curvatures[i] = (2 * edges.turn(i)) / (length[i] + length[previous[i]]);
    const relative = Math.abs(curvatures[i]) * resolution.radius;
    densities[i] = Math.cbrt(relative * Math.max(2 - relative, relative));
  }
  for (const pin of pins) [curvatures[pin], densities[pin]] = [NaN, 1];
  let [perimeter, weightedLength] = [0, 0];
  for (let i = 0; i < edges.count; i++) {
    perimeter += length[i];
    weightedLength += densities[i] * length[i];
  }
  return { edges, pins, curvatures, densities, perimeter, weightedLength };
}

/** The wanted length of edges at each vertex. */
function chooseSpacings({ edges, densities, perimeter }: PinnedLoop, { radius, angle }: CellResolution): Float64Array {
  const freeSpacing = radius * angle;
  const maxSpacing = (perimeter * Math.sqrt(angle)) / MIN_EDGES_PER_LOOP;
  // Without a lower limit, a kink would attract ever more vertices, whose short edges would then hold it in place.
  const minSpacing = freeSpacing * Math.min(MIN_SPACING, MIN_SPACING_IN_ANGLES * angle);
  const spacings = new Float64Array(edges.count);
  for (let i = 0; i < edges.count; i++) spacings[i] = clamp(freeSpacing / densities[i], minSpacing, maxSpacing);
  edges.limitSlope(spacings, SPACING_GRADATION);
  return spacings;
}

function placeVertices({ edges, pins, curvatures }: PinnedLoop, spacings: Float64Array): CellLoop {
  const { count, next, length, x, y, ex, ey } = edges;
  const [loop] = edges.loops;
  // Along an edge the spacing is linear, so the number of new edges that fit is ∫ds / (spacing + slope × s).
  const slopes = new Float64Array(count);
  const edgeCounts = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    slopes[i] = (spacings[next[i]] - spacings[i]) / length[i] || Number.EPSILON;
    edgeCounts[i] = Math.log1p((slopes[i] * length[i]) / spacings[i]) / slopes[i];
  }
  const points: number[] = [];
  const stops = pins.size > 0 ? [...pins] : [0];
  for (const [stop, from] of stops.entries()) {
    const to = stops[stop + 1] ?? stops[0] + count;
    let total = 0;
    for (let at = from; at < to; at++) total += edgeCounts[at % count];
    let left = Math.max(1, Math.round(total));
    const stride = total / left;
    for (let at = from, ahead = 0; left > 0 && at < to; at++) {
      const i = at % count;
      const curvature = minmod(curvatures[i], curvatures[next[i]]);
      const shifts = at < count ? 0 : 1;
      for (; ahead < edgeCounts[i] && left > 0; ahead += stride, left--) {
        const along = (spacings[i] * Math.expm1(slopes[i] * ahead)) / slopes[i] / length[i];
        const sagitta = (curvature * length[i] * along * (1 - along)) / 2;
        points.push(
          x[i] + shifts * loop.closingShift[0] + along * ex[i] + sagitta * ey[i],
          y[i] + shifts * loop.closingShift[1] + along * ey[i] - sagitta * ex[i],
        );
      }
      ahead -= edgeCounts[i];
    }
  }
  return withPoints(loop, new Float64Array(points));
}

/** The minmod limiter, which keeps a straight stretch straight. */
function minmod(a: number, b: number): number {
  if (!(a * b > 0)) return 0;
  return Math.abs(a) < Math.abs(b) ? a : b;
}
