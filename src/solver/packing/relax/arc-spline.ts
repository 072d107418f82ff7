// The walls of a plane domain as circular arcs, on which distances have a closed form. Lines and arcs are exact.
import { cacheKey } from '../../core/cache.js';
import type { PlaneRegion, Wall } from '../../core/region.js';

/** How far an arc may be from an ellipse or a Bézier curve. Only soft balls see the arcs; the polish sees the curve. */
const TOLERANCE = 1e-7;
const MIN_PARAMETER_STEP = 1e-4;

// The layout of an arc: its two ends, its unit tangents there, the tangent at the end of the arc before, its curvature.
export const START = 0;
export const END = 2;
export const START_TANGENT = 4;
export const END_TANGENT = 6;
export const PREVIOUS_TANGENT = 8;
export const CURVATURE = 10;
export const ARC_STRIDE = 11;

export interface ArcSpline {
  arcs: Float64Array;
  /** Wall i takes up `arcs` from `offsets[i]` to `offsets[i + 1]`. */
  offsets: Int32Array;
}

const ARC_SPLINE = cacheKey<ArcSpline>('arc spline');

export function arcSplineOf({ cache, walls, rings }: PlaneRegion): ArcSpline {
  return cache.getOrCompute(ARC_SPLINE, () => {
    const arcs: number[] = [];
    const offsets = new Int32Array(walls.length + 1);
    walls.forEach((wall, i) => {
      addArcs(wall, 0, 1, arcs);
      offsets[i + 1] = arcs.length;
    });
    for (const { first, count } of rings) {
      const end = offsets[first + count];
      for (let at = offsets[first], previous = end - ARC_STRIDE; at < end; previous = at, at += ARC_STRIDE) {
        arcs[at + PREVIOUS_TANGENT] = arcs[previous + END_TANGENT];
        arcs[at + PREVIOUS_TANGENT + 1] = arcs[previous + END_TANGENT + 1];
      }
    }
    return { arcs: Float64Array.from(arcs), offsets };
  });
}

/** Bisects a span of the wall until the arc through its ends and its middle fits, and turns by at most 2 radians. */
function addArcs(wall: Wall, from: number, to: number, arcs: number[]): void {
  const middle = (from + to) / 2;
  const [[ax, ay], [mx, my], [bx, by]] = [from, middle, to].map((t) => wall.pointAt(t));
  const chord = Math.hypot(bx - ax, by - ay);
  // By the inscribed angle theorem, the two half-chords make the angle that each end's tangent makes with the chord.
  const angle =
    wall.kind === 'line'
      ? 0
      : Math.atan2((mx - ax) * (by - my) - (my - ay) * (bx - mx), (mx - ax) * (bx - mx) + (my - ay) * (by - my));
  const direction = Math.atan2(by - ay, bx - ax);
  const [ux, uy] = [Math.cos(direction - angle), Math.sin(direction - angle)];
  const curvature = (2 * Math.sin(angle)) / chord;
  const isNear = (t: number): boolean => {
    const [x, y] = wall.pointAt(t);
    return Math.abs(ux * (y - ay) - uy * (x - ax) - (curvature * ((x - ax) ** 2 + (y - ay) ** 2)) / 2) < TOLERANCE;
  };
  const fits =
    wall.kind === 'line' || (Math.abs(angle) < 1 && isNear((from + middle) / 2) && isNear((middle + to) / 2));
  if (!fits && to - from > MIN_PARAMETER_STEP) {
    addArcs(wall, from, middle, arcs);
    addArcs(wall, middle, to, arcs);
  } else if (chord > 0) {
    arcs.push(ax, ay, bx, by, ux, uy, Math.cos(direction + angle), Math.sin(direction + angle), 0, 0, curvature);
  }
}
