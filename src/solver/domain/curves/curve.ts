import type { Wall } from '../../core/region.js';
import type { Vec2 } from '../../geometry/vector.js';

/** A closed chain of curves, each ending exactly where the next begins. */
export type CurveRing = Curve[];

/** An affine map. */
export interface AffineMap {
  point(x: number, y: number): Vec2;
  vector(x: number, y: number): Vec2;
}

/** A point of a curve, and the velocity there. Queries reuse one, so that they allocate nothing. */
export class CurveSample {
  x = NaN;
  y = NaN;
  vx = NaN;
  vy = NaN;
}

/** The most local minima of the distance to one curve. A cubic has at most three, but rounding can repeat one. */
export const MAX_MINIMA = 8;

const sample = new CurveSample();
const minima = new Float64Array(MAX_MINIMA);

/** A smooth curve from (x0, y0) at t = 0 to (x1, y1) at t = 1, whose curvature keeps one sign. */
export abstract class Curve implements Wall {
  abstract readonly kind: Wall['kind'];
  abstract readonly length: number;
  /** A bound on |P″|. A part that spans h of the parameter deviates from its chord by at most h² / 8 times this. */
  abstract readonly maxAcceleration: number;
  /** The signed area between the curve and its chord: positive where the curve turns left. */
  abstract readonly segmentArea: number;

  constructor(
    readonly x0: number,
    readonly y0: number,
    readonly x1: number,
    readonly y1: number,
  ) {}

  /** Writes the point and the velocity at t. The ends are exact, and the velocity is never zero. */
  abstract evaluate(t: number, sample: CurveSample): void;
  abstract curvatureAt(t: number): number;
  /** Writes the parameters of the foot points of (x, y), the interior local minima of the distance, and returns their count. */
  abstract footPoints(x: number, y: number, parameters: Float64Array): number;
  abstract extremes(): number[];
  /** The part between two parameters, backward if `to` is the smaller, with its ends set to the given points. */
  abstract subcurve(from: number, to: number, start: Vec2, end: Vec2): Curve;
  abstract mapped(mapping: AffineMap): Curve;
  /** The SVG path commands that draw the curve from its start. */
  abstract pathCommands(): string;

  pointAt(t: number): Vec2 {
    this.evaluate(t, sample);
    return [sample.x, sample.y];
  }

  velocityAt(t: number): Vec2 {
    this.evaluate(t, sample);
    return [sample.vx, sample.vy];
  }

  nearest(x: number, y: number): number {
    let [best, least] = [0, (x - this.x0) ** 2 + (y - this.y0) ** 2];
    for (let i = this.footPoints(x, y, minima) - 1; i >= -1; i--) {
      const t = i < 0 ? 1 : minima[i];
      this.evaluate(t, sample);
      const squared = (x - sample.x) ** 2 + (y - sample.y) ** 2;
      if (squared < least) [best, least] = [t, squared];
    }
    return best;
  }

  slice(from: number, to: number): Curve {
    return this.subcurve(from, to, this.pointAt(from), this.pointAt(to));
  }
}

/** A split this close to another, or to an end, would leave a part too short to have a direction. */
const MIN_SPAN = 1e-6;

/** Those of the parameters at which a curve can be split, in ascending order. */
export function innerParameters(parameters: number[]): number[] {
  return parameters
    .filter((t) => t > MIN_SPAN && t < 1 - MIN_SPAN)
    .sort((a, b) => a - b)
    .filter((t, i, sorted) => i === 0 || t - sorted[i - 1] > MIN_SPAN);
}

export function splitAt(curve: Curve, parameters: number[]): Curve[] {
  if (parameters.length === 0) return [curve];
  return [0, ...parameters].map((from, i) => curve.slice(from, parameters[i] ?? 1));
}
