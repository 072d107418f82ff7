import Flatbush from 'flatbush';
import { countVertices, forEachShift, type Loop, type Period } from './loop.js';

/** Edges found by a search. Each is to be moved by its shift, which is zero between walls. */
export interface Found {
  count: number;
  edge: number[];
  shiftX: number[];
  shiftY: number[];
}

const NODE_SIZE = 8;
/** Keeps the direction of a vertex defined where a loop turns right back. */
const CUSP_NUDGE = 1e-9;

/** Loops laid out flat, in order. Edge i runs from vertex i to vertex `next[i]`, with its body on the left. */
export class Edges {
  readonly loops: Loop[];
  readonly period: Period;
  readonly count: number;
  readonly cell: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The edge as a vector. */
  readonly ex: Float64Array;
  readonly ey: Float64Array;
  readonly length: Float64Array;
  /** The unit vector along which a vertex moves outward: the bisector of the normals of its edges. */
  readonly dx: Float64Array;
  readonly dy: Float64Array;
  private index?: Flatbush;
  private readonly found: Found = { count: 0, edge: [], shiftX: [], shiftY: [] };

  constructor(loops: Loop[], period: Period) {
    const count = countVertices(loops);
    this.loops = loops;
    this.period = period;
    this.count = count;
    this.cell = new Int32Array(count);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.x = new Float64Array(count);
    this.y = new Float64Array(count);
    this.ex = new Float64Array(count);
    this.ey = new Float64Array(count);
    this.length = new Float64Array(count);
    this.dx = new Float64Array(count);
    this.dy = new Float64Array(count);
    let first = 0;
    for (const loop of loops) first = this.layOut(loop, first);
    this.bisect();
  }

  /** The angle by which the loop turns left at vertex i. */
  turn(i: number): number {
    const { ex, ey } = this;
    const j = this.previous[i];
    return Math.atan2(ex[j] * ey[i] - ey[j] * ex[i], ex[j] * ex[i] + ey[j] * ey[i]);
  }

  /** Whether either edge at vertex i faces against the vector (x, y). */
  faces(i: number, x: number, y: number): boolean {
    const { ex, ey } = this;
    const j = this.previous[i];
    return ey[i] * x < ex[i] * y || ey[j] * x < ex[j] * y;
  }

  /** Lowers values at the vertices until they change by at most `slope` for each unit of length. */
  limitSlope(values: Float64Array, slope: number): void {
    const { count, next, previous, length } = this;
    for (let sweep = 0; sweep < 2; sweep++) {
      for (let i = 0, j = count - 1; i < count; i++, j--) {
        values[i] = Math.min(values[i], values[previous[i]] + slope * length[previous[i]]);
        values[j] = Math.min(values[j], values[next[j]] + slope * length[j]);
      }
    }
  }

  /** The loops after each vertex has moved outward by its entry of `moves`. */
  moved(moves: Float64Array): Loop[] {
    let i = 0;
    return this.loops.map((loop) => {
      const points = new Float64Array(loop.points.length);
      for (let at = 0; at < points.length; at += 2, i++) {
        points[at] = this.x[i] + moves[i] * this.dx[i];
        points[at + 1] = this.y[i] + moves[i] * this.dy[i];
      }
      return { ...loop, points };
    });
  }

  /** The edges whose boxes come within `margin` of the box of edge i of `other`. The next search reuses the list. */
  near(other: Edges, i: number, margin: number): Found {
    const { found } = this;
    found.count = 0;
    if (this.count === 0) return found;
    const index = (this.index ??= this.buildIndex());
    const minX = other.x[i] + Math.min(other.ex[i], 0) - margin;
    const minY = other.y[i] + Math.min(other.ey[i], 0) - margin;
    const maxX = other.x[i] + Math.max(other.ex[i], 0) + margin;
    const maxY = other.y[i] + Math.max(other.ey[i], 0) + margin;
    forEachShift(this.period, minX - index.maxX, minY - index.maxY, maxX - index.minX, maxY - index.minY, (x, y) => {
      for (const edge of index.search(minX - x, minY - y, maxX - x, maxY - y)) {
        found.edge[found.count] = edge;
        found.shiftX[found.count] = x;
        found.shiftY[found.count++] = y;
      }
    });
    return found;
  }

  /**
   * How far along edge i, from 0 to 1, the segment from (x, y) by (vx, vy) crosses it. Otherwise −1. The edge counts as
   * longer by the share `overhang`, for a segment that must not slip between two edges.
   */
  crossing(i: number, x: number, y: number, vx: number, vy: number, overhang = 0): number {
    const ax = this.x[i] - x;
    const ay = this.y[i] - y;
    const across = vx * this.ey[i] - vy * this.ex[i];
    const alongEdge = (ax * vy - ay * vx) / across;
    const alongSegment = (ax * this.ey[i] - ay * this.ex[i]) / across;
    return alongEdge >= 0 && alongEdge < 1 + overhang && alongSegment >= 0 && alongSegment < 1 ? alongEdge : -1;
  }

  private layOut({ cell, points, lap }: Loop, first: number): number {
    const end = first + points.length / 2;
    for (let i = first, at = 0; i < end; i++, at += 2) {
      const last = i + 1 === end;
      this.cell[i] = cell;
      this.next[i] = last ? first : i + 1;
      this.previous[this.next[i]] = i;
      this.x[i] = points[at];
      this.y[i] = points[at + 1];
      this.ex[i] = (last ? points[0] + lap[0] : points[at + 2]) - points[at];
      this.ey[i] = (last ? points[1] + lap[1] : points[at + 3]) - points[at + 1];
      this.length[i] = Math.sqrt(this.ex[i] ** 2 + this.ey[i] ** 2);
    }
    return end;
  }

  private bisect(): void {
    const { ex, ey, length } = this;
    for (let i = 0; i < this.count; i++) {
      const j = this.previous[i];
      const x = ey[i] / length[i] + (ey[j] + CUSP_NUDGE * ex[j]) / length[j];
      const y = -ex[i] / length[i] - (ex[j] - CUSP_NUDGE * ey[j]) / length[j];
      const norm = Math.sqrt(x * x + y * y);
      this.dx[i] = x / norm;
      this.dy[i] = y / norm;
    }
  }

  private buildIndex(): Flatbush {
    const { x, y, ex, ey } = this;
    const index = new Flatbush(this.count, NODE_SIZE);
    for (let i = 0; i < this.count; i++)
      index.add(
        x[i] + Math.min(ex[i], 0),
        y[i] + Math.min(ey[i], 0),
        x[i] + Math.max(ex[i], 0),
        y[i] + Math.max(ey[i], 0),
      );
    index.finish();
    return index;
  }
}
