import type { Vec2 } from '../../geometry/vector.js';
import type { Curve, Ring } from '../curves/curve.js';
import { Line } from '../curves/line.js';
import { turnBetween } from '../curves/ring.js';

/** A joint that turns by more radians than this is surely a corner. */
const CORNER = 1e-3;
const CHECKS = [1 / 3, 2 / 3, 1];

/** The same ring, to within `tolerance`, without the joints at which a line, an arc or a cubic merely goes on. */
export function mergeJoints(ring: Ring, tolerance: number): Ring {
  const isCorner = (curve: Curve, i: number): boolean => {
    const before = ring.at(i - 1) as Curve;
    return before.kind !== curve.kind || Math.abs(turnBetween(before, curve)) > CORNER;
  };
  const start = Math.max(0, ring.findIndex(isCorner));
  const curves = ring.slice(start).concat(ring.slice(0, start));
  const merged: Ring = [];
  for (let i = 0; i < curves.length;) {
    let curve = curves[i];
    if (curve.kind === 'line') {
      const last = lastInLine(curves, i, tolerance);
      if (last > i) curve = new Line(curve.x0, curve.y0, curves[last].x1, curves[last].y1);
      i = last + 1;
    } else {
      for (let longer; ++i < curves.length && (longer = continued(curve, curves[i], tolerance));) curve = longer;
    }
    merged.push(curve);
  }
  return merged;
}

/** Each corner that is passed narrows the slopes at which one line from the start still meets them all. */
function lastInLine(curves: Ring, first: number, tolerance: number): number {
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

/** The one curve of which both are parts, if there is one. The longer is extended, since that magnifies no error. */
function continued(a: Curve, b: Curve, tolerance: number): Curve | undefined {
  if (a.kind !== b.kind || a.bulge * b.bulge <= 0 || Math.abs(turnBetween(a, b)) > CORNER) return undefined;
  const ratio = Math.hypot(...b.velocityAt(0)) / Math.hypot(...a.velocityAt(1));
  const start: Vec2 = [a.x0, a.y0];
  const end: Vec2 = [b.x1, b.y1];
  const meet = (p: Vec2, q: Vec2): boolean => Math.hypot(p[0] - q[0], p[1] - q[1]) <= tolerance;
  if (ratio <= 1)
    return CHECKS.every((t) => meet(a.pointAt(1 + ratio * t), b.pointAt(t)))
      ? a.between(0, 1 + ratio, start, end)
      : undefined;
  return CHECKS.every((t) => meet(b.pointAt(-t / ratio), a.pointAt(1 - t)))
    ? b.between(-1 / ratio, 1, start, end)
    : undefined;
}
