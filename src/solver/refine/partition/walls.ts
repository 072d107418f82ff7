import type { PlaneRegion } from '../../core/region.js';
import { LoopEdges } from '../../geometry/loop-edges.js';
import { closedLoop } from '../../geometry/loops.js';
import { periodOf, type Period } from '../../geometry/periodic.js';
import { polygonArea } from '../../geometry/polygon.js';
import type { Vec2 } from '../../geometry/vector.js';
import { lastAtMost, modulo, sum } from '../../numerics/scalars.js';
import { MIN_CORNER_TURN, WALL_AREA_LOSS } from './parameters.js';

/** One ring of walls as a polygon inside the domain, parametrised by arc length. An arc length may count whole laps. */
export class WallPolygon {
  /** x, y, x, y…, closed. */
  readonly points: number[];
  readonly length: number;
  readonly area: number;
  /** At each vertex, the arc length, and the area swept about the origin. */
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
      if (Math.cos(heading(i) - heading(modulo(i - 1, count))) < Math.cos(MIN_CORNER_TURN))
        this.corners.push(this.lengths[i]);
    }
    this.length = this.lengths[count];
    this.area = polygonArea(points);
  }

  /** The point at this arc length, the unit tangent there, and the area swept up to it. */
  pointAt(at: number): { point: Vec2; tangent: Vec2; swept: number } {
    const { lengths, points, swept } = this;
    const laps = Math.floor(at / this.length);
    const along = at - laps * this.length;
    const i = Math.min(Math.max(lastAtMost(lengths, along), 0), lengths.length - 2);
    const [ax, ay, bx, by] = points.slice(2 * i, 2 * i + 4);
    const side = lengths[i + 1] - lengths[i];
    const tangent: Vec2 = [(bx - ax) / side, (by - ay) / side];
    const point: Vec2 = [ax + (along - lengths[i]) * tangent[0], ay + (along - lengths[i]) * tangent[1]];
    return { point, tangent, swept: laps * swept[swept.length - 1] + swept[i] + (ax * point[1] - ay * point[0]) / 2 };
  }

  /** The area between the interval of `length` that begins at `at` and its chord. */
  areaBeyondChord(at: number, length: number): number {
    const [from, to] = [this.pointAt(at), this.pointAt(at + length)];
    return to.swept - from.swept - (from.point[0] * to.point[1] - from.point[1] * to.point[0]) / 2;
  }

  /** The corners before and after this arc length. */
  cornersAround(at: number): [number, number] {
    const { corners, length } = this;
    if (!corners.length) return [-Infinity, Infinity];
    const lap = Math.floor(at / length) * length;
    const i = lastAtMost(corners, at - lap);
    return [
      lap + (i < 0 ? corners[corners.length - 1] - length : corners[i]),
      lap + (corners.at(i + 1) ?? corners[0] + length),
    ];
  }

  /** The vertices that lie strictly within the interval of `length` that begins at `at`. */
  verticesWithin(at: number, length: number): number[] {
    const count = this.lengths.length - 1;
    const start = modulo(at, this.length);
    const vertices: number[] = [];
    for (let i = lastAtMost(this.lengths, start) + 1; ; i++) {
      if (this.lengths[i % count] + Math.floor(i / count) * this.length >= start + length) return vertices;
      vertices.push(this.points[2 * (i % count)], this.points[2 * (i % count) + 1]);
    }
  }
}

/** A plane region's walls as polygons. */
export class PartitionWalls {
  readonly period: Period;
  readonly rings: WallPolygon[];
  /** Loop i is ring i, with the domain on its left. */
  readonly edges: LoopEdges;
  /** The area within the polygons. */
  readonly area: number;
  /** The arc length along its ring at which each edge starts. */
  readonly edgeStarts: number[];

  constructor(readonly region: PlaneRegion) {
    const polygons = region.periodic
      ? []
      : region.innerPolygons((WALL_AREA_LOSS * region.measure) / region.wallMeasure);
    this.period = periodOf(region);
    this.rings = polygons.map((polygon) => new WallPolygon(polygon));
    this.edges = new LoopEdges(polygons.map((polygon) => closedLoop(-1, polygon)));
    this.area = region.periodic ? region.measure : sum(this.rings.map(({ area }) => area));
    this.edgeStarts = this.rings.flatMap(({ lengths }) => lengths.slice(0, -1));
  }
}
