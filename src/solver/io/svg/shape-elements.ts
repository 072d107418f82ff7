import { invalidDomain } from '../../core/messages.js';
import { ellipseRing } from '../../domain/curves/arc.js';
import { polygonRing } from '../../domain/curves/line.js';
import { parsePath, type Subpath } from '../../domain/curves/parse-path.js';
import type { SvgProperties } from './declarations.js';
import { parseLength, parseNumbers, type SvgViewportSize } from './lengths.js';

/** The equivalent path of each shape element, in its own user units. */
export const SVG_SHAPES = new Map<string, (lengths: SvgLengths) => Subpath[]>([
  ['path', ({ declared }) => parsePath(declared.d?.replace(/^\s*(none|path\(\s*["'])|["']\s*\)\s*$/g, '') ?? '')],
  ['rect', rect],
  ['circle', (lengths) => ellipse(lengths, [lengths.size('r') ?? 0, lengths.size('r') ?? 0])],
  ['ellipse', (lengths) => ellipse(lengths, lengths.radii())],
  ['line', line],
  ['polyline', ({ declared }) => polyline(parseNumbers('points', declared.points ?? ''), false)],
  ['polygon', ({ declared }) => polyline(parseNumbers('points', declared.points ?? ''), true)],
]);

/** An element's lengths, in user units. */
export class SvgLengths {
  constructor(
    readonly declared: SvgProperties,
    private readonly viewport: SvgViewportSize,
  ) {}

  coordinate(name: string): number {
    return this.length(name) ?? 0;
  }

  size(name: string): number | undefined {
    const size = this.length(name);
    if (size !== undefined && size < 0) throw invalidDomain(`${name} is ${size}, but must not be negative.`);
    return size;
  }

  /** Each radius defaults to the other. A negative one, which Figma may write, counts as not given. */
  radii(): number[] {
    const [rx, ry] = [this.length('rx'), this.length('ry')].map((radius = -1) => (radius < 0 ? undefined : radius));
    return [rx ?? ry ?? 0, ry ?? rx ?? 0];
  }

  private length(name: string): number | undefined {
    const [width, height] = this.viewport;
    const percentBase = name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
    return parseLength(name, this.declared[name], percentBase);
  }
}

export function rectangle(x: number, y: number, width: number, height: number): Subpath[] {
  return width > 0 && height > 0 ? polyline([x, y, x + width, y, x + width, y + height, x, y + height], true) : [];
}

function rect(lengths: SvgLengths): Subpath[] {
  const [x, y] = [lengths.coordinate('x'), lengths.coordinate('y')];
  const [width, height] = [lengths.size('width') ?? 0, lengths.size('height') ?? 0];
  const [rx, ry] = lengths.radii().map((radius, axis) => Math.min(radius, [width, height][axis] / 2));
  if (rx === 0 || ry === 0) return rectangle(x, y, width, height);
  const [right, bottom, arc] = [x + width, y + height, `A${rx} ${ry} 0 0 1`];
  return parsePath(
    `M${x + rx} ${y} H${right - rx} ${arc} ${right} ${y + ry} V${bottom - ry} ${arc} ${right - rx} ${bottom}` +
      `H${x + rx} ${arc} ${x} ${bottom - ry} V${y + ry} ${arc} ${x + rx} ${y} Z`,
  );
}

function line(lengths: SvgLengths): Subpath[] {
  const ends = ['x1', 'y1', 'x2', 'y2'].map((name) => lengths.coordinate(name));
  return polyline(ends, false);
}

function ellipse(lengths: SvgLengths, [rx, ry]: number[]): Subpath[] {
  return rx > 0 && ry > 0
    ? [{ curves: ellipseRing(lengths.coordinate('cx'), lengths.coordinate('cy'), rx, ry), closed: true }]
    : [];
}

function polyline(numbers: number[], closed: boolean): Subpath[] {
  if (numbers.length % 2 !== 0)
    throw invalidDomain(`points has ${numbers.length} numbers, but must have an even count.`);
  const corners = Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
  return corners.length > 1 ? [{ curves: polygonRing(corners).slice(0, -1), closed }] : [];
}
