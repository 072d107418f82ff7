import Flatbush from 'flatbush';
import type { PlaneRegion } from '../../core/region.js';
import type { Vec2 } from '../../geometry/vector.js';
import { modulo } from '../../numerics/scalars.js';
import { areaOf } from './network.js';

/** The share of the domain's area that may lie between a curved wall and its polygon. */
const AREA_LOSS = 2e-6;
/** A turn of more than this many radians is a corner, at which the end of a curve may stick. */
const CORNER_TURN = 0.05;

/** One ring of walls as a polygon inside the domain, by the length along it. A length may count whole laps. */
export class WallRing {
  /** x, y, x, y…, closed. */
  readonly points: number[];
  readonly length: number;
  readonly area: number;
  /** At each vertex, the length so far, and the area swept about the origin. */
  readonly lengths = [0];
  private readonly swept = [0];
  private readonly corners: number[] = [];

  constructor(polygon: Float64Array) {
    const points = (this.points = [...polygon, polygon[0], polygon[1]]);
    const count = polygon.length / 2;
    const heading = (i: number): number =>
      Math.atan2(points[2 * i + 3] - points[2 * i + 1], points[2 * i + 2] - points[2 * i]);
    for (let i = 0; i < count; i++) {
      const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
      this.lengths.push(this.lengths[i] + Math.hypot(bx - ax, by - ay));
      this.swept.push(this.swept[i] + (ax * by - ay * bx) / 2);
      if (Math.cos(heading(i) - heading(modulo(i - 1, count))) < Math.cos(CORNER_TURN))
        this.corners.push(this.lengths[i]);
    }
    this.length = this.lengths[count];
    this.area = areaOf(points);
  }

  /** The point at this length, the unit tangent there, and the area swept on the way. */
  placeAt(at: number): { point: Vec2; tangent: Vec2; swept: number } {
    const { lengths, points, swept } = this;
    const laps = Math.floor(at / this.length);
    const along = at - laps * this.length;
    const i = Math.min(Math.max(lastUpTo(lengths, along), 0), lengths.length - 2);
    const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
    const side = lengths[i + 1] - lengths[i];
    const tangent: Vec2 = [(bx - ax) / side, (by - ay) / side];
    const point: Vec2 = [ax + (along - lengths[i]) * tangent[0], ay + (along - lengths[i]) * tangent[1]];
    return { point, tangent, swept: laps * swept[swept.length - 1] + swept[i] + (ax * point[1] - ay * point[0]) / 2 };
  }

  /** The area between the stretch of `length` that begins at `at` and its chord. */
  bulgeOf(at: number, length: number): number {
    const [from, to] = [this.placeAt(at), this.placeAt(at + length)];
    return to.swept - from.swept - (from.point[0] * to.point[1] - from.point[1] * to.point[0]) / 2;
  }

  /** The corners before and after this length. */
  cornersAbout(at: number): [number, number] {
    const { corners, length } = this;
    if (!corners.length) return [-Infinity, Infinity];
    const lap = Math.floor(at / length) * length;
    const i = lastUpTo(corners, at - lap);
    return [
      lap + (i < 0 ? corners[corners.length - 1] - length : corners[i]),
      lap + (corners.at(i + 1) ?? corners[0] + length),
    ];
  }

  /** The vertices that lie strictly within the stretch of `length` that begins at `at`. */
  verticesWithin(at: number, length: number): number[] {
    const count = this.lengths.length - 1;
    const start = modulo(at, this.length);
    const vertices: number[] = [];
    for (let i = lastUpTo(this.lengths, start) + 1; ; i++) {
      if (this.lengths[i % count] + Math.floor(i / count) * this.length >= start + length) return vertices;
      vertices.push(this.points[2 * (i % count)], this.points[2 * (i % count) + 1]);
    }
  }
}

/** A plane region's walls as polygons, with an index of their sides. */
export class Walls {
  readonly region: PlaneRegion;
  readonly rings: WallRing[];
  /** The area within the polygons. */
  readonly area: number;
  private readonly sides: [ring: number, vertex: number][];
  private readonly index?: Flatbush;

  constructor(region: PlaneRegion) {
    const polygons = region.periodic ? [] : region.innerPolygons((AREA_LOSS * region.measure) / region.wallMeasure);
    this.region = region;
    this.rings = polygons.map((polygon) => new WallRing(polygon));
    this.area = region.periodic ? region.measure : this.rings.reduce((total, ring) => total + ring.area, 0);
    this.sides = this.rings.flatMap((ring, number) =>
      ring.lengths.slice(1).map((_, i): [number, number] => [number, i]),
    );
    this.index = indexSegments(this.sides.map(([ring, i]) => this.rings[ring].points.slice(2 * i, 2 * i + 4)));
  }

  /** The sides whose bounding boxes meet that of the segment. */
  sidesNear(segment: number[]): [ring: number, vertex: number][] {
    return this.index?.search(...boundsOf(segment)).map((side) => this.sides[side]) ?? [];
  }
}

export function indexSegments(segments: number[][]): Flatbush | undefined {
  if (!segments.length) return undefined;
  const index = new Flatbush(segments.length);
  for (const segment of segments) index.add(...boundsOf(segment));
  index.finish();
  return index;
}

export function boundsOf([ax, ay, bx, by]: number[]): [number, number, number, number] {
  return [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
}

/** The last index whose value is at most `limit`, or -1. */
function lastUpTo(sorted: number[], limit: number): number {
  let [low, high] = [-1, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
