import type { PlaneRegion } from '../../../core/region.js';
import { wallTolerance } from '../../../domain/plane/wall-tolerance.js';
import { LoopEdges } from '../../../geometry/loop-edges.js';
import { periodOf, type Period } from '../../../geometry/periodic.js';
import { polygonArea } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { clamp, lastAtMost, lerp, modulo, sum } from '../../../numerics/scalars.js';
import { MAX_SMOOTH_TURN, WALL_AREA_LOSS, WALL_VERTICES } from '../parameters.js';

/** A vertex may be smooth if a curve through it would stay within this many tolerances of the polygon. */
const SMOOTH_TOLERANCES = 4;

/** A point of a wall. Between two corners the tangent and curvature are those of a smooth curve through the vertices. */
export interface WallPoint {
  point: Vec2;
  tangent: Vec2;
  /** Positive where the domain is convex. */
  curvature: number;
  /** The area swept about the origin from the start of the ring. */
  swept: number;
}

/** One ring of walls as a polygon inside the domain, parametrised by arc length. An arc length may count whole laps. */
export class WallPolygon {
  readonly length: number;
  readonly area: number;
  /** How far the smooth curves lie from the polygon. */
  readonly roughness: number = 0;
  /** At each vertex, and at the first once more: the arc length, the area swept, and the turn unless it is a corner. */
  readonly lengths: Float64Array;
  private readonly swept: Float64Array;
  private readonly turns: Float64Array;
  /** The arc lengths of the corners. */
  readonly corners: number[] = [];

  /** The ring's edges are those of `edges` from `first` on. */
  constructor(
    readonly points: Float64Array,
    private readonly edges: LoopEdges,
    readonly first: number,
    tolerance: number,
  ) {
    const { x, y, ex, ey, length, previous } = edges;
    const count = points.length / 2;
    const [lengths, swept, turns] = [0, 1, 2].map(() => new Float64Array(count + 1));
    for (let i = 0, edge = first; i < count; i++, edge++) {
      lengths[i + 1] = lengths[i] + length[edge];
      swept[i + 1] = swept[i] + (x[edge] * ey[edge] - y[edge] * ex[edge]) / 2;
      const turn = edges.turn(edge);
      const sagitta = (Math.abs(turn) * Math.max(length[edge], length[previous[edge]])) / 8;
      if (Math.abs(turn) > MAX_SMOOTH_TURN || sagitta > SMOOTH_TOLERANCES * tolerance) {
        this.corners.push(lengths[i]);
      } else {
        turns[i] = turn;
        this.roughness = Math.max(this.roughness, sagitta);
      }
    }
    turns[count] = turns[0];
    [this.lengths, this.swept, this.turns] = [lengths, swept, turns];
    this.length = lengths[count];
    this.area = polygonArea(points);
  }

  pointAt(at: number): WallPoint {
    const { lengths, swept, turns } = this;
    const { x, y, ex, ey, length } = this.edges;
    const laps = Math.floor(at / this.length);
    const along = at - laps * this.length;
    const i = clamp(lastAtMost(lengths, along), 0, lengths.length - 2);
    const edge = this.first + i;
    const fraction = (along - lengths[i]) / length[edge];
    const turn = lerp(-turns[i], turns[i + 1], fraction) / 2;
    return {
      point: [x[edge] + fraction * ex[edge], y[edge] + fraction * ey[edge]],
      tangent: [(ex[edge] - turn * ey[edge]) / length[edge], (ey[edge] + turn * ex[edge]) / length[edge]],
      curvature: (turns[i] + turns[i + 1]) / (2 * length[edge]),
      swept: laps * swept[swept.length - 1] + lerp(swept[i], swept[i + 1], fraction),
    };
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

  /** Appends to `vertices` those that lie strictly within the interval of `length` that begins at `at`. */
  verticesWithin(at: number, length: number, vertices: number[] = []): number[] {
    const count = this.lengths.length - 1;
    const start = modulo(at, this.length);
    for (let i = lastAtMost(this.lengths, start) + 1; ; i++) {
      if (this.lengths[i % count] + Math.floor(i / count) * this.length >= start + length) return vertices;
      vertices.push(this.points[2 * (i % count)], this.points[2 * (i % count) + 1]);
    }
  }
}

/** The area between the wall from one point to another, and its chord. */
export function areaBeyondChord(from: WallPoint, to: WallPoint): number {
  return to.swept - from.swept - (from.point[0] * to.point[1] - from.point[1] * to.point[0]) / 2;
}

/** A plane region's walls as polygons. */
export class PartitionWalls {
  readonly period: Period;
  readonly rings: WallPolygon[];
  /** Loop i is ring i, with the domain on its left. */
  readonly edges: LoopEdges;
  /** The area within the polygons. */
  readonly area: number;
  /** How far the polygons may lie from the walls. */
  readonly tolerance: number;
  /** The x of every corner: a quick test that most vertices are none. */
  readonly cornerXs = new Set<number>();

  constructor(readonly region: PlaneRegion) {
    this.tolerance = region.periodic ? 0 : toleranceFor(region);
    const polygons = region.periodic ? [] : region.innerPolygons(this.tolerance);
    this.period = periodOf(region);
    this.edges = new LoopEdges(polygons.map((points) => ({ cell: -1, points, closingShift: [0, 0] })));
    let end = 0;
    this.rings = polygons.map((points) => {
      const first = end;
      end += points.length / 2;
      return new WallPolygon(points, this.edges, first, this.tolerance);
    });
    for (const ring of this.rings)
      for (const at of ring.corners) this.cornerXs.add(ring.points[2 * lastAtMost(ring.lengths, at)]);
    this.area = region.periodic ? region.measure : sum(this.rings.map(({ area }) => area));
  }
}

function toleranceFor(region: PlaneRegion): number {
  const [least, most] = WALL_AREA_LOSS.map((loss) => (loss * region.measure) / region.wallMeasure);
  return clamp(wallTolerance(region, WALL_VERTICES), least, most);
}
