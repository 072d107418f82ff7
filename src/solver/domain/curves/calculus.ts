// What has no closed form on an ellipse or a cubic: the foot points of a point, and the arc length.
import { MAX_MINIMA, CurveSample, type Curve } from './curve.js';

/** A minimum and a maximum of the distance whose parameters are closer than this differ only by round-off. */
const MIN_INTERVAL = 2 ** -17;
const ROOT_TOLERANCE = 1e-15;
const MAX_ROOT_STEPS = 60;

const sample = new CurveSample();
const search = { x: NaN, y: NaN, bound: NaN, count: 0 };

/**
 * The foot points of p = (x, y), by root isolation: they are where g = (P − p)·P′ rises through zero. Given a `bound` M
 * on |g″|, an interval of width h has no root if |g| > M h² / 8 at both ends with one sign, and g is monotone on it if
 * it changes by more than M h². Any other interval is bisected, so no foot point is missed.
 */
export function findFootPoints(curve: Curve, x: number, y: number, bound: number, parameters: Float64Array): number {
  search.x = x;
  search.y = y;
  search.bound = bound;
  search.count = 0;
  isolate(curve, 0, slope(curve, 0), 1, slope(curve, 1), parameters);
  return search.count;
}

function slope(curve: Curve, t: number): number {
  curve.evaluate(t, sample);
  return (sample.x - search.x) * sample.vx + (sample.y - search.y) * sample.vy;
}

function isolate(curve: Curve, a: number, atA: number, b: number, atB: number, parameters: Float64Array): void {
  const errorBound = search.bound * (b - a) ** 2;
  if (Math.min(atA, atB) > errorBound / 8 || Math.max(atA, atB) < -errorBound / 8) return;
  if (Math.abs(atB - atA) < errorBound && b - a > MIN_INTERVAL) {
    const middle = (a + b) / 2;
    const atMiddle = slope(curve, middle);
    isolate(curve, a, atA, middle, atMiddle, parameters);
    isolate(curve, middle, atMiddle, b, atB, parameters);
  } else if (atA < 0 && atB >= 0 && search.count < MAX_MINIMA) {
    parameters[search.count++] = findRoot(curve, slope, a, atA, b, atB);
  }
}

/** A root of f between a and b, where its signs differ, by the Anderson–Björck method (a modified regula falsi). */
export function findRoot<Subject>(
  subject: Subject,
  f: (subject: Subject, t: number) => number,
  a: number,
  atA: number,
  b: number,
  atB: number,
): number {
  for (let step = 0; step < MAX_ROOT_STEPS && atB !== 0; step++) {
    const t = b - (atB * (b - a)) / (atB - atA);
    if (Math.abs(t - b) < ROOT_TOLERANCE) return t;
    const atT = f(subject, t);
    if (atT < 0 !== atB < 0) {
      a = b;
      atA = atB;
    } else {
      atA *= atT / atB < 0.9 ? 1 - atT / atB : 0.5;
    }
    b = t;
    atB = atT;
  }
  return b;
}

/** The five-point Gauss–Legendre rule on [−1, 1], as node and weight. */
const GAUSS = [-1, 1]
  .map((sign) => [Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7)) / 3, (322 - sign * 13 * Math.sqrt(70)) / 900])
  .flatMap(([node, weight]) => [
    [node, weight],
    [-node, weight],
  ])
  .concat([[0, 128 / 225]]);
const LENGTH_TOLERANCE = 1e-13;

/** ∫ |P′| dt, by adaptive Gauss–Legendre quadrature. */
export function integrateLength(curve: Curve): number {
  const rule = (a: number, b: number): number => {
    let sum = 0;
    for (const [node, weight] of GAUSS) {
      curve.evaluate((a + b + node * (b - a)) / 2, sample);
      sum += weight * Math.sqrt(sample.vx ** 2 + sample.vy ** 2);
    }
    return (sum * (b - a)) / 2;
  };
  const estimate = rule(0, 1);
  const refine = (a: number, b: number, whole: number): number => {
    const middle = (a + b) / 2;
    const [left, right] = [rule(a, middle), rule(middle, b)];
    const needsBisection = Math.abs(left + right - whole) > LENGTH_TOLERANCE * estimate;
    return needsBisection ? refine(a, middle, left) + refine(middle, b, right) : left + right;
  };
  return refine(0, 1, estimate);
}
