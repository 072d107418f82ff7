import type { Vec2 } from '../../geometry/vector.js';
import { clamp } from '../../numerics/scalars.js';
import { findFootPoints, integrateLength } from './calculus.js';
import { Curve, innerParameters, type AffineMap, type CurveSample } from './curve.js';

const TURN = 2 * Math.PI;
/** Conjugate radii that are perpendicular and equal to within this relative error belong to a circle. */
const CIRCLE_TOLERANCE = 1e-14;
/** A foot point this far past an end, as a fraction of the sweep, is kept, or rounding could lose it between two arcs. */
const END_TOLERANCE = 1e-13;
/** Path data gives an arc by its ends, which is ill-conditioned near a half turn, so longer arcs are written in parts. */
const MAX_COMMAND_SWEEP = 0.35 * TURN;

/**
 * An arc of a circle or an ellipse: P = centre + u cos φ + v sin φ, for φ from 0 to `sweep`, with conjugate radii u
 * and v. Points are computed from the start, as P₀ + u (cos φ − 1) + v sin φ, which avoids cancellation at a large radius.
 */
export class EllipticalArc extends Curve {
  readonly kind: 'arc' | 'ellipse';
  readonly ux: number;
  readonly uy: number;
  readonly vx: number;
  readonly vy: number;
  /** (a² − b²) / 2, for semi-axes a ≥ b. */
  private readonly anisotropy: number;
  /** The semi-major axis a. */
  private readonly semiMajor: number;
  /** The given end point minus the computed one. It is distributed linearly along the arc. */
  private readonly endErrorX: number;
  private readonly endErrorY: number;
  private cachedLength = NaN;

  constructor(
    start: Vec2,
    end: Vec2,
    u: Vec2,
    v: Vec2,
    readonly sweep: number,
  ) {
    super(...start, ...end);
    [this.ux, this.uy, this.vx, this.vy] = [...u, ...v];
    const [uu, vv] = [u[0] ** 2 + u[1] ** 2, v[0] ** 2 + v[1] ** 2];
    this.anisotropy = Math.hypot((uu - vv) / 2, u[0] * v[0] + u[1] * v[1]);
    this.semiMajor = Math.sqrt((uu + vv) / 2 + this.anisotropy);
    const [sine, versine] = [Math.sin(sweep), 2 * Math.sin(sweep / 2) ** 2];
    this.endErrorX = end[0] - start[0] - (v[0] * sine - u[0] * versine);
    this.endErrorY = end[1] - start[1] - (v[1] * sine - u[1] * versine);
    this.kind = this.anisotropy <= CIRCLE_TOLERANCE * uu ? 'arc' : 'ellipse';
  }

  get length(): number {
    return this.kind === 'arc' ? this.semiMajor * this.sweep : (this.cachedLength ||= integrateLength(this));
  }

  get maxAcceleration(): number {
    return this.semiMajor * this.sweep ** 2;
  }

  get segmentArea(): number {
    const { sweep } = this;
    const excess = sweep < 1e-3 ? sweep ** 3 / 6 - sweep ** 5 / 120 : sweep - Math.sin(sweep);
    return (this.determinant * excess) / 2;
  }

  /** ±ab, positive where the arc runs anticlockwise. */
  private get determinant(): number {
    return this.ux * this.vy - this.uy * this.vx;
  }

  evaluate(t: number, sample: CurveSample): void {
    const half = (t * this.sweep) / 2;
    const halfSine = Math.sin(half);
    const sine = 2 * halfSine * Math.cos(half);
    const versine = 2 * halfSine * halfSine;
    sample.x = t === 1 ? this.x1 : this.x0 + (this.vx * sine - this.ux * versine + t * this.endErrorX);
    sample.y = t === 1 ? this.y1 : this.y0 + (this.vy * sine - this.uy * versine + t * this.endErrorY);
    sample.vx = this.sweep * (this.vx * (1 - versine) - this.ux * sine);
    sample.vy = this.sweep * (this.vy * (1 - versine) - this.uy * sine);
  }

  curvatureAt(t: number): number {
    return this.determinant / (Math.hypot(...this.velocityAt(t)) / this.sweep) ** 3;
  }

  footPoints(x: number, y: number, parameters: Float64Array): number {
    const { ux, uy, vx, vy, sweep } = this;
    const alongU = (x - this.x0 + ux) * ux + (y - this.y0 + uy) * uy;
    const alongV = (x - this.x0) * vx + (y - this.y0) * vy;
    if (this.kind === 'ellipse') {
      const firstHarmonic = Math.sqrt(alongU ** 2 + (alongV + ux * vx + uy * vy) ** 2);
      return findFootPoints(this, x, y, sweep * sweep * sweep * (firstHarmonic + 4 * this.anisotropy), parameters);
    }
    let t = Math.atan2(alongV, alongU) / sweep;
    if (t < -END_TOLERANCE) t += TURN / sweep;
    parameters[0] = clamp(t, 0, 1);
    return t <= 1 + END_TOLERANCE ? 1 : 0;
  }

  extremes(): number[] {
    const angles = [Math.atan2(this.vx, this.ux), Math.atan2(this.vy, this.uy)];
    return innerParameters(angles.flatMap((angle) => [0, 1, 2].map((n) => (angle + n * Math.PI) / this.sweep)));
  }

  subcurve(from: number, to: number, start: Vec2, end: Vec2): EllipticalArc {
    const { ux, uy, vx, vy } = this;
    const [cos, sin, direction] = [Math.cos(from * this.sweep), Math.sin(from * this.sweep), to < from ? -1 : 1];
    const u: Vec2 = [ux * cos + vx * sin, uy * cos + vy * sin];
    const v: Vec2 = [direction * (vx * cos - ux * sin), direction * (vy * cos - uy * sin)];
    return new EllipticalArc(start, end, u, v, Math.abs(to - from) * this.sweep);
  }

  mapped({ point, vector }: AffineMap): EllipticalArc {
    const [u, v] = [vector(this.ux, this.uy), vector(this.vx, this.vy)];
    return new EllipticalArc(point(this.x0, this.y0), point(this.x1, this.y1), u, v, this.sweep);
  }

  pathCommands(): string {
    const { ux, uy, vx, vy, semiMajor, determinant } = this;
    const rotation = Math.atan2(2 * (ux * uy + vx * vy), ux * ux + vx * vx - uy * uy - vy * vy) / 2;
    const axes =
      this.kind === 'arc'
        ? [semiMajor, semiMajor, 0]
        : [semiMajor, Math.abs(determinant) / semiMajor, (rotation * 360) / TURN];
    const parts = Math.ceil(this.sweep / MAX_COMMAND_SWEEP);
    const command = `A${axes.join(' ')} 0 ${determinant > 0 ? 1 : 0} `;
    return Array.from({ length: parts }, (_, i) => command + this.pointAt((i + 1) / parts).join(' ')).join('');
  }
}

/** A whole ellipse with axis-parallel axes: anticlockwise, or clockwise if `b` is negative. */
export function ellipseRing(x: number, y: number, a: number, b: number): EllipticalArc[] {
  return [new EllipticalArc([x + a, y], [x + a, y], [a, 0], [0, b], TURN)];
}
