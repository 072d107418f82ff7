import { distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';
import type { Curve, CurveRing } from '../curves/curve.js';
import { LineSegment } from '../curves/line.js';
import { turningAngle } from '../curves/ring.js';

/** A joint that turns by more radians than this is certainly a corner. */
const CORNER_ANGLE = 1e-3;
const TEST_PARAMETERS = [1 / 3, 2 / 3, 1];

/** The same ring, to within `tolerance`, with consecutive parts of one line, arc or cubic merged. */
export function mergeJoints(ring: CurveRing, tolerance: number): CurveRing {
  const isCorner = (curve: Curve, i: number): boolean => {
    const before = ring.at(i - 1) as Curve;
    return before.kind !== curve.kind || Math.abs(turningAngle(before, curve)) > CORNER_ANGLE;
  };
  const start = Math.max(0, ring.findIndex(isCorner));
  const curves = ring.slice(start).concat(ring.slice(0, start));
  const merged: CurveRing = [];
  for (let i = 0; i < curves.length;) {
    let curve = curves[i];
    if (curve.kind === 'line') {
      const last = lastCollinear(curves, i, tolerance);
      if (last > i) curve = new LineSegment(curve.x0, curve.y0, curves[last].x1, curves[last].y1);
      i = last + 1;
    } else {
      for (let longer; ++i < curves.length && (longer = mergeCurves(curve, curves[i], tolerance));) curve = longer;
    }
    merged.push(curve);
  }
  return merged;
}

/** Cone intersection: each corner narrows the range of slopes of a line from the start that passes near them all. */
function lastCollinear(curves: CurveRing, first: number, tolerance: number): number {
  const { x0, y0, x1, y1, length } = curves[first];
  const dx = (x1 - x0) / length;
  const dy = (y1 - y0) / length;
  let high = tolerance / length;
  let low = -high;
  let reached = length;
  let last = first;
  for (; curves[last + 1]?.kind === 'line'; last++) {
    const next = curves[last + 1];
    const along = (next.x1 - x0) * dx + (next.y1 - y0) * dy;
    const across = (next.y1 - y0) * dx - (next.x1 - x0) * dy;
    if (along <= reached || across < low * along || across > high * along) break;
    low = Math.max(low, (across - tolerance) / along);
    high = Math.min(high, (across + tolerance) / along);
    reached = along;
  }
  return last;
}

/** The curve of which both are parts, if there is one. The longer is extrapolated, since that magnifies errors least. */
function mergeCurves(a: Curve, b: Curve, tolerance: number): Curve | undefined {
  if (a.kind !== b.kind || a.segmentArea * b.segmentArea <= 0 || Math.abs(turningAngle(a, b)) > CORNER_ANGLE)
    return undefined;
  const ratio = Math.hypot(...b.velocityAt(0)) / Math.hypot(...a.velocityAt(1));
  const start: Vec2 = [a.x0, a.y0];
  const end: Vec2 = [b.x1, b.y1];
  const meet = (p: Vec2, q: Vec2): boolean => distanceBetween(p, q) <= tolerance;
  if (ratio <= 1)
    return TEST_PARAMETERS.every((t) => meet(a.pointAt(1 + ratio * t), b.pointAt(t)))
      ? a.subcurve(0, 1 + ratio, start, end)
      : undefined;
  return TEST_PARAMETERS.every((t) => meet(b.pointAt(-t / ratio), a.pointAt(1 - t)))
    ? b.subcurve(-1 / ratio, 1, start, end)
    : undefined;
}
