import { EdgeSearch, NO_CELL, type NearbyEdges } from './edge-search.js';
import { EdgeTree, type EdgeRange } from './edge-tree.js';
import { countVertices, withPoints, type CellLoop } from './loops.js';
import type { Period } from './periodic.js';
import { segmentCrossing } from './segments.js';
import type { Vec2 } from './vector.js';

/** Where a segment crosses an edge. */
export interface EdgeHit {
  edge: number;
  /** How far along the edge, from 0 to 1. */
  fraction: number;
  /** The vector from the segment's start, and its length. */
  offset: Vec2;
  distance: number;
}

/** The edges of a loop that one neighbour list is to serve. */
const LOOK_AHEAD = 8;
/** Keeps the normal of a vertex defined where a loop turns by 180°. */
const CUSP_PERTURBATION = 1e-9;

/** The edges of some loops as flat arrays, with a tree of their boxes. Edge i runs from vertex i to vertex `next[i]`. */
export class LoopEdges {
  readonly loops: CellLoop[];
  readonly period: Period;
  readonly count: number;
  readonly cell: Int32Array;
  /** An index into `loops`. */
  readonly loop: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The edge as a vector. */
  readonly ex: Float64Array;
  readonly ey: Float64Array;
  readonly length: Float64Array;
  /** The outward unit normal of a vertex: the bisector of its edges' normals. */
  readonly nx: Float64Array;
  readonly ny: Float64Array;
  private readonly ranges: EdgeRange[] = [];
  private tree: EdgeTree | undefined = undefined;
  private search: EdgeSearch | undefined = undefined;

  constructor(loops: CellLoop[], period?: Period) {
    const count = countVertices(loops);
    this.loops = loops;
    this.period = period;
    this.count = count;
    // One allocation costs less than many.
    const buffer = new ArrayBuffer(72 * count);
    this.x = new Float64Array(buffer, 0, count);
    this.y = new Float64Array(buffer, 8 * count, count);
    this.ex = new Float64Array(buffer, 16 * count, count);
    this.ey = new Float64Array(buffer, 24 * count, count);
    this.length = new Float64Array(buffer, 32 * count, count);
    this.nx = new Float64Array(buffer, 40 * count, count);
    this.ny = new Float64Array(buffer, 48 * count, count);
    this.cell = new Int32Array(buffer, 56 * count, count);
    this.loop = new Int32Array(buffer, 60 * count, count);
    this.next = new Int32Array(buffer, 64 * count, count);
    this.previous = new Int32Array(buffer, 68 * count, count);
    let first = 0;
    for (const loop of loops.keys()) first = this.addLoop(loop, first);
    this.computeNormals();
  }

  /** The angle by which the loop turns left at vertex i. */
  turn(i: number): number {
    const { ex, ey } = this;
    const j = this.previous[i];
    return Math.atan2(ex[j] * ey[i] - ey[j] * ex[i], ex[j] * ex[i] + ey[j] * ey[i]);
  }

  /** Whether the outward normal of either edge at vertex i points against the vector (x, y). */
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

  /** The loops with each vertex moved along its outward normal. */
  displaced(displacements: Float64Array): CellLoop[] {
    let i = 0;
    return this.loops.map((loop) => {
      const points = new Float64Array(loop.points.length);
      for (let at = 0; at < points.length; at += 2, i++) {
        points[at] = this.x[i] + displacements[i] * this.nx[i];
        points[at + 1] = this.y[i] + displacements[i] * this.ny[i];
      }
      return withPoints(loop, points);
    });
  }

  /**
   * The edges whose boxes come within `margin` of the box of edge i of `other`, except those of `skippedCell`. The next
   * search reuses the list.
   */
  near(other: LoopEdges, i: number, margin: number, skippedCell = NO_CELL): NearbyEdges {
    const search = (this.search ??= this.createSearch());
    return search.near(other.x[i], other.y[i], other.ex[i], other.ey[i], margin, skippedCell, LOOK_AHEAD);
  }

  /** A search with a list of its own. */
  createSearch(): EdgeSearch {
    return new EdgeSearch((this.tree ??= new EdgeTree(this, this.ranges)), this.period);
  }

  /** The fraction of edge i at which the segment from (ax, ay) to (bx, by) crosses it, or −1. */
  crossing(i: number, ax: number, ay: number, bx: number, by: number): number {
    return segmentCrossing(this.x[i], this.y[i], this.end(i, 0), this.end(i, 1), ax, ay, bx, by);
  }

  /**
   * A coordinate of the end of edge i. Unlike its start plus its vector, this is exactly where the next edge starts.
   */
  end(i: number, axis: 0 | 1): number {
    const j = this.next[i];
    return (axis ? this.y[j] : this.x[j]) + (j > i ? 0 : this.loops[this.loop[i]].closingShift[axis]);
  }

  /**
   * Where the segment from (ax, ay) to (bx, by) crosses the edges that `accept` allows, the nearest to its start first.
   */
  intersect(ax: number, ay: number, bx: number, by: number, accept?: (edge: number) => boolean): EdgeHit[] {
    const found = (this.search ??= this.createSearch()).near(ax, ay, bx - ax, by - ay, 0, NO_CELL, 0);
    const hits: EdgeHit[] = [];
    for (let at = 0; at < found.count; at++) {
      const edge = found.edge[at];
      if (accept && !accept(edge)) continue;
      const x = ax - found.shiftX[at];
      const y = ay - found.shiftY[at];
      const fraction = this.crossing(edge, x, y, bx - found.shiftX[at], by - found.shiftY[at]);
      if (fraction < 0) continue;
      const offset: Vec2 = [this.x[edge] + fraction * this.ex[edge] - x, this.y[edge] + fraction * this.ey[edge] - y];
      hits.push({ edge, fraction, offset, distance: Math.hypot(...offset) });
    }
    return hits.length > 1 ? hits.sort((a, b) => a.distance - b.distance) : hits;
  }

  /** The same for edge i of `other`. */
  intersectEdge(other: LoopEdges, i: number, accept?: (edge: number) => boolean): EdgeHit[] {
    return this.intersect(other.x[i], other.y[i], other.end(i, 0), other.end(i, 1), accept);
  }

  private addLoop(loop: number, first: number): number {
    const { cell, points, closingShift } = this.loops[loop];
    const { x, y, ex, ey, length, next, previous } = this;
    const end = first + points.length / 2;
    this.cell.fill(cell, first, end);
    this.loop.fill(loop, first, end);
    for (let i = first, at = 0; i < end; i++, at += 2) {
      const last = i + 1 === end;
      next[i] = last ? first : i + 1;
      previous[next[i]] = i;
      x[i] = points[at];
      y[i] = points[at + 1];
      ex[i] = (last ? points[0] + closingShift[0] : points[at + 2]) - x[i];
      ey[i] = (last ? points[1] + closingShift[1] : points[at + 3]) - y[i];
      length[i] = Math.sqrt(ex[i] * ex[i] + ey[i] * ey[i]);
    }
    if (end > first) this.ranges.push([first, end]);
    return end;
  }

  private computeNormals(): void {
    const { ex, ey, length } = this;
    for (let i = 0; i < this.count; i++) {
      const j = this.previous[i];
      const x = ey[i] / length[i] + (ey[j] + CUSP_PERTURBATION * ex[j]) / length[j];
      const y = -ex[i] / length[i] - (ex[j] - CUSP_PERTURBATION * ey[j]) / length[j];
      const norm = Math.sqrt(x * x + y * y);
      this.nx[i] = x / norm;
      this.ny[i] = y / norm;
    }
  }
}
