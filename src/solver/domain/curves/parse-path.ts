import type { Vec2 } from '../../geometry/vector.js';
import { lerp } from '../../numerics/scalars.js';
import { checkCornerCount } from '../limits.js';
import { EllipticalArc } from './arc.js';
import { cubicCurves } from './bezier.js';
import type { Curve, CurveRing } from './curve.js';
import { LineSegment } from './line.js';
import { PathTokeniser } from './path-tokeniser.js';

export interface Subpath {
  curves: Curve[];
  /** Whether the path data closes it. The closing line is not among `curves`. */
  closed: boolean;
}

/** The subpaths of SVG path data that are not empty. */
export function parsePath(data: string): Subpath[] {
  return new PathParser(new PathTokeniser(data)).parse().filter(({ curves }) => curves.length > 0);
}

/** The subpath, closed by a line if its ends differ. */
export function ringOf({ curves }: Subpath): CurveRing {
  const [{ x0, y0 }, { x1, y1 }] = [curves[0], curves[curves.length - 1]];
  return x0 === x1 && y0 === y1 ? curves : [...curves, new LineSegment(x1, y1, x0, y0)];
}

class PathParser {
  private readonly subpaths: Subpath[] = [];
  private command = '';
  private current: Vec2 = [0, 0];
  private subpathStart: Vec2 = [0, 0];
  /** The last control point, which S and T commands reflect. */
  private control: Vec2 = [0, 0];

  constructor(private readonly tokens: PathTokeniser) {}

  parse(): Subpath[] {
    const { tokens, subpaths } = this;
    for (let count = 0; !tokens.done;) {
      const previous = this.command;
      this.command = tokens.command(previous);
      const letter = this.command.toUpperCase();
      const subpath = subpaths[subpaths.length - 1];
      if (letter === 'M' || letter === 'Z') {
        if (letter === 'M') this.subpathStart = this.point();
        else subpath.closed = true;
        this.current = this.subpathStart;
        subpaths.push({ curves: [], closed: false });
      } else if (letter === 'L' || letter === 'H' || letter === 'V') {
        subpath.curves.push(this.line(letter));
      } else {
        subpath.curves.push(...this.curves(letter, previous));
      }
      if (letter !== 'M' || previous === 'M' || previous === 'm') checkCornerCount(++count);
    }
    return subpaths;
  }

  private curves(letter: string, previous: string): Curve[] {
    const { tokens, current: start } = this;
    if (letter === 'A') {
      const [a, b, degrees] = [Math.abs(tokens.number()), Math.abs(tokens.number()), tokens.number()];
      const shape = { a, b, degrees, large: tokens.flag(), anticlockwise: tokens.flag() };
      return arcTo(start, (this.current = this.point()), shape);
    }
    if (letter === 'C' || letter === 'S') {
      const first = letter === 'C' ? this.point() : this.reflectedControl(/[cs]/i.test(previous));
      return cubicCurves(start, first, (this.control = this.point()), (this.current = this.point()));
    }
    const [x, y] = (this.control = letter === 'Q' ? this.point() : this.reflectedControl(/[qt]/i.test(previous)));
    const handle = (end: Vec2): Vec2 => [lerp(end[0], x, 2 / 3), lerp(end[1], y, 2 / 3)];
    this.current = this.point();
    return cubicCurves(start, handle(start), handle(this.current), this.current);
  }

  private line(letter: string): LineSegment {
    const start = this.current;
    this.current = [letter === 'V' ? start[0] : this.coordinate(0), letter === 'H' ? start[1] : this.coordinate(1)];
    return new LineSegment(start[0], start[1], this.current[0], this.current[1]);
  }

  private reflectedControl(smooth: boolean): Vec2 {
    const { current, control } = this;
    return smooth ? [2 * current[0] - control[0], 2 * current[1] - control[1]] : current;
  }

  private point(): Vec2 {
    return [this.coordinate(0), this.coordinate(1)];
  }

  private coordinate(axis: number): number {
    const relative = this.command > 'Z';
    return this.tokens.number() + (relative ? this.current[axis] : 0);
  }
}

interface ArcShape {
  a: number;
  b: number;
  degrees: number;
  large: boolean;
  anticlockwise: boolean;
}

/**
 * Converts an arc from SVG's endpoint parameterisation. Rotated and scaled so that the ellipse is a unit circle, half
 * the chord is a vector h, and the centre lies √(1 − |h|²) to one side of the chord's midpoint.
 */
function arcTo(start: Vec2, end: Vec2, { a, b, degrees, large, anticlockwise }: ArcShape): Curve[] {
  const [dx, dy] = [(end[0] - start[0]) / 2, (end[1] - start[1]) / 2];
  if (dx === 0 && dy === 0) return [];
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [hx, hy] = [(cos * dx + sin * dy) / a, (cos * dy - sin * dx) / b];
  const half = Math.hypot(hx, hy);
  if (!Number.isFinite(half) || (half < Number.EPSILON && !large)) return [new LineSegment(...start, ...end)];

  // Radii that are too short are scaled up. So are those within round-off of fitting, which the square root would magnify.
  const rounding = 4 * Number.EPSILON * (1 + Math.hypot(...start, ...end) / Math.min(a, b));
  const radiusScale = half > 1 - Math.min(rounding, 1e-6) ? half : 1;
  const halfSweep = large ? Math.PI - Math.asin(half / radiusScale) : Math.asin(half / radiusScale);
  const direction = anticlockwise ? 1 : -1;
  const [along, across] = [-half / radiusScale, -direction * Math.cos(halfSweep)];
  const [ux, uy] = [(along * hx - across * hy) / half, (along * hy + across * hx) / half];
  const toEllipse = (x: number, y: number): Vec2 => [
    radiusScale * (cos * a * x - sin * b * y),
    radiusScale * (sin * a * x + cos * b * y),
  ];
  return [new EllipticalArc(start, end, toEllipse(ux, uy), toEllipse(-direction * uy, direction * ux), 2 * halfSweep)];
}
