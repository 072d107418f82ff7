import type { Vec2 } from '../../geometry/vector.js';
import type { Curve } from '../curves/curve.js';
import type { Budget } from './budget.js';
import type { RefuseCrossing } from './crossing.js';
import { follows, intersect, isNear } from './intersect.js';
import type { Pieces } from './pieces.js';
import { PointSet } from './point-set.js';

/** In the budget's steps. */
const TOUCH_COST = 4;

/** Every point at which pieces meet, but for the joints between one piece and the next. No two are within tolerance. */
export function findJunctions(pieces: Pieces, budget: Budget, refuse?: RefuseCrossing): Vec2[] {
  const { curves, next, tolerance } = pieces;
  const junctions = new PointSet(tolerance);
  pieces.tree.forPairs(tolerance, (i, j) => {
    const a = curves[i];
    const b = curves[j];
    if (next[i] === j && isPlainCorner(a, b, tolerance)) return;
    const touches = endsNear(a, b, tolerance).concat(endsNear(b, a, tolerance));
    budget.spend(1 + TOUCH_COST * touches.length);
    const endsAtJoints = (next[i] === j ? 2 : 0) + (next[j] === i ? 2 : 0);
    const together = touches.length > 1 && runTogether(a, b, touches, tolerance);
    if (together || touches.length > endsAtJoints) for (const point of touches) junctions.add(point);
    if (together) return;
    for (const point of intersect(a, b, touches, tolerance, budget)) {
      refuse?.({ point, first: pieces.sourceOf(i), second: pieces.sourceOf(j) });
      junctions.add(point);
      budget.countCrossing();
    }
  });
  return junctions.points;
}

/** Whether one line leads into another without folding back on it. Most pairs in a long outline are such. */
function isPlainCorner(a: Curve, b: Curve, tolerance: number): boolean {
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

/** Whether two pieces coincide between two of the points at which they touch. */
function runTogether(a: Curve, b: Curve, touches: Vec2[], tolerance: number): boolean {
  const [x, y] = touches[0];
  const other = touches.find((point) => Math.abs(point[0] - x) + Math.abs(point[1] - y) > 2 * tolerance);
  return other !== undefined && follows(a, a.nearest(x, y), a.nearest(...other), b, tolerance);
}
