// Closed-form distances for the commonest domains: the disk, and convex polygons of few sides.
import { hitAt, type WallHit } from '../../core/region.js';
import type { Curve } from '../curves/curve.js';
import { setHit, type PlaneDistance } from './distance.js';

/** In unit coordinates a disk has this radius, and its centre is (RADIUS, RADIUS). */
const RADIUS = 0.5;

export class DiskDistance implements PlaneDistance {
  private readonly foot = new Float64Array(1);

  constructor(private readonly circle: Curve) {}

  signedDistance(x: number, y: number, _z: number, hit?: WallHit): number {
    const fromCentre = Math.sqrt((x - RADIUS) ** 2 + (y - RADIUS) ** 2);
    if (hit) {
      this.circle.footPoints(x, y, this.foot);
      const nx = fromCentre > 0 ? (RADIUS - x) / fromCentre : (RADIUS - this.circle.x0) / RADIUS;
      const ny = fromCentre > 0 ? (RADIUS - y) / fromCentre : (RADIUS - this.circle.y0) / RADIUS;
      setHit(hit, RADIUS - fromCentre, nx, ny, 0, fromCentre > 0 ? this.foot[0] : 0);
    }
    return RADIUS - fromCentre;
  }

  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    if (this.signedDistance(x, y, z) >= Math.max(reach, 0)) return 0;
    this.signedDistance(x, y, z, hitAt(hits, 0));
    return 1;
  }
}

/** For each side from p: its inward normal n, n·p, the tangent's dot product with p, and 1 / length. */
const STRIDE = 5;

export class ConvexPolygonDistance implements PlaneDistance {
  private readonly sides: Float64Array;

  /** `general` handles points outside, which may be nearest to a corner. */
  constructor(
    walls: readonly Curve[],
    private readonly general: PlaneDistance,
  ) {
    this.sides = Float64Array.from(
      walls.flatMap(({ x0, y0, x1, y1, length }) => {
        const [nx, ny] = [(y0 - y1) / length, (x1 - x0) / length];
        return [nx, ny, nx * x0 + ny * y0, ny * x0 - nx * y0, 1 / length];
      }),
    );
  }

  signedDistance(x: number, y: number, z: number, hit?: WallHit): number {
    const { sides } = this;
    let least = Infinity;
    let nearest = 0;
    for (let at = 0; at < sides.length; at += STRIDE) {
      const signedDistance = sides[at] * x + sides[at + 1] * y - sides[at + 2];
      if (signedDistance >= least) continue;
      least = signedDistance;
      nearest = at;
    }
    if (least < 0) return this.general.signedDistance(x, y, z, hit);
    if (hit) this.describe(nearest, x, y, least, hit);
    return least;
  }

  nearWalls(x: number, y: number, _z: number, reach: number, hits: WallHit[]): number {
    const { sides } = this;
    let count = 0;
    for (let at = 0; at < sides.length; at += STRIDE) {
      const signedDistance = sides[at] * x + sides[at + 1] * y - sides[at + 2];
      if (signedDistance < reach || signedDistance < 0) this.describe(at, x, y, signedDistance, hitAt(hits, count++));
    }
    return count;
  }

  private describe(at: number, x: number, y: number, signedDistance: number, hit: WallHit): void {
    const { sides } = this;
    const t = (sides[at + 1] * x - sides[at] * y - sides[at + 3]) * sides[at + 4];
    setHit(hit, signedDistance, sides[at], sides[at + 1], at / STRIDE, t < 0 ? 0 : t > 1 ? 1 : t);
  }
}
