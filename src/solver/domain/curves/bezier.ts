import { difference, distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';
import { clamp } from '../../numerics/scalars.js';
import { findFootPoints, integrateLength } from './calculus.js';
import { Curve, splitAt, innerParameters, type AffineMap, type CurveSample } from './curve.js';
import { LineSegment } from './line.js';

/** A handle shorter than this fraction of the curve's size is round-off, and is set to zero. */
const MIN_HANDLE = 1e-10;
/**
 * With a handle shorter than this fraction h, the curve starts with almost no velocity, and turns sharply within about
 * h² of its size. That turn is too small to matter, so the tangent at such an end is evaluated past it, at t = 10 h.
 */
const SHORT_HANDLE = 2e-6;
/** Control points are collinear if they span less area than this fraction of the curve's size squared. */
const COLLINEAR_TOLERANCE = 1e-14;

/** A cubic Bézier curve, split at its inflections so that each part turns one way. A straight one gives lines. */
export function cubicCurves(start: Vec2, first: Vec2, second: Vec2, end: Vec2): Curve[] {
  const cubic = new Bezier(start, first, second, end);
  const [ab, ac, bc] = cubic.crossProducts();
  if (Math.abs(ab) + Math.abs(ac) + Math.abs(bc) > COLLINEAR_TOLERANCE * cubic.size ** 2)
    return splitAt(cubic, innerParameters(quadraticRoots(ab, ac / 2, bc)));
  return splitAt(cubic, cubic.extremes()).map(({ x0, y0, x1, y1 }) => new LineSegment(x0, y0, x1, y1));
}

/** A cubic, held as the legs a, b and c of its control polygon: P′ = 3 ((1 − t)² a + 2 t (1 − t) b + t² c). */
class Bezier extends Curve {
  readonly kind = 'bezier';
  /** The length of the control polygon. */
  readonly size: number;
  readonly maxAcceleration: number;
  private readonly ax: number;
  private readonly ay: number;
  private readonly bx: number;
  private readonly by: number;
  private readonly cx: number;
  private readonly cy: number;
  /** |P‴|. */
  private readonly jerk: number;
  /** The tangent is evaluated no closer to the ends than these parameter distances. See `SHORT_HANDLE`. */
  private readonly startMargin: number;
  private readonly endMargin: number;
  private cachedLength = NaN;

  constructor(start: Vec2, first: Vec2, second: Vec2, end: Vec2) {
    super(start[0], start[1], end[0], end[1]);
    this.size = distanceBetween(start, first) + distanceBetween(first, second) + distanceBetween(second, end);
    if (distanceBetween(start, first) < MIN_HANDLE * this.size) first = start;
    if (distanceBetween(second, end) < MIN_HANDLE * this.size) second = end;
    const [a, b, c] = [difference(first, start), difference(second, first), difference(end, second)];
    [this.ax, this.ay] = a;
    [this.bx, this.by] = b;
    [this.cx, this.cy] = c;
    this.startMargin = tangentMargin(distanceBetween(start, first) / this.size);
    this.endMargin = tangentMargin(distanceBetween(second, end) / this.size);
    this.maxAcceleration = 6 * Math.max(distanceBetween(a, b), distanceBetween(b, c));
    this.jerk = 6 * distanceBetween(difference(c, b), difference(b, a));
  }

  get length(): number {
    return (this.cachedLength ||= integrateLength(this));
  }

  get segmentArea(): number {
    const [ab, ac, bc] = this.crossProducts();
    return 0.3 * (ab + bc) + 0.45 * ac;
  }

  /** a × b, a × c and b × c. With them P′ × P″ = 18 ((1 − t)² a × b + t (1 − t) a × c + t² b × c). */
  crossProducts(): [number, number, number] {
    const { ax, ay, bx, by, cx, cy } = this;
    return [ax * by - ay * bx, ax * cy - ay * cx, bx * cy - by * cx];
  }

  evaluate(t: number, sample: CurveSample): void {
    const s = 1 - t;
    const ofA = t * (1 + s + s * s);
    const ofB = t * t * (1 + 2 * s);
    sample.x = t === 1 ? this.x1 : this.x0 + (ofA * this.ax + ofB * this.bx + t * t * t * this.cx);
    sample.y = t === 1 ? this.y1 : this.y0 + (ofA * this.ay + ofB * this.by + t * t * t * this.cy);
    const clamped = this.tangentParameter(t);
    sample.vx = 3 * bernstein(this.ax, this.bx, this.cx, clamped);
    sample.vy = 3 * bernstein(this.ay, this.by, this.cy, clamped);
  }

  curvatureAt(t: number): number {
    const [ab, ac, bc] = this.crossProducts();
    return (18 * bernstein(ab, ac / 2, bc, this.tangentParameter(t))) / Math.hypot(...this.velocityAt(t)) ** 3;
  }

  /** For g = (P − p)·P′, g″ = 3 P′·P″ + (P − p)·P‴, and |P′| is at most |P′(½)| + `maxAcceleration` / 2. */
  footPoints(x: number, y: number, parameters: Float64Array): number {
    const maxDistance = Math.sqrt((x - this.x0) ** 2 + (y - this.y0) ** 2) + this.size;
    const maxSpeed = 1.5 * this.size + this.maxAcceleration / 2;
    return findFootPoints(this, x, y, 3 * maxSpeed * this.maxAcceleration + maxDistance * this.jerk, parameters);
  }

  extremes(): number[] {
    return innerParameters([
      ...quadraticRoots(this.ax, this.bx, this.cx),
      ...quadraticRoots(this.ay, this.by, this.cy),
    ]);
  }

  subcurve(from: number, to: number, start: Vec2, end: Vec2): Bezier {
    const handle = ([x, y]: Vec2, t: number, span: number): Vec2 => [
      x + span * bernstein(this.ax, this.bx, this.cx, t),
      y + span * bernstein(this.ay, this.by, this.cy, t),
    ];
    return new Bezier(start, handle(start, from, to - from), handle(end, to, from - to), end);
  }

  mapped(mapping: AffineMap): Bezier {
    const [first, second, end] = this.controls().map(([x, y]) => mapping.point(x, y));
    return new Bezier(mapping.point(this.x0, this.y0), first, second, end);
  }

  pathCommands(): string {
    return `C${this.controls().flat().join(' ')}`;
  }

  private controls(): Vec2[] {
    const { x0, y0, x1, y1 } = this;
    return [
      [x0 + this.ax, y0 + this.ay],
      [x1 - this.cx, y1 - this.cy],
      [x1, y1],
    ];
  }

  private tangentParameter(t: number): number {
    return clamp(t, this.startMargin, 1 - this.endMargin);
  }
}

function tangentMargin(handle: number): number {
  return handle < SHORT_HANDLE ? 10 * Math.max(handle, MIN_HANDLE) : 0;
}

function bernstein(a: number, b: number, c: number, t: number): number {
  return (1 - t) * ((1 - t) * a + 2 * t * b) + t * t * c;
}

/** The roots of `bernstein(a, b, c, t)`; one that does not exist is not finite. Rounding does not lose a double root. */
function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - a * c;
  const root = Math.abs(discriminant) < COLLINEAR_TOLERANCE * b * b ? 0 : Math.sqrt(discriminant);
  const q = a - b + (a < b ? -root : root);
  return [q / (a - 2 * b + c), a / q];
}
