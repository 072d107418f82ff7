import { createWallHit, hitAt, type WallHit, type WallRing } from '../../core/region.js';
import { MAX_MINIMA, Spot, type Curve } from '../curves/curve.js';
import type { CurveTree, Seeker } from '../curves/tree.js';
import { windingShare, type Ray } from '../curves/winding.js';
import { setHit, type Distance } from './distance.js';

/** Where rings touch, a wall that faces the point and one that does not can be this nearly equally far. */
const TIE = 1e-9;
/** A corner whose two unit normals add up to less than this is all but a cusp. */
const CUSP = 1e-2;
/** Below this size the outline's detail may be no more than rounding. */
const SPECK = 1e-7;
/** Closer than this to a corner, the direction from it is only rounding. */
const AT_CORNER = 1e-14;
/** A foot whose parameter is this close to 0 or 1 lies on a joint. */
const AT_JOINT = 1e-12;
/** Cells along each side of the table of depths. */
const CELLS = 64;
const HALF_DIAGONAL = Math.SQRT1_2 / CELLS;

/**
 * The distance to any walls. Each local minimum of the distance, at a foot or a corner, either faces the point, which
 * then lies on its inner side, or turns its back. The point is inside if the nearest one faces it. Where the walls'
 * directions cannot be trusted to tell, a minimum counts as both, and the tie is settled by counting crossings.
 */
export class WallDistance implements Distance, Seeker {
  x = NaN;
  y = NaN;
  reach = NaN;
  private readonly previous: Int32Array;
  /** The walls whose directions near their ends may mislead: specks, and cubics, which can end in a tiny hook. */
  private readonly delicate: boolean[];
  private readonly front = createWallHit();
  private readonly back = createWallHit();
  /** Where the query gathers all minima that face the point. */
  private hits: WallHit[] | undefined;
  private count = 0;
  private surveys = 0;
  /** For each wall, the last survey that found a minimum at its end. */
  private readonly claims: Float64Array;
  /** The depth at the middle of each cell of the unit square, once asked. It bounds the depth nearby. */
  private readonly depths = new Float64Array(CELLS * CELLS).fill(NaN);
  private readonly feet = new Float64Array(MAX_MINIMA);
  private readonly spot = new Spot();
  private readonly before = new Spot();

  constructor(
    private readonly tree: CurveTree,
    rings: readonly WallRing[],
  ) {
    this.delicate = tree.curves.map((curve) => curve.kind === 'bezier' || curve.length < SPECK);
    this.claims = new Float64Array(tree.curves.length);
    this.previous = new Int32Array(tree.curves.length).map((_, wall) => wall - 1);
    for (const { first, count } of rings) this.previous[first] = first + count - 1;
  }

