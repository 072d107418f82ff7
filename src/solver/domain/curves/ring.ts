import type { Wall } from '../../core/region.js';
import { emptyBox, extendBox, type Box2 } from '../../geometry/box2.js';
import type { Curve, CurveRing } from './curve.js';

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: readonly Curve[]): number {
  const { x0: x, y0: y } = ring[0];
  let area = 0;
  for (const { x0, y0, x1, y1, segmentArea } of ring)
    area += ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / 2 + segmentArea;
  return area;
}

export function reverseCurves(curves: readonly Curve[]): Curve[] {
  return curves.map((curve) => curve.slice(1, 0)).reverse();
}

/** The bounding box of rings, or of open chains. */
export function boxOf(rings: readonly (readonly Curve[])[]): Box2 {
  const box = emptyBox();
  for (const ring of rings) {
    if (ring.length > 0) extendBox(box, ring[0].x0, ring[0].y0);
    for (const curve of ring) {
      extendBox(box, curve.x1, curve.y1);
      if (curve.kind !== 'line') for (const t of curve.extremes()) extendBox(box, ...curve.pointAt(t));
    }
  }
  return box;
}

/** The signed turning angle at the joint of two curves, from −π to π, positive to the left. */
export function turningAngle(before: Wall, after: Wall): number {
  const [[ax, ay], [bx, by]] = [before.velocityAt(1), after.velocityAt(0)];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

export function pathData(rings: readonly CurveRing[]): string {
  return rings
    .map((ring) => `M${ring[0].x0} ${ring[0].y0}${ring.map((curve) => curve.pathCommands()).join('')}Z`)
    .join('');
}

export function countCurves(rings: readonly CurveRing[]): number {
  return rings.reduce((sum, ring) => sum + ring.length, 0);
}

/** Joins lists of curves. `flat` is many times slower than `slice` on one long list. */
export function concatenate(runs: readonly Curve[][]): Curve[] {
  return runs.length === 1 ? runs[0].slice() : runs.flat();
}
