// Converts a non-uniform rational B-spline to lines, arcs and cubics. Polynomial spans up to degree 3 and elliptical
// spans are exact; any other is approximated by cubics.
import { distanceBetween } from '../../geometry/vec2.js';
import { lerp, type Vec2, type Vec3 } from '../../geometry/vector.js';
import { checkCornerCount } from '../limits.js';
import { EllipticalArc } from './arc.js';
import { cubicCurves } from './bezier.js';
import type { Curve } from './curve.js';

/** A cubic may deviate from a span by this fraction of the span's control polygon. */
const TOLERANCE = 1e-6;
const MAX_BISECTIONS = 8;
const TEST_PARAMETERS = [1 / 4, 1 / 2, 3 / 4];
/** A quadratic span whose middle weight is nearer to 1 is taken for a parabola, since its centre is ill-conditioned. */
const MAX_ELLIPSE_WEIGHT = 1 - 1e-7;

export interface Nurbs {
  degree: number;
  /** In ascending order, `degree` + 1 more than there are points. */
  knots: number[];
  points: Vec2[];
  weights: number[];
}

/** The control points of a rational Bézier curve, in homogeneous coordinates (w x, w y, w). */
type RationalBezier = Vec3[];

export function nurbsCurves({ degree, knots, points, weights }: Nurbs): Curve[] {
  const homogeneous = points.map(([x, y], i): Vec3 => [weights[i] * x, weights[i] * y, weights[i]]);
  const curves: Curve[] = [];
  let start: Vec2 | undefined;
  for (let span = degree; span < points.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const bezier = bezierOfSpan(
      homogeneous.slice(span - degree, span + 1),
      knots.slice(span - degree, span + degree + 1),
    );
    // Each span starts exactly where the last one ended.
    start ??= project(bezier[0]);
    const length = bezier
      .slice(1)
      .reduce((sum, point, i) => sum + distanceBetween(project(bezier[i]), project(point)), 0);
    if (length === 0) continue;
    const arc = degree === 2 ? ellipticalArc(bezier, start) : undefined;
    const tolerance = TOLERANCE * length + 16 * Number.EPSILON * Math.hypot(...start);
    checkCornerCount(curves.push(...(arc ? [arc] : hermiteCubics(bezier, start, tolerance, 0))));
    start = project(bezier[degree]);
  }
  return curves;
}

/** The Bézier points of the span [a, b] are the blossom's values at (a, …, a, b, …, b), by de Boor's algorithm. */
function bezierOfSpan(points: Vec3[], knots: number[]): RationalBezier {
  const degree = points.length - 1;
  return points.map((_, index) => {
    const row = [...points];
    for (let level = 1; level <= degree; level++) {
      const t = knots[level <= index ? degree + 1 : degree];
      for (let i = degree; i >= level; i--) {
        const fraction = (t - knots[i]) / (knots[i + degree + 1 - level] - knots[i]);
        row[i] = fraction === 1 ? row[i] : lerp(row[i - 1], row[i], fraction);
      }
    }
    return row[degree];
  });
}

/** With end weights of 1, the middle weight of an elliptical arc is the cosine of half its sweep. */
function ellipticalArc(bezier: RationalBezier, start: Vec2): Curve | undefined {
  const cos = bezier[1][2] / Math.sqrt(bezier[0][2] * bezier[2][2]);
  const [[ax, ay], [bx, by]] = [bezier[1], bezier[2]].map(project).map(([x, y]) => [x - start[0], y - start[1]]);
  if (!(cos < MAX_ELLIPSE_WEIGHT) || ax * by === ay * bx) return undefined;
  const sin = Math.sqrt(1 - cos * cos);
  const u: Vec2 = [(cos * cos * ax - bx / 2) / sin ** 2, (cos * cos * ay - by / 2) / sin ** 2];
  return new EllipticalArc(start, project(bezier[2]), u, [(ax * cos) / sin, (ay * cos) / sin], 2 * Math.acos(cos));
}

/** The cubic with the same ends and end velocities, bisected until it fits. */
function hermiteCubics(bezier: RationalBezier, start: Vec2, tolerance: number, depth: number): Curve[] {
  const degree = bezier.length - 1;
  const handle = (end: Vec3, next: Vec3): Vec3 =>
    lerp([...project(end), 1], [...project(next), 1], (degree * next[2]) / (3 * end[2]));
  const end = project(bezier[degree]);
  const cubic: RationalBezier = [
    [...start, 1],
    handle(bezier[0], bezier[1]),
    handle(bezier[degree], bezier[degree - 1]),
    [...end, 1],
  ];
  const pointOf = (curve: RationalBezier, t: number): Vec2 => project(subdivide(curve, t)[1][0]);
  const misses = TEST_PARAMETERS.some((t) => distanceBetween(pointOf(bezier, t), pointOf(cubic, t)) > tolerance);
  if (!misses || depth === MAX_BISECTIONS) return cubicCurves(start, project(cubic[1]), project(cubic[2]), end);
  const [first, second] = subdivide(bezier, 1 / 2);
  return [
    ...hermiteCubics(first, start, tolerance, depth + 1),
    ...hermiteCubics(second, project(second[0]), tolerance, depth + 1),
  ];
}

/** De Casteljau's algorithm: the parts before and after t. */
function subdivide(bezier: RationalBezier, t: number): [RationalBezier, RationalBezier] {
  const [before, after] = [[bezier[0]], [...bezier]];
  for (let count = bezier.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) after[i] = lerp(after[i], after[i + 1], t);
    before.push(after[0]);
  }
  return [before, after];
}

function project([x, y, w]: Vec3): Vec2 {
  return [x / w, y / w];
}
