import { cross, dot, minus, plus, times, type Vec3 } from '../../geometry/vector.js';

/** Where a segment passes over a triangle: its height there, its foot's weights, and the share of its length. */
export interface Passage {
  gap: number;
  weights: Vec3;
  share: number;
}

/** A triangle's own coordinates, for placing many points against it. */
export class Chart {
  readonly normal: Vec3;
  private readonly origin: Vec3;
  /** The gradients of the second and third corners' weights. */
  private readonly second: Vec3;
  private readonly third: Vec3;

  constructor(corners: Vec3[]) {
    const u = minus(corners[1], corners[0]);
    const v = minus(corners[2], corners[0]);
    const normal = cross(u, v);
    const scale = 1 / dot(normal, normal);
    this.origin = corners[0];
    this.normal = times(normal, Math.sqrt(scale));
    this.second = times(cross(v, normal), scale);
    this.third = times(cross(normal, u), scale);
  }

  heightOf(point: Vec3): number {
    return dot(minus(point, this.origin), this.normal);
  }

  /** The weights of the corners that give a point's foot on the plane. */
  weightsOf(point: Vec3): Vec3 {
    const offset = minus(point, this.origin);
    const second = dot(offset, this.second);
    const third = dot(offset, this.third);
    return [1 - second - third, second, third];
  }

  /** The two ends of the stretch of a segment that lies over the triangle, if any does. */
  passagesOf(start: Vec3, end: Vec3): Passage[] {
    const first = this.weightsOf(start);
    const change = minus(this.weightsOf(end), first);
    let enter = 0;
    let leave = 1;
    for (let i = 0; i < 3; i++) {
      if (change[i] > 0) enter = Math.max(enter, -first[i] / change[i]);
      else if (change[i] < 0) leave = Math.min(leave, -first[i] / change[i]);
      else if (!(first[i] >= 0)) return [];
    }
    if (enter > leave) return [];
    const height = this.heightOf(start);
    const rise = this.heightOf(end) - height;
    return [
      { gap: height + enter * rise, weights: plus(first, change, enter), share: enter },
      { gap: height + leave * rise, weights: plus(first, change, leave), share: leave },
    ];
  }
}
