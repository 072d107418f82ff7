import type { Vec2 } from '../../geometry/vector.js';
import { Curve, type Mapping, type Spot } from './curve.js';

export class Line extends Curve {
  readonly kind = 'line';
  readonly bend = 0;
  readonly bulge = 0;

  get length(): number {
    return Math.sqrt((this.x1 - this.x0) ** 2 + (this.y1 - this.y0) ** 2);
  }

  locate(t: number, spot: Spot): void {
    spot.vx = this.x1 - this.x0;
    spot.vy = this.y1 - this.y0;
    spot.x = t === 1 ? this.x1 : this.x0 + t * spot.vx;
    spot.y = t === 1 ? this.y1 : this.y0 + t * spot.vy;
  }

  curvatureAt(): number {
    return 0;
  }

  feet(x: number, y: number, parameters: Float64Array): number {
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    const past = (x - this.x0) * dx + (y - this.y0) * dy;
    const short = (this.x1 - x) * dx + (this.y1 - y) * dy;
    parameters[0] = past / (past + short);
    return past > 0 && short > 0 ? 1 : 0;
  }

  extremes(): number[] {
    return [];
  }

  between(_from: number, _to: number, start: Vec2, end: Vec2): Line {
    return new Line(start[0], start[1], end[0], end[1]);
  }

  mapped(mapping: Mapping): Line {
    return this.between(0, 1, mapping.point(this.x0, this.y0), mapping.point(this.x1, this.y1));
  }

  commands(): string {
    return `L${this.x1} ${this.y1}`;
  }
}

/** The sides of the polygon with these corners. */
export function polygonRing(corners: readonly (readonly number[])[]): Line[] {
  return corners.map((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    return new Line(corner[0], corner[1], next[0], next[1]);
  });
}

/** The squared distance from (x, y) to the segment from a to b. */
export function squaredToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (x - ax) * dx + (y - ay) * dy;
  const squared = dx * dx + dy * dy;
  const t = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
  return (x - ax - t * dx) ** 2 + (y - ay - t * dy) ** 2;
}
