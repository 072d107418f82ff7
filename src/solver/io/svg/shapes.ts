import { invalidDomain } from '../../core/messages.js';
import { ellipseRing } from '../../domain/curves/arc.js';
import { polygonRing } from '../../domain/curves/line.js';
import { parsePath, type Subpath } from '../../domain/curves/parse-path.js';
import type { Declared } from './declarations.js';
import { parseLength, parseNumbers, type Viewport } from './lengths.js';

/** What each of SVG's shapes draws, in its own user units. */
export const SVG_SHAPES = new Map<string, (geometry: Geometry) => Subpath[]>([
  ['path', ({ declared }) => parsePath(declared.d?.replace(/^\s*(none|path\(\s*["'])|["']\s*\)\s*$/g, '') ?? '')],
  ['rect', rect],
  ['circle', (geometry) => ellipse(geometry, [geometry.size('r') ?? 0, geometry.size('r') ?? 0])],
  ['ellipse', (geometry) => ellipse(geometry, geometry.radii())],
  [
    'line',
    (geometry) =>
      polyline(
        ['x1', 'y1', 'x2', 'y2'].map((name) => geometry.place(name)),
        false,
      ),
  ],
  ['polyline', ({ declared }) => polyline(parseNumbers('points', declared.points ?? ''), false)],
  ['polygon', ({ declared }) => polyline(parseNumbers('points', declared.points ?? ''), true)],
]);

/** An element's lengths, in user units. */
export class Geometry {
  constructor(
    readonly declared: Declared,
    private readonly viewport: Viewport,
  ) {}

  place(name: string): number {
    return this.length(name) ?? 0;
  }

  size(name: string): number | undefined {
    const size = this.length(name);
    if (size !== undefined && size < 0) throw invalidDomain(`${name} is ${size}, but must not be negative.`);
    return size;
  }

  /** Either radius stands in for the other. A negative one, which Figma may write, counts as not given. */
  radii(): number[] {
    const [rx, ry] = [this.length('rx'), this.length('ry')].map((radius = -1) => (radius < 0 ? undefined : radius));
    return [rx ?? ry ?? 0, ry ?? rx ?? 0];
  }

  private length(name: string): number | undefined {
    const [width, height] = this.viewport;
    const whole = name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
    return parseLength(name, this.declared[name], whole);
  }
}

export function rectangle(x: number, y: number, width: number, height: number): Subpath[] {
  return width > 0 && height > 0 ? polyline([x, y, x + width, y, x + width, y + height, x, y + height], true) : [];
}

function rect(geometry: Geometry): Subpath[] {
  const [x, y] = [geometry.place('x'), geometry.place('y')];
  const [width, height] = [geometry.size('width') ?? 0, geometry.size('height') ?? 0];
  const [rx, ry] = geometry.radii().map((radius, axis) => Math.min(radius, [width, height][axis] / 2));
  if (rx === 0 || ry === 0) return rectangle(x, y, width, height);
  const [right, bottom, arc] = [x + width, y + height, `A${rx} ${ry} 0 0 1`];
  return parsePath(
    `M${x + rx} ${y} H${right - rx} ${arc} ${right} ${y + ry} V${bottom - ry} ${arc} ${right - rx} ${bottom}` +
      `H${x + rx} ${arc} ${x} ${bottom - ry} V${y + ry} ${arc} ${x + rx} ${y} Z`,
  );
}

function ellipse(geometry: Geometry, [rx, ry]: number[]): Subpath[] {
  return rx > 0 && ry > 0
    ? [{ curves: ellipseRing(geometry.place('cx'), geometry.place('cy'), rx, ry), closed: true }]
    : [];
}

function polyline(numbers: number[], closed: boolean): Subpath[] {
  if (numbers.length % 2 !== 0) throw invalidDomain(`points has ${numbers.length} numbers, but must hold pairs.`);
  const corners = Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
  return corners.length > 1 ? [{ curves: polygonRing(corners).slice(0, -1), closed }] : [];
}
