import type { Vec2 } from '../../geometry/vector.js';
import { Curve, type AffineMap, type CurveSample } from './curve.js';

export class LineSegment extends Curve {
  readonly kind = 'line';
  readonly maxAcceleration = 0;
  readonly segmentArea = 0;

  get length(): number {
    return Math.sqrt((this.x1 - this.x0) ** 2 + (this.y1 - this.y0) ** 2);
  }

  evaluate(t: number, sample: CurveSample): void {
    sample.vx = this.x1 - this.x0;
    sample.vy = this.y1 - this.y0;
    sample.x = t === 1 ? this.x1 : this.x0 + t * sample.vx;
    sample.y = t === 1 ? this.y1 : this.y0 + t * sample.vy;
  }

  curvatureAt(): number {
    return 0;
  }

  footPoints(x: number, y: number, parameters: Float64Array): number {
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    const fromStart = (x - this.x0) * dx + (y - this.y0) * dy;
    const toEnd = (this.x1 - x) * dx + (this.y1 - y) * dy;
    parameters[0] = fromStart / (fromStart + toEnd);
    return fromStart > 0 && toEnd > 0 ? 1 : 0;
  }

  extremes(): number[] {
    return [];
  }

  subcurve(_from: number, _to: number, start: Vec2, end: Vec2): LineSegment {
    return new LineSegment(start[0], start[1], end[0], end[1]);
  }

  mapped(mapping: AffineMap): LineSegment {
    return this.subcurve(0, 1, mapping.point(this.x0, this.y0), mapping.point(this.x1, this.y1));
  }

  pathCommands(): string {
    return `L${this.x1} ${this.y1}`;
  }
}

/** The sides of the polygon with these corners. */
export function polygonRing(corners: readonly (readonly number[])[]): LineSegment[] {
  return corners.map((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    return new LineSegment(corner[0], corner[1], next[0], next[1]);
  });
}
