import type { Vec2 } from '../../geometry/vector.js';
import type { Curve } from '../curves/curve.js';
import type { FillBudget } from './budget.js';
import type { RefuseCrossing } from './crossing.js';
import { liesOn, intersect, isNear } from './intersect.js';
import type { MonotoneCurves } from './monotone.js';
import { PointSnapper } from './point-snapper.js';

/** In the budget's steps. */
const TOUCH_COST = 4;

/** Every point at which curves meet, except the joints of consecutive curves. No two are within the tolerance. */
export function findVertices(monotone: MonotoneCurves, budget: FillBudget, refuse?: RefuseCrossing): Vec2[] {
  const { curves, next, tolerance } = monotone;
  const vertices = new PointSnapper(tolerance);
  monotone.tree.forPairs(tolerance, (i, j) => {
    const a = curves[i];
    const b = curves[j];
    if (next[i] === j && meetOnlyAtJoint(a, b, tolerance)) return;
    const touches = endsNear(a, b, tolerance).concat(endsNear(b, a, tolerance));
    budget.spend(1 + TOUCH_COST * touches.length);
    const endsAtJoints = (next[i] === j ? 2 : 0) + (next[j] === i ? 2 : 0);
    const coinciding = touches.length > 1 && coincide(a, b, touches, tolerance);
    if (coinciding || touches.length > endsAtJoints) for (const point of touches) vertices.add(point);
    if (coinciding) return;
    for (const point of intersect(a, b, touches, tolerance, budget)) {
      refuse?.({ point, first: monotone.sourceOf(i), second: monotone.sourceOf(j) });
      vertices.add(point);
      budget.countCrossing();
    }
  });
  return vertices.points;
}

/** Whether two consecutive lines meet only at their joint. This is the fast path for most pairs of a long outline. */
function meetOnlyAtJoint(a: Curve, b: Curve, tolerance: number): boolean {
  return (
    a.kind === 'line' && b.kind === 'line' && !isNear(b, a.x0, a.y0, tolerance) && !isNear(a, b.x1, b.y1, tolerance)
  );
}

function endsNear({ x0, y0, x1, y1 }: Curve, other: Curve, tolerance: number): Vec2[] {
  const ends: Vec2[] = [];
  if (isNear(other, x0, y0, tolerance)) ends.push([x0, y0]);
  if (isNear(other, x1, y1, tolerance)) ends.push([x1, y1]);
  return ends;
}

/** Whether two curves coincide between two of the points at which they touch. */
function coincide(a: Curve, b: Curve, touches: Vec2[], tolerance: number): boolean {
  const [x, y] = touches[0];
  const other = touches.find((point) => Math.abs(point[0] - x) + Math.abs(point[1] - y) > 2 * tolerance);
  return other !== undefined && liesOn(a, a.nearest(x, y), a.nearest(...other), b, tolerance);
}