  signedDistance(x: number, y: number, _z: number, hit?: WallHit): number {
    this.survey(x, y, Infinity, undefined);
    const nearest = this.isInside() ? this.front : this.back;
    if (hit) copyHit(nearest, hit);
    return nearest.signedDistance;
  }

  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    const estimate = this.roughDepth(x, y);
    if (estimate - HALF_DIAGONAL > Math.max(reach, 0)) return 0;
    this.survey(x, y, reach + TIE, hits);
    const count = keepBetween(hits, this.count, -1, reach);
    if (estimate > HALF_DIAGONAL) return count;
    if (Math.min(this.front.signedDistance, -this.back.signedDistance) < reach && this.isInside()) return count;
    const depth = this.signedDistance(x, y, z);
    if (depth >= 0) return count;
    const others = keepBetween(hits, count, TIE - depth, reach);
    copyHit(this.back, hitAt(hits, others));
    return others + 1;
  }

  visit(wall: number): void {
    const { x, y, spot } = this;
    const curve = this.tree.curves[wall];
    for (let i = curve.feet(x, y, this.feet) - 1; i >= 0; i--) {
      curve.locate(this.feet[i], spot);
      const speed = Math.sqrt(spot.vx ** 2 + spot.vy ** 2);
      const nx = -spot.vy / speed;
      const ny = spot.vx / speed;
      const depth = (x - spot.x) * nx + (y - spot.y) * ny;
      this.note(depth, nx, ny, wall, this.feet[i]);
      if (this.delicate[wall] && isAtEnd(curve, spot)) this.note(-depth, -nx, -ny, wall, this.feet[i]);
    }
    const distance = Math.sqrt((x - curve.x0) ** 2 + (y - curve.y0) ** 2);
    if (distance <= this.reach) this.visitCorner(wall, x - curve.x0, y - curve.y0, distance);
  }

  /** The corner at a wall's start, from which the point lies (dx, dy) away. Its side is that of the normals' sum. */
  private visitCorner(wall: number, dx: number, dy: number, distance: number): void {
    const { spot, before } = this;
    this.tree.curves[wall].locate(0, spot);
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
    const unsure = norm < CUSP || this.delicate[wall] || this.delicate[this.previous[wall]];
    if (faces || unsure) this.note(distance, dx / distance, dy / distance, wall, 0);
    if (!faces || unsure) this.note(-distance, -dx / distance, -dy / distance, wall, 0);
  }

  private survey(x: number, y: number, reach: number, hits: WallHit[] | undefined): void {
    this.x = x;
    this.y = y;
    this.reach = reach;
    this.hits = hits;
    this.count = 0;
    this.surveys++;
    this.front.signedDistance = Infinity;
    this.back.signedDistance = -Infinity;
    this.tree.seek(this);
  }

  private note(depth: number, nx: number, ny: number, wall: number, t: number): void {
    const distance = Math.abs(depth);
    if (distance > this.reach) return;
    const nearest = depth < 0 ? this.back : this.front;
    if (distance < Math.abs(nearest.signedDistance)) setHit(nearest, depth, nx, ny, wall, t);
    if (!this.hits) this.reach = Math.min(this.reach, distance + TIE);
    else if (depth >= 0 && !this.repeats(wall, t)) setHit(hitAt(this.hits, this.count++), depth, nx, ny, wall, t);
  }

  /** Both walls at a smooth joint can claim a foot that lies on it. */
  private repeats(wall: number, t: number): boolean {
    if (t > AT_JOINT && t < 1 - AT_JOINT) return false;
    const joint = t < 0.5 ? this.previous[wall] : wall;
    const claimed = this.claims[joint] === this.surveys;
    this.claims[joint] = this.surveys;
    return claimed;
  }

  /** After a survey that met a wall. */
  private isInside(): boolean {
    const lead = -this.back.signedDistance - this.front.signedDistance;
    if (!(Math.abs(lead) <= TIE)) return lead > 0;
    const ray: Ray = { from: [this.x, this.y], axis: 0 };
    return this.tree.along(ray).reduce((sum, wall) => sum + windingShare(this.tree.curves[wall], ray), 0) > 0;
  }

  /** The depth to within `HALF_DIAGONAL`, for a point of the unit square. */
  private roughDepth(x: number, y: number): number {
    if (!(x >= 0 && x < 1 && y >= 0 && y < 1)) return 0;
    const column = Math.floor(x * CELLS);
    const row = Math.floor(y * CELLS);
    const cell = row * CELLS + column;
    if (Number.isNaN(this.depths[cell]))
      this.depths[cell] = this.signedDistance((column + 0.5) / CELLS, (row + 0.5) / CELLS, 0);
    return this.depths[cell];
  }
}

function isAtEnd({ x0, y0, x1, y1 }: Curve, { x, y }: Spot): boolean {
  return Math.min((x - x0) ** 2 + (y - y0) ** 2, (x - x1) ** 2 + (y - y1) ** 2) < SPECK ** 2;
}

/** Moves those of the first `count` hits whose depths lie between the bounds to the front, and counts them. */
function keepBetween(hits: WallHit[], count: number, low: number, high: number): number {
  for (let i = count - 1; i >= 0; i--)
    if (hits[i].signedDistance <= low || hits[i].signedDistance >= high) copyHit(hits[--count], hits[i]);
  return count;
}

function copyHit({ signedDistance: depth, nx, ny, wall, t }: WallHit, into: WallHit): void {
  setHit(into, depth, nx, ny, wall, t);
}
