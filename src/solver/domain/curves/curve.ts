import type { Wall } from '../../core/region.js';
import type { Vec2 } from '../../geometry/vector.js';

export type Box = [minX: number, minY: number, maxX: number, maxY: number];

/** A closed chain of curves, each ending exactly where the next begins. */
export type Ring = Curve[];

/** An affine map. */
export interface Mapping {
  point(x: number, y: number): Vec2;
  vector(x: number, y: number): Vec2;
}

/** A point of a curve and the velocity there. Queries reuse one, so that they allocate nothing. */
export class Spot {
  x = NaN;
  y = NaN;
  vx = NaN;
  vy = NaN;
}

/** Room for the local minima of the distance to one curve. A cubic has three at most; rounding can repeat one. */
export const MAX_MINIMA = 8;

const spot = new Spot();
const minima = new Float64Array(MAX_MINIMA);

/** A smooth curve from (x0, y0) at t = 0 to (x1, y1) at t = 1, whose curvature keeps one sign. */
export abstract class Curve implements Wall {
  abstract readonly kind: Wall['kind'];
  abstract readonly length: number;
  /** A bound on |P″|: a part that spans h of the parameter strays at most `bend` h² / 8 from its chord. */
  abstract readonly bend: number;
  /** The signed area between the curve and its chord: positive where the curve turns left. */
  abstract readonly bulge: number;

  constructor(
    readonly x0: number,
    readonly y0: number,
    readonly x1: number,
    readonly y1: number,
  ) {}

  /** Writes the point and the velocity at t. The ends are exact, and the velocity is never zero. */
  abstract locate(t: number, spot: Spot): void;
  abstract curvatureAt(t: number): number;
  /** Writes the parameters of the feet of (x, y), the local minima of the distance short of the ends, and counts them. */
  abstract feet(x: number, y: number, parameters: Float64Array): number;
  abstract extremes(): number[];
  /** The part between two parameters, backward if `to` is the smaller, with its ends set to the given points. */
  abstract between(from: number, to: number, start: Vec2, end: Vec2): Curve;
  abstract mapped(mapping: Mapping): Curve;
  /** The SVG path commands that draw the curve from its start. */
  abstract commands(): string;

  pointAt(t: number): Vec2 {
    this.locate(t, spot);
    return [spot.x, spot.y];
  }

  velocityAt(t: number): Vec2 {
    this.locate(t, spot);
    return [spot.vx, spot.vy];
  }

  nearest(x: number, y: number): number {
    let [best, least] = [0, (x - this.x0) ** 2 + (y - this.y0) ** 2];
    for (let i = this.feet(x, y, minima) - 1; i >= -1; i--) {
      const t = i < 0 ? 1 : minima[i];
      this.locate(t, spot);
      const squared = (x - spot.x) ** 2 + (y - spot.y) ** 2;
      if (squared < least) [best, least] = [t, squared];
    }
    return best;
  }

  slice(from: number, to: number): Curve {
    return this.between(from, to, this.pointAt(from), this.pointAt(to));
  }
}

export function extendBox(box: Box, x: number, y: number): void {
  box[0] = Math.min(box[0], x);
  box[1] = Math.min(box[1], y);
  box[2] = Math.max(box[2], x);
  box[3] = Math.max(box[3], y);
}

export function boxOfPoints(points: readonly number[][]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) extendBox(box, point[0], point[1]);
  return box;
}

/** A cut this close to another, or to an end, would leave a piece too short to have a direction. */
const MIN_SPAN = 1e-6;

/** Those of the parameters at which a curve can be cut, ascending. */
export function innerParameters(parameters: number[]): number[] {
  return parameters
    .filter((t) => t > MIN_SPAN && t < 1 - MIN_SPAN)
    .sort((a, b) => a - b)
    .filter((t, i, sorted) => i === 0 || t - sorted[i - 1] > MIN_SPAN);
}

export function cutAt(curve: Curve, parameters: number[]): Curve[] {
  if (parameters.length === 0) return [curve];
  return [0, ...parameters].map((from, i) => curve.slice(from, parameters[i] ?? 1));
}
