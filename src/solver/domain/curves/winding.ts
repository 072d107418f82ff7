import type { Vec2 } from '../../geometry/vector.js';
import { findRoot } from './calculus.js';
import type { Curve } from './curve.js';

/** A ray from `from` toward growing x (axis 0) or growing y (axis 1). */
export interface Ray {
  from: Vec2;
  axis: 0 | 1;
}

/**
 * A curve's share in the winding number of the ray's origin: +1 for each time that it crosses the ray anticlockwise,
 * and −1 for each time clockwise. A point on the ray's line counts as below it, so no corner is counted twice.
 */
export function windingShare(curve: Curve, ray: Ray): number {
  const { x0, y0, x1, y1, bend } = curve;
  const { from, axis } = ray;
  if ((axis === 0 ? Math.min(x0, x1) : Math.min(y0, y1)) - bend / 8 <= from[axis]) return countCrossings(curve, ray);
  // The whole curve lies ahead, so only its ends matter.
  return axis === 0 ? Number(y1 > from[1]) - Number(y0 > from[1]) : Number(x0 > from[0]) - Number(x1 > from[0]);
}

function countCrossings(curve: Curve, { from, axis }: Ray): number {
  const height = (subject: Curve, t: number): number => subject.pointAt(t)[1 - axis] - from[1 - axis];
  let [share, a, atA] = [0, 0, height(curve, 0)];
  for (const b of [...curve.extremes(), 1]) {
    const atB = height(curve, b);
    if (atA > 0 !== atB > 0) {
      const t = atA === 0 ? a : findRoot(curve, height, a, atA, b, atB);
      if (curve.pointAt(t)[axis] > from[axis]) share += atB > 0 === (axis === 0) ? 1 : -1;
    }
    [a, atA] = [b, atB];
  }
  return share;
}
