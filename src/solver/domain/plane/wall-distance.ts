import { MAX_MINIMA, Spot } from '../curves/curve.js';
import type { CurveTree, Seeker } from '../curves/tree.js';
import { rayBox, type Ray, windingShare } from '../curves/winding.js';
import { createWallHit, type WallHit, type WallRing } from '../region.js';
import { type Distance, hitAt, setHit } from './distance.js';

/** Where rings touch, a wall that faces the point and one that does not can be this nearly equally far. */
const TIE = 1e-9;
/** A corner whose two unit normals add up to less than this is a cusp, and does not tell its sides apart. */
const CUSP = 1e-6;
/** Closer than this to a corner, the direction from it is only rounding. */
const AT_CORNER = 1e-14;
/** Cells along each side of the table of depths. */
const CELLS = 64;
const HALF_DIAGONAL = Math.SQRT1_2 / CELLS;

/**
 * The distance to any walls. Each local minimum of the distance, at a foot or a corner, either faces the point, which
 * then lies on its inner side, or turns its back. The point is inside if the nearest one faces it.
 */
export class WallDistance implements Distance, Seeker {
  x = NaN;
  y = NaN;
  reach = NaN;
  private readonly previous: Int32Array;
  private readonly front = createWallHit();
  private readonly back = createWallHit();
  /** Where the query gathers all minima that face the point. */
  private hits: WallHit[] | undefined;
  private count = 0;
  /** The depth at the middle of each cell of the unit square, once asked. It bounds the depth nearby. */
  private readonly depths = new Float64Array(CELLS * CELLS).fill(NaN);
  private readonly feet = new Float64Array(MAX_MINIMA);
  private readonly spot = new Spot();
  private readonly before = new Spot();

  constructor(
    private readonly tree: CurveTree,
    rings: readonly WallRing[],
  ) {
    this.previous = new Int32Array(tree.curves.length).map((_, wall) => wall - 1);
    for (const { first, count } of rings) this.previous[first] = first + count - 1;
  }

  depth(x: number, y: number, _z: number, hit?: WallHit): number {
    this.survey(x, y, Infinity, undefined);
    const nearest = this.isInside() ? this.front : this.back;
    if (hit) setHit(hit, nearest.depth, nearest.nx, nearest.ny, nearest.wall, nearest.t);
    return nearest.depth;
  }

  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    const estimate = this.roughDepth(x, y);
    if (estimate - HALF_DIAGONAL > Math.max(reach, 0)) return 0;
    this.survey(x, y, reach + TIE, hits);
    let { count } = this;
    for (let i = count - 1; i >= 0; i--) if (hits[i].depth >= reach) copyHit(hits[--count], hits[i]);
    if (estimate > HALF_DIAGONAL) return count;
    if (Math.min(this.front.depth, -this.back.depth) < reach && this.isInside()) return count;
    return this.depth(x, y, z, hitAt(hits, count)) < 0 ? count + 1 : count;
  }

  visit(wall: number): void {
    const { x, y, spot, before } = this;
    const curve = this.tree.curves[wall];
    for (let i = curve.feet(x, y, this.feet) - 1; i >= 0; i--) {
      curve.locate(this.feet[i], spot);
      const speed = Math.sqrt(spot.vx ** 2 + spot.vy ** 2);
      const nx = -spot.vy / speed;
      const ny = spot.vx / speed;
      this.note((x - spot.x) * nx + (y - spot.y) * ny, nx, ny, wall, this.feet[i]);
    }

    const dx = x - curve.x0;
    const dy = y - curve.y0;
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > this.reach) return;
    curve.locate(0, spot);
    if (dx * spot.vx + dy * spot.vy > 0) return;
    this.tree.curves[this.previous[wall]].locate(1, before);
    if (dx * before.vx + dy * before.vy < 0) return;

    const speed = Math.sqrt(spot.vx ** 2 + spot.vy ** 2);
    const speedBefore = Math.sqrt(before.vx ** 2 + before.vy ** 2);
    const nx = -spot.vy / speed - before.vy / speedBefore;
    const ny = spot.vx / speed + before.vx / speedBefore;
    const norm = Math.sqrt(nx * nx + ny * ny);
    if (distance < AT_CORNER) {
      if (norm < CUSP) this.note(0, -spot.vy / speed, spot.vx / speed, wall, 0);
      else this.note((dx * nx + dy * ny) / norm, nx / norm, ny / norm, wall, 0);
      return;
    }
    const faces = dx * nx + dy * ny > 0;
    if (faces || norm < CUSP) this.note(distance, dx / distance, dy / distance, wall, 0);
    if (!faces || norm < CUSP) this.note(-distance, -dx / distance, -dy / distance, wall, 0);
  }

  private survey(x: number, y: number, reach: number, hits: WallHit[] | undefined): void {
    this.x = x;
    this.y = y;
    this.reach = reach;
    this.hits = hits;
    this.count = 0;
    this.front.depth = Infinity;
    this.back.depth = -Infinity;
    this.tree.seek(this);
  }

  private note(depth: number, nx: number, ny: number, wall: number, t: number): void {
    const distance = Math.abs(depth);
    if (distance > this.reach) return;
    const nearest = depth < 0 ? this.back : this.front;
    if (distance < Math.abs(nearest.depth)) setHit(nearest, depth, nx, ny, wall, t);
    if (!this.hits) this.reach = Math.min(this.reach, distance + TIE);
    else if (depth >= 0 && !this.repeats(this.hits, depth, nx, ny, t))
      setHit(hitAt(this.hits, this.count++), depth, nx, ny, wall, t);
  }

  /** Both walls at a smooth joint can claim a foot that lies on it. */
  private repeats(hits: WallHit[], depth: number, nx: number, ny: number, t: number): boolean {
    if (t > TIE && t < 1 - TIE) return false;
    for (let i = 0; i < this.count; i++) {
      const hit = hits[i];
      if (Math.abs(hit.depth - depth) + Math.abs(hit.nx - nx) + Math.abs(hit.ny - ny) < TIE) return true;
    }
    return false;
  }

  /** After a survey that met a wall. A tie is settled by counting crossings. */
  private isInside(): boolean {
    const lead = -this.back.depth - this.front.depth;
    if (!(Math.abs(lead) <= TIE)) return lead > 0;
    const ray: Ray = { from: [this.x, this.y], axis: 0 };
    return this.tree.search(rayBox(ray)).reduce((sum, wall) => sum + windingShare(this.tree.curves[wall], ray), 0) > 0;
  }

  /** The depth to within `HALF_DIAGONAL`, for a point of the unit square. */
  private roughDepth(x: number, y: number): number {
    if (!(x >= 0 && x < 1 && y >= 0 && y < 1)) return 0;
    const column = Math.floor(x * CELLS);
    const row = Math.floor(y * CELLS);
    const cell = row * CELLS + column;
    if (Number.isNaN(this.depths[cell])) this.depths[cell] = this.depth((column + 0.5) / CELLS, (row + 0.5) / CELLS, 0);
    return this.depths[cell];
  }
}

function copyHit({ depth, nx, ny, wall, t }: WallHit, into: WallHit): void {
  setHit(into, depth, nx, ny, wall, t);
}
