import type { Wall } from '../../core/region.js';
import type { Vec2 } from '../../geometry/vector.js';
import { lerp } from '../../numerics/scalars.js';

/** A part of a curve that turns by less than a right angle, and so lies in the triangle of its chord and end tangents. */
export interface CurveSpan {
  from: number;
  to: number;
  start: Vec2;
  end: Vec2;
  /** Where the tangents meet. */
  apex: Vec2;
  /** The distance from the apex to the chord. */
  height: number;
}

const MIN_WIDTH = 1e-9;
/** A span is cut into no more parts than this at once, so that the parts can follow a changing curvature. */
const MAX_PARTS = 32;
/** Where it needs more, each part aims at this many. Rounding the last count up then adds few spans. */
const LAST_PARTS = 24;

/** Subdivides a curve into spans no higher than `tolerance`, and further wherever `tooCoarse` returns true. */
export function spansOf(curve: Wall, tolerance: number, tooCoarse?: (span: CurveSpan) => boolean): CurveSpan[] {
  const spans: CurveSpan[] = [];
  const divide = (from: number, to: number): void => {
    const span = spanBetween(curve, from, to);
    const needed = Math.sqrt(span.height / tolerance);
    let parts = Math.min(MAX_PARTS, Math.ceil(needed > MAX_PARTS ? needed / LAST_PARTS : needed));
    if (parts <= 1 && tooCoarse?.(span)) parts = 2;
    if (parts <= 1 || to - from < MIN_WIDTH) spans.push(span);
    else for (let i = 0; i < parts; i++) divide(lerp(from, to, i / parts), lerp(from, to, (i + 1) / parts));
  };
  const cuts = [0, ...curve.extremes(), 1];
  for (let i = 1; i < cuts.length; i++) divide(cuts[i - 1], cuts[i]);
  return spans;
}

function spanBetween(curve: Wall, from: number, to: number): CurveSpan {
  const [start, end] = [curve.pointAt(from), curve.pointAt(to)];
  const [[ax, ay], [bx, by]] = [curve.velocityAt(from), curve.velocityAt(to)];
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const chord = Math.sqrt(dx * dx + dy * dy);
  const along = (dx * by - dy * bx) / (ax * by - ay * bx);
  // If the turn is below round-off, the tangents' intersection is meaningless, and the chord replaces the curve.
  if (!(along > 0 && along * (ax * dx + ay * dy) < 2 * chord ** 2))
    return { from, to, start, end, apex: [start[0] + dx / 2, start[1] + dy / 2], height: 0 };
  const apex: Vec2 = [start[0] + along * ax, start[1] + along * ay];
  return { from, to, start, end, apex, height: Math.abs(along * (ax * dy - ay * dx)) / chord };
}
