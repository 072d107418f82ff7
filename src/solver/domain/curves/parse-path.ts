import type { Vec2 } from '../../geometry/vector.js';
import { lerp } from '../../numerics/scalars.js';
import { checkCornerCount } from '../limits.js';
import { Arc } from './arc.js';
import { cubicCurves } from './bezier.js';
import type { Curve, Ring } from './curve.js';
import { Line } from './line.js';
import { PathReader } from './path-reader.js';

export interface Subpath {
  curves: Curve[];
  /** Whether the data closes it. Even so, `curves` may stop short of their start. */
  closed: boolean;
}

/** The subpaths of SVG path data that draw something. */
export function parsePath(data: string): Subpath[] {
  return new Pen(new PathReader(data)).draw().filter(({ curves }) => curves.length > 0);
}

/** The ring that a subpath fills. */
export function ringOf({ curves }: Subpath): Ring {
  const [{ x0, y0 }, { x1, y1 }] = [curves[0], curves[curves.length - 1]];
  return x0 === x1 && y0 === y1 ? curves : [...curves, new Line(x1, y1, x0, y0)];
}

class Pen {
  private readonly subpaths: Subpath[] = [];
  private command = '';
  private at: Vec2 = [0, 0];
  private home: Vec2 = [0, 0];
  /** The last control point, which a smooth curve mirrors. */
  private control: Vec2 = [0, 0];

  constructor(private readonly reader: PathReader) {}

  draw(): Subpath[] {
    const { reader, subpaths } = this;
    for (let count = 0; !reader.done;) {
      const before = this.command;
      this.command = reader.command(before);
      const letter = this.command.toUpperCase();
      const subpath = subpaths[subpaths.length - 1];
      if (letter === 'M' || letter === 'Z') {
        if (letter === 'M') this.home = this.point();
        else subpath.closed = true;
        this.at = this.home;
        subpaths.push({ curves: [], closed: false });
      } else if (letter === 'L' || letter === 'H' || letter === 'V') {
        subpath.curves.push(this.line(letter));
      } else {
        subpath.curves.push(...this.curves(letter, before));
      }
      if (letter !== 'M' || before === 'M' || before === 'm') checkCornerCount(++count);
    }
    return subpaths;
  }

  private curves(letter: string, before: string): Curve[] {
    const { reader, at: start } = this;
    if (letter === 'A') {
      const [a, b, degrees] = [Math.abs(reader.number()), Math.abs(reader.number()), reader.number()];
      const shape = { a, b, degrees, large: reader.flag(), anticlockwise: reader.flag() };
      return arcTo(start, (this.at = this.point()), shape);
    }
    if (letter === 'C' || letter === 'S') {
      const first = letter === 'C' ? this.point() : this.mirrored(/[cs]/i.test(before));
      return cubicCurves(start, first, (this.control = this.point()), (this.at = this.point()));
    }
    const [x, y] = (this.control = letter === 'Q' ? this.point() : this.mirrored(/[qt]/i.test(before)));
    const handle = (end: Vec2): Vec2 => [lerp(end[0], x, 2 / 3), lerp(end[1], y, 2 / 3)];
    this.at = this.point();
    return cubicCurves(start, handle(start), handle(this.at), this.at);
  }

  private line(letter: string): Line {
    const start = this.at;
    this.at = [letter === 'V' ? start[0] : this.coordinate(0), letter === 'H' ? start[1] : this.coordinate(1)];
    return new Line(start[0], start[1], this.at[0], this.at[1]);
  }

  private mirrored(smooth: boolean): Vec2 {
    const { at, control } = this;
    return smooth ? [2 * at[0] - control[0], 2 * at[1] - control[1]] : at;
  }

  private point(): Vec2 {
    return [this.coordinate(0), this.coordinate(1)];
  }

  private coordinate(axis: number): number {
    const relative = this.command > 'Z';
    return this.reader.number() + (relative ? this.at[axis] : 0);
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
 * An arc from its ends, by the SVG standard's rules. Turned and scaled so that the ellipse is a unit circle, half the
 * chord is a vector h, and the centre lies √(1 − |h|²) to one side of the chord's middle.
 */
function arcTo(start: Vec2, end: Vec2, { a, b, degrees, large, anticlockwise }: ArcShape): Curve[] {
  const [dx, dy] = [(end[0] - start[0]) / 2, (end[1] - start[1]) / 2];
  if (dx === 0 && dy === 0) return [];
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [hx, hy] = [(cos * dx + sin * dy) / a, (cos * dy - sin * dx) / b];
  const half = Math.hypot(hx, hy);
  if (!Number.isFinite(half) || (half < Number.EPSILON && !large)) return [new Line(...start, ...end)];

  // Radii that are too short grow to fit. So do those that fit but for rounding, which the root would magnify.
  const rounding = 4 * Number.EPSILON * (1 + Math.hypot(...start, ...end) / Math.min(a, b));
  const growth = half > 1 - Math.min(rounding, 1e-6) ? half : 1;
  const halfSweep = large ? Math.PI - Math.asin(half / growth) : Math.asin(half / growth);
  const way = anticlockwise ? 1 : -1;
  const [along, across] = [-half / growth, -way * Math.cos(halfSweep)];
  const [ux, uy] = [(along * hx - across * hy) / half, (along * hy + across * hx) / half];
  const stretch = (x: number, y: number): Vec2 => [
    growth * (cos * a * x - sin * b * y),
    growth * (sin * a * x + cos * b * y),
  ];
  return [new Arc(start, end, stretch(ux, uy), stretch(-way * uy, way * ux), 2 * halfSweep)];
}
