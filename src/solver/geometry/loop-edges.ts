import { EdgeTree, type EdgeRange } from './edge-tree.js';
import { countVertices, type CellLoop } from './loops.js';
import type { Period } from './periodic.js';
import { segmentCrossing } from './segments.js';
import type { Vec2 } from './vector.js';

/** The result of a search. Each edge is to be translated by its shift, which is zero without a period. */
export interface NearbyEdges {
  count: number;
  edge: number[];
  shiftX: number[];
  shiftY: number[];
}

export function createNearbyEdges(): NearbyEdges {
  return { count: 0, edge: [], shiftX: [], shiftY: [] };
}

/** Where a segment crosses an edge. */
export interface EdgeHit {
  edge: number;
  /** How far along the edge, from 0 to 1. */
  fraction: number;
  /** The vector from the segment's start, and its length. */
  offset: Vec2;
  distance: number;
}

/** No edge has this cell. */
const NO_CELL = -3;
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
  private tree: EdgeTree | undefined;
  private readonly found = createNearbyEdges();

  constructor(loops: CellLoop[], period?: Period) {
    const count = countVertices(loops);
    this.loops = loops;
    this.period = period;
    this.count = count;
    this.cell = new Int32Array(count);
    this.loop = new Int32Array(count);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.x = new Float64Array(count);
    this.y = new Float64Array(count);
    this.ex = new Float64Array(count);
    this.ey = new Float64Array(count);
    this.length = new Float64Array(count);
    this.nx = new Float64Array(count);
    this.ny = new Float64Array(count);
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
      return { ...loop, points };
    });
  }

  /**
   * The edges whose boxes come within `margin` of the box of edge i of `other`, except those of `skippedCell`. By default
   * the next search reuses the list.
   */
  near(other: LoopEdges, i: number, margin: number, skippedCell = NO_CELL, found = this.found): NearbyEdges {
    return this.nearSegment(other.x[i], other.y[i], other.ex[i], other.ey[i], margin, skippedCell, found);
  }

  /** The same for the segment that starts at (x, y) and spans the vector (vx, vy). */
  private nearSegment(
    x: number,
    y: number,
    vx: number,
    vy: number,
    margin: number,
    skippedCell: number,
    found: NearbyEdges,
  ): NearbyEdges {
    const { period } = this;
    const tree = (this.tree ??= new EdgeTree(this, this.ranges));
    const minX = x + (vx < 0 ? vx : 0) - margin;
    const minY = y + (vy < 0 ? vy : 0) - margin;
    const maxX = x + (vx < 0 ? 0 : vx) + margin;
    const maxY = y + (vy < 0 ? 0 : vy) + margin;
    // Without a period, infinite sides leave the one shift of zero.
    const width = period ? period[0] : Infinity;
    const height = period ? period[1] : Infinity;
    const { boxes } = tree;
    const firstX = period ? width * Math.ceil((minX - boxes[2]) / width) : 0;
    const firstY = period ? height * Math.ceil((minY - boxes[3]) / height) : 0;
    let count = 0;
    for (let shiftX = firstX; shiftX <= maxX - boxes[0]; shiftX += width) {
      for (let shiftY = firstY; shiftY <= maxY - boxes[1]; shiftY += height) {
        const end = tree.search(
          minX - shiftX,
          minY - shiftY,
          maxX - shiftX,
          maxY - shiftY,
          skippedCell,
          found.edge,
          count,
        );
        for (; count < end; count++) {
          found.shiftX[count] = shiftX;
          found.shiftY[count] = shiftY;
        }
      }
    }
    found.count = count;
    return found;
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
    const found = this.nearSegment(ax, ay, bx - ax, by - ay, 0, NO_CELL, this.found);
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
    const end = first + points.length / 2;
    for (let i = first, at = 0; i < end; i++, at += 2) {
      const last = i + 1 === end;
      this.cell[i] = cell;
      this.loop[i] = loop;
      this.next[i] = last ? first : i + 1;
      this.previous[this.next[i]] = i;
      this.x[i] = points[at];
      this.y[i] = points[at + 1];
      this.ex[i] = (last ? points[0] + closingShift[0] : points[at + 2]) - points[at];
      this.ey[i] = (last ? points[1] + closingShift[1] : points[at + 3]) - points[at + 1];
      this.length[i] = Math.sqrt(this.ex[i] ** 2 + this.ey[i] ** 2);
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
