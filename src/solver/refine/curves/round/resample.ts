import { sum } from '../../../numerics/scalars.js';
import { Edges } from '../geometry/edges.js';
import type { Fence } from '../geometry/fence.js';
import type { Loop } from '../geometry/loop.js';
import { pinToCorners, type Fineness } from './pins.js';

/** A loop with its pins, and how it bends. */
interface Course {
  edges: Edges;
  pins: Set<number>;
  /** NaN at a pin. */
  curvatures: Float64Array;
  /** The vertices wanted for each unit of length, against a free arc. */
  densities: Float64Array;
}

/** The spacing changes by at most this much for each unit of length. */
const GRADING = 0.35;
/** No edge is longer than its loop × √angle over this. */
const WIDEST_DIVISOR = 6;
/** The limits on how far a cell with few bends widens its angle: as a factor, and in radians. */
const MAX_WIDENING = 3;
const WIDEST_ANGLE = 0.3;

/**
 * Draws the loops of one cell afresh, along smooth curves through their vertices, with a vertex on each sharp corner
 * that they touch. An edge of length h and curvature κ, on a wall or a neighbour, adds about
 * h³|κ| max(2/r − |κ|, |κ|) / 24 to P − A/r. The spacing makes that alike for all edges, and P × angle² / 24 in all.
 */
export function resample(loops: Loop[], { radius, angle }: Fineness, fence: Fence): Loop[] {
  const courses = loops.map((loop) => survey(loop, { radius, angle }, fence));
  const perimeter = sum(courses.map(({ edges }) => sum(edges.length)));
  const weighted = sum(courses.map(({ edges, densities }) => sum(densities.map((own, i) => own * edges.length[i]))));
  const widened = Math.min(angle * Math.sqrt(perimeter / weighted), MAX_WIDENING * angle, WIDEST_ANGLE);
  const fineness = { radius, angle: Math.max(angle, widened) };
  return courses.map((course) => redraw(course, chooseSpacings(course, fineness)));
}

function survey(loop: Loop, fineness: Fineness, fence: Fence): Course {
  const { pinned, pins } = pinToCorners(loop, fineness, fence);
  const edges = new Edges([pinned], null);
  const { length, previous } = edges;
  const curvatures = new Float64Array(edges.count);
  const densities = new Float64Array(edges.count);
  for (let i = 0; i < edges.count; i++) {
    curvatures[i] = (2 * edges.turn(i)) / (length[i] + length[previous[i]]);
    const relative = Math.abs(curvatures[i]) * fineness.radius;
    densities[i] = Math.cbrt(relative * Math.max(2 - relative, relative));
  }
  for (const pin of pins) [curvatures[pin], densities[pin]] = [NaN, 1];
  return { edges, pins, curvatures, densities };
}

/** The wanted length of edges at each vertex. */
function chooseSpacings({ edges, densities }: Course, { radius, angle }: Fineness): Float64Array {
  const free = radius * angle;
  const widest = (sum(edges.length) * Math.sqrt(angle)) / WIDEST_DIVISOR;
  // Without a floor, a kink would draw ever more vertices, whose short edges would then hold it in place.
  const narrowest = free * Math.min(0.7, 3 * angle);
  const spacings = densities.map((density) => Math.min(widest, Math.max(narrowest, free / density)));
  edges.limitSlope(spacings, GRADING);
  return spacings;
}

function redraw({ edges, pins, curvatures }: Course, spacings: Float64Array): Loop {
  const { count, next, length, x, y, ex, ey } = edges;
  const [loop] = edges.loops;
  // Along an edge the spacing is linear, so the number of new edges that fit is ∫ds / (spacing + slope × s).
  const slopes = spacings.map((spacing, i) => (spacings[next[i]] - spacing) / length[i] || Number.EPSILON);
  const fits = slopes.map((slope, i) => Math.log1p((slope * length[i]) / spacings[i]) / slope);
  const points: number[] = [];
  const stops = pins.size > 0 ? [...pins] : [0];
  for (const [stop, from] of stops.entries()) {
    const to = stops[stop + 1] ?? stops[0] + count;
    let total = 0;
    for (let at = from; at < to; at++) total += fits[at % count];
    let left = Math.max(1, Math.round(total));
    const stride = total / left;
    for (let at = from, ahead = 0; left > 0 && at < to; at++) {
      const i = at % count;
      const bend = gentler(curvatures[i], curvatures[next[i]]);
      const laps = at < count ? 0 : 1;
      for (; ahead < fits[i] && left > 0; ahead += stride, left--) {
        const along = (spacings[i] * Math.expm1(slopes[i] * ahead)) / slopes[i] / length[i];
        const out = (bend * length[i] * along * (1 - along)) / 2;
        points.push(
          x[i] + laps * loop.lap[0] + along * ex[i] + out * ey[i],
          y[i] + laps * loop.lap[1] + along * ey[i] - out * ex[i],
        );
      }
      ahead -= fits[i];
    }
  }
  return { ...loop, points: Float64Array.from(points) };
}

/** The curvature to give an edge: the lesser of those at its ends, so that a straight stretch stays straight. */
function gentler(a: number, b: number): number {
  if (!(a * b > 0)) return 0;
  return Math.abs(a) < Math.abs(b) ? a : b;
}
