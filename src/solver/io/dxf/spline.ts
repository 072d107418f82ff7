// The curves of a SPLINE entity.
import { cubicCurves } from '../../domain/curves/bezier.js';
import type { Curve } from '../../domain/curves/curve.js';
import { nurbsCurves } from '../../domain/curves/nurbs.js';
import type { Subpath } from '../../domain/curves/parse-path.js';
import { checkCornerCount } from '../../domain/limits.js';
import { distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';
import { MAX_SPLINE_DEGREE, tooComplex } from './limits.js';
import type { DxfRecord } from './records.js';

const CLOSED = 1;
/** Each Gauss–Seidel iteration at least halves the error of the tangents. */
const TANGENT_ITERATIONS = 53;

/** The control points define the curve. Without them, it is interpolated through the fit points. */
export function splineStroke(record: DxfRecord): Subpath {
  const points = record.points(10);
  checkCornerCount(points.length / 3);
  const closed = record.hasFlag(CLOSED);
  return { curves: points.length > 0 ? controlledCurves(record, points) : interpolatedCurves(record, closed), closed };
}

function controlledCurves(record: DxfRecord, points: Vec2[]): Curve[] {
  const [degree, knots, given] = [record.number(71), record.numbers(40), record.numbers(41)];
  if (!Number.isInteger(degree) || degree < 1) throw record.error(`has the degree ${degree}`);
  if (degree > MAX_SPLINE_DEGREE)
    throw tooComplex(`has a spline of a degree above ${MAX_SPLINE_DEGREE}, on line ${record.line}`);
  if (knots.length !== points.length + degree + 1)
    throw record.error(`has ${knots.length} knots, but needs ${points.length + degree + 1}`);
  if (knots.some((knot, i) => knot < knots[i - 1])) throw record.error('has knots that are out of order');
  const weights = given.length > 0 ? given : points.map(() => 1);
  if (weights.length !== points.length || weights.some((weight) => weight <= 0))
    throw record.error('needs a positive weight for each control point');
  return nurbsCurves({ degree, knots, points, weights });
}

/**
 * The C² cubic spline through the fit points, with chord lengths h as its parameter. Its tangents m solve
 * hᵢ mᵢ₋₁ + 2 (hᵢ₋₁ + hᵢ) mᵢ + hᵢ₋₁ mᵢ₊₁ = 3 (hᵢ dᵢ₋₁ + hᵢ₋₁ dᵢ), where d are the chords' directions. An end with no
 * given tangent has no curvature.
 */
function interpolatedCurves(record: DxfRecord, closed: boolean): Curve[] {
  const fit = record.points(11);
  checkCornerCount(fit.length);
  const points = fit.filter((point, i) => (!closed && i === 0) || distanceBetween(point, fit.at(i - 1) as Vec2) > 0);
  if (points.length < 2) return [];
  const after = (i: number): number => (i + 1) % points.length;
  const chords = (closed ? points : points.slice(0, -1)).map((point, i) => {
    const [end, length] = [points[after(i)], distanceBetween(point, points[after(i)])];
    return { from: i, to: after(i), length, direction: point.map((value, axis) => (end[axis] - value) / length) };
  });
  const fixed = new Map(
    closed
      ? []
      : [
          [0, unitVector(record, 12)],
          [points.length - 1, unitVector(record, 13)],
        ],
  );
  const tangents = points.map((_, i): Vec2 => fixed.get(i) ?? [0, 0]);
  for (let iteration = 0; iteration < TANGENT_ITERATIONS; iteration++) {
    tangents.forEach((tangent, i) => {
      if (fixed.get(i)) return;
      const own = [closed ? chords.at(i - 1) : chords[i - 1], chords[i]].filter((chord) => chord !== undefined);
      for (const axis of [0, 1]) {
        let [total, weight] = [0, 0];
        for (const { from, to, length, direction } of own) {
          total += (3 * direction[axis] - tangents[from + to - i][axis]) / length;
          weight += 2 / length;
        }
        tangent[axis] = total / weight;
      }
    });
  }
  const handle = (i: number, step: number): Vec2 => [
    points[i][0] + step * tangents[i][0],
    points[i][1] + step * tangents[i][1],
  ];
  return chords.flatMap(({ from, to, length }) =>
    cubicCurves(points[from], handle(from, length / 3), handle(to, -length / 3), points[to]),
  );
}

function unitVector(record: DxfRecord, code: number): Vec2 | undefined {
  const [x, y] = [record.number(code, 0), record.number(code + 10, 0)];
  const length = Math.hypot(x, y);
  return length > 0 ? [x / length, y / length] : undefined;
}
