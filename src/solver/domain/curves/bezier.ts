import type { Vec2 } from '../../geometry/vector.js';
import { clamp } from '../../numerics/scalars.js';
import { findFeet, integrateLength } from './calculus.js';
import { Curve, cutAt, innerParameters, type Mapping, type Spot } from './curve.js';
import { Line } from './line.js';

/** A handle shorter than this share of the curve has no direction but rounding's, and counts as none. */
const MIN_HANDLE = 1e-10;
/**
 * From a handle shorter than this share h, the curve starts almost at rest and turns within about h² of its size. That
 * hook is no wall to anyone, so the direction at such an end is taken past it, at t = 10 h.
 */
const WEAK_HANDLE = 2e-6;
/** Control points that span less area than this share of the curve's size squared lie on a line. */
const STRAIGHT = 1e-14;

/** A cubic Bézier curve as curves whose curvature keeps one sign: cut at its inflections, or lines if it is straight. */
export function cubicCurves(start: Vec2, first: Vec2, second: Vec2, end: Vec2): Curve[] {
  const cubic = new Bezier(start, first, second, end);
  const [ab, ac, bc] = cubic.crossProducts();
  if (Math.abs(ab) + Math.abs(ac) + Math.abs(bc) > STRAIGHT * cubic.size ** 2)
    return cutAt(cubic, innerParameters(quadraticRoots(ab, ac / 2, bc)));
  return cutAt(cubic, cubic.extremes()).map(({ x0, y0, x1, y1 }) => new Line(x0, y0, x1, y1));
}

/** A cubic, held as the legs a, b and c of its control polygon: P′ = 3 ((1 − t)² a + 2 t (1 − t) b + t² c). */
class Bezier extends Curve {
  readonly kind = 'bezier';
  /** The length of the control polygon. */
  readonly size: number;
  readonly bend: number;
  private readonly ax: number;
  private readonly ay: number;
  private readonly bx: number;
  private readonly by: number;
  private readonly cx: number;
  private readonly cy: number;
  /** |P‴|. */
  private readonly jerk: number;
  private readonly startHook: number;
  private readonly endHook: number;
  private knownLength = NaN;

  constructor(start: Vec2, first: Vec2, second: Vec2, end: Vec2) {
    super(start[0], start[1], end[0], end[1]);
    this.size = distance(start, first) + distance(first, second) + distance(second, end);
    if (distance(start, first) < MIN_HANDLE * this.size) first = start;
    if (distance(second, end) < MIN_HANDLE * this.size) second = end;
    const [a, b, c] = [minus(first, start), minus(second, first), minus(end, second)];
    [this.ax, this.ay] = a;
    [this.bx, this.by] = b;
    [this.cx, this.cy] = c;
    this.startHook = hookOf(distance(start, first) / this.size);
    this.endHook = hookOf(distance(second, end) / this.size);
    this.bend = 6 * Math.max(distance(a, b), distance(b, c));
    this.jerk = 6 * distance(minus(c, b), minus(b, a));
  }

  get length(): number {
    return (this.knownLength ||= integrateLength(this));
  }

  get bulge(): number {
    const [ab, ac, bc] = this.crossProducts();
    return 0.3 * (ab + bc) + 0.45 * ac;
  }

  /** a × b, a × c and b × c. With them P′ × P″ = 18 ((1 − t)² a × b + t (1 − t) a × c + t² b × c). */
  crossProducts(): [number, number, number] {
    const { ax, ay, bx, by, cx, cy } = this;
    return [ax * by - ay * bx, ax * cy - ay * cx, bx * cy - by * cx];
  }

  locate(t: number, spot: Spot): void {
    const s = 1 - t;
    const ofA = t * (1 + s + s * s);
    const ofB = t * t * (1 + 2 * s);
    spot.x = t === 1 ? this.x1 : this.x0 + (ofA * this.ax + ofB * this.bx + t * t * t * this.cx);
    spot.y = t === 1 ? this.y1 : this.y0 + (ofA * this.ay + ofB * this.by + t * t * t * this.cy);
    const moving = this.moving(t);
    spot.vx = 3 * bernstein(this.ax, this.bx, this.cx, moving);
    spot.vy = 3 * bernstein(this.ay, this.by, this.cy, moving);
  }

  curvatureAt(t: number): number {
    const [ab, ac, bc] = this.crossProducts();
    return (18 * bernstein(ab, ac / 2, bc, this.moving(t))) / Math.hypot(...this.velocityAt(t)) ** 3;
  }

  /** For g = (P − p)·P′, g″ = 3 P′·P″ + (P − p)·P‴, and |P′| is at most |P′(½)| + `bend` / 2. */
  feet(x: number, y: number, parameters: Float64Array): number {
    const farthest = Math.sqrt((x - this.x0) ** 2 + (y - this.y0) ** 2) + this.size;
    const fastest = 1.5 * this.size + this.bend / 2;
    return findFeet(this, x, y, 3 * fastest * this.bend + farthest * this.jerk, parameters);
  }

  extremes(): number[] {
    return innerParameters([
      ...quadraticRoots(this.ax, this.bx, this.cx),
      ...quadraticRoots(this.ay, this.by, this.cy),
    ]);
  }

  between(from: number, to: number, start: Vec2, end: Vec2): Bezier {
    const handle = ([x, y]: Vec2, t: number, span: number): Vec2 => [
      x + span * bernstein(this.ax, this.bx, this.cx, t),
      y + span * bernstein(this.ay, this.by, this.cy, t),
    ];
    return new Bezier(start, handle(start, from, to - from), handle(end, to, from - to), end);
  }

  mapped(mapping: Mapping): Bezier {
    const [first, second, end] = this.controls().map(([x, y]) => mapping.point(x, y));
    return new Bezier(mapping.point(this.x0, this.y0), first, second, end);
  }

  commands(): string {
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

  private moving(t: number): number {
    return clamp(t, this.startHook, 1 - this.endHook);
  }
}

function hookOf(handle: number): number {
  return handle < WEAK_HANDLE ? 10 * Math.max(handle, MIN_HANDLE) : 0;
}

function bernstein(a: number, b: number, c: number, t: number): number {
  return (1 - t) * ((1 - t) * a + 2 * t * b) + t * t * c;
}

/** The roots of `bernstein(a, b, c, t)`; one that does not exist is not finite. A double root survives rounding. */
function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - a * c;
  const root = Math.abs(discriminant) < STRAIGHT * b * b ? 0 : Math.sqrt(discriminant);
  const q = a - b + (a < b ? -root : root);
  return [q / (a - 2 * b + c), a / q];
}

function minus(p: Vec2, q: Vec2): Vec2 {
  return [p[0] - q[0], p[1] - q[1]];
}

function distance(p: Vec2, q: Vec2): number {
  return Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);
}
