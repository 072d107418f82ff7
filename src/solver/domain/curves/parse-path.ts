import svgpath from 'svgpath';
import { checkCornerCount } from '../limits.js';
import { invalidDomain, quote } from '../wording.js';
import { Arc } from './arc.js';
import { cubicCurves } from './bezier.js';
import type { Curve, Point, Ring } from './curve.js';
import { Line } from './line.js';
import { mix } from './spans.js';

export interface Subpath {
  curves: Curve[];
  /** Whether the data closes it. Even so, `curves` may stop short of their start. */
  closed: boolean;
}

/** The subpaths of SVG path data that draw something. */
export function parsePath(data: string): Subpath[] {
  checkCornerCount(leastCommands(data));
  const parsed = svgpath(data);
  if (parsed.err) throw invalidDomain(describeError(parsed.err, data));
  checkCornerCount(parsed.segments.length / 2);

  const subpaths: Subpath[] = [];
  let curves: Curve[] = [];
  const finish = (closed: boolean): void => {
    if (curves.length > 0) subpaths.push({ curves, closed });
    curves = [];
  };
  const absolute = parsed.abs().unshort();
  absolute.iterate((segment, index, x, y) => {
    const [command, ...numbers] = segment;
    if (!numbers.every(Number.isFinite))
      throw invalidDomain(`Command ${index + 1} of the path data holds a number that is too large.`);
    if (command === 'M' || numbers.length === 0) finish(command !== 'M');
    else curves.push(...curvesOf(command, [x, y], numbers));
  });
  finish(false);
  return subpaths;
}

/** The ring that a subpath fills. */
export function ringOf({ curves }: Subpath): Ring {
  const [{ x0, y0 }, { x1, y1 }] = [curves[0], curves[curves.length - 1]];
  return x0 === x1 && y0 === y1 ? curves : [...curves, new Line(x1, y1, x0, y0)];
}

/** A cheap lower bound on the count of corners, so that far too much data is refused before it is parsed. */
function leastCommands(data: string): number {
  let [letters, gaps] = [0, 0];
  for (let i = 1; i < data.length; i++) {
    if (data[i] >= 'A' && data[i] !== 'e') letters++;
    else if (data[i] >= '0' && data[i - 1] < '0' && data[i - 1] !== '.') gaps++;
  }
  return Math.max(letters / 2, gaps / 8);
}

function describeError(error: string, data: string): string {
  const position = Number(/at pos (\d+)/.exec(error)?.[1] ?? 0);
  const cause = error.replace(/^SvgPath: | \(at pos.*/g, '');
  const place = position < data.length ? `at character ${position + 1}, ${quote(data.slice(position))}` : 'at its end';
  return `The path data cannot be read ${place}: ${cause}. Valid data is such as "M 0 0 L 1 0 A 1 1 0 0 1 0 1 Z".`;
}

function curvesOf(command: string, start: Point, numbers: number[]): Curve[] {
  const point = (i: number): Point => [numbers[i], numbers[i + 1]];
  switch (command) {
    case 'H':
      return [new Line(...start, numbers[0], start[1])];
    case 'V':
      return [new Line(...start, start[0], numbers[0])];
    case 'C':
      return cubicCurves(start, point(0), point(2), point(4));
    case 'Q': {
      const handle = ([x, y]: Point): Point => [mix(x, numbers[0], 2 / 3), mix(y, numbers[1], 2 / 3)];
      return cubicCurves(start, handle(start), handle(point(2)), point(2));
    }
    case 'A':
      return arcTo(start, point(5), numbers);
    default:
      return [new Line(start[0], start[1], numbers[0], numbers[1])];
  }
}

/**
 * An arc from its ends, by the SVG standard's rules. Turned and scaled so that the ellipse is a unit circle, half the
 * chord is a vector h, and the centre lies √(1 − |h|²) to one side of the chord's middle.
 */
function arcTo(start: Point, end: Point, [radiusX, radiusY, degrees, large, anticlockwise]: number[]): Curve[] {
  const [dx, dy] = [(end[0] - start[0]) / 2, (end[1] - start[1]) / 2];
  if (dx === 0 && dy === 0) return [];
  const [a, b] = [Math.abs(radiusX), Math.abs(radiusY)];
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
  const stretch = (x: number, y: number): Point => [
    growth * (cos * a * x - sin * b * y),
    growth * (sin * a * x + cos * b * y),
  ];
  return [new Arc(start, end, stretch(ux, uy), stretch(-way * uy, way * ux), 2 * halfSweep)];
}
