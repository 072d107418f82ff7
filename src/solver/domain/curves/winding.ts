import type { Vec2 } from '../../geometry/vector.js';
import { findRoot } from './calculus.js';
import type { Curve } from './curve.js';

/** A ray from `from` toward growing x (axis 0) or growing y (axis 1). */
export interface AxisRay {
  from: Vec2;
  axis: 0 | 1;
}

/**
 * A curve's contribution to the winding number of the ray's origin: +1 for each anticlockwise crossing of the ray, and −1
 * for each clockwise one. A point on the ray's line counts as below it, so that no corner is counted twice.
 */
export function windingContribution(curve: Curve, ray: AxisRay): number {
  const { x0, y0, x1, y1, maxAcceleration } = curve;
  const { from, axis } = ray;
  if ((axis === 0 ? Math.min(x0, x1) : Math.min(y0, y1)) - maxAcceleration / 8 <= from[axis])
    return countCrossings(curve, ray);
  // The whole curve lies ahead, so only its ends matter.
  return axis === 0 ? Number(y1 > from[1]) - Number(y0 > from[1]) : Number(x0 > from[0]) - Number(x1 > from[0]);
}

function countCrossings(curve: Curve, { from, axis }: AxisRay): number {
  const height = (subject: Curve, t: number): number => subject.pointAt(t)[1 - axis] - from[1 - axis];
  let [fraction, a, atA] = [0, 0, height(curve, 0)];
  for (const b of [...curve.extremes(), 1]) {
    const atB = height(curve, b);
    if (atA > 0 !== atB > 0) {
      const t = atA === 0 ? a : findRoot(curve, height, a, atA, b, atB);
      if (curve.pointAt(t)[axis] > from[axis]) fraction += atB > 0 === (axis === 0) ? 1 : -1;
    }
    [a, atA] = [b, atB];
  }
  return fraction;
}
