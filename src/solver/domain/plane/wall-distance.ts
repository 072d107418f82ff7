import { createWallHit, hitAt, type WallHit, type WallRing } from '../../core/region.js';
import { MAX_MINIMA, CurveSample, type Curve } from '../curves/curve.js';
import type { CurveTree, CurveQuery } from '../curves/tree.js';
import { windingContribution, type AxisRay } from '../curves/winding.js';
import { setHit, type PlaneDistance } from './distance.js';

/** Where rings touch, a front-facing and a back-facing minimum can be equally far to within this distance. */
const TIE_TOLERANCE = 1e-9;
/** A corner is treated as a cusp if the sum of its two unit normals is shorter than this. */
const CUSP = 1e-2;
/** Below this length, detail of the outline may be round-off. */
const MIN_RELIABLE_LENGTH = 1e-7;
/** Closer than this to a corner, the direction from it is round-off. */
const AT_CORNER = 1e-14;
/** A foot point whose parameter is this close to 0 or 1 lies on a joint. */
const AT_JOINT = 1e-12;
/** Cells along each side of the grid of cached signed distances. */
const GRID_SIZE = 64;
const HALF_DIAGONAL = Math.SQRT1_2 / GRID_SIZE;

/**
 * The signed distance to any walls, by a nearest-curve search. Each local minimum of the distance, at a foot point or a
 * corner, is front-facing if the point lies on its inner side, and back-facing otherwise. The point is inside if the
 * nearest minimum is front-facing. Where the tangents are unreliable a minimum counts as both, and the winding number
 * breaks the tie.
 */
export class WallDistance implements PlaneDistance, CurveQuery {
  x = NaN;
  y = NaN;
  reach = NaN;
  private readonly previous: Int32Array;
  /** The walls whose tangents are unreliable near their ends: very short ones, and cubics, which can end in a tiny turn. */
  private readonly unreliable: boolean[];
  private readonly front = createWallHit();
  private readonly back = createWallHit();
  /** If set, the query collects all front-facing minima here. */
  private hits: WallHit[] | undefined;
  private count = 0;
  private queryCount = 0;
  /** For each wall, the number of the last query that found a minimum at its end. */
  private readonly lastQueryAtJoint: Float64Array;
  /** The signed distance at the centre of each grid cell, computed on demand. It is 1-Lipschitz, which bounds it nearby. */
  private readonly cachedDistances = new Float64Array(GRID_SIZE * GRID_SIZE).fill(NaN);
  private readonly footPoints = new Float64Array(MAX_MINIMA);
  private readonly sample = new CurveSample();
  private readonly before = new CurveSample();

  constructor(
    private readonly tree: CurveTree,
    rings: readonly WallRing[],
  ) {
    this.unreliable = tree.curves.map((curve) => curve.kind === 'bezier' || curve.length < MIN_RELIABLE_LENGTH);
    this.lastQueryAtJoint = new Float64Array(tree.curves.length);
    this.previous = new Int32Array(tree.curves.length).map((_, wall) => wall - 1);
    for (const { first, count } of rings) this.previous[first] = first + count - 1;
  }

  signedDistance(x: number, y: number, _z: number, hit?: WallHit): number {
    this.search(x, y, Infinity, undefined);
    const nearest = this.isInside() ? this.front : this.back;
    if (hit) copyHit(nearest, hit);
    return nearest.signedDistance;
  }

  nearWalls(x: number, y: number, z: number, reach: number, hits: WallHit[]): number {
    const estimate = this.approximateDistance(x, y);
    if (estimate - HALF_DIAGONAL > Math.max(reach, 0)) return 0;
    this.search(x, y, reach + TIE_TOLERANCE, hits);
    const count = keepBetween(hits, this.count, -1, reach);
    // The point may be outside. If it is, its nearest wall is back-facing, and must be added.
    if (estimate > HALF_DIAGONAL) return count;
    if (Math.min(this.front.signedDistance, -this.back.signedDistance) < reach && this.isInside()) return count;
    const signed = this.signedDistance(x, y, z);
    if (signed >= 0) return count;
    const others = keepBetween(hits, count, TIE_TOLERANCE - signed, reach);
    copyHit(this.back, hitAt(hits, others));
    return others + 1;
  }

  visit(wall: number): void {
    const { x, y, sample } = this;
    const curve = this.tree.curves[wall];
    for (let i = curve.footPoints(x, y, this.footPoints) - 1; i >= 0; i--) {
      curve.evaluate(this.footPoints[i], sample);
      const speed = Math.sqrt(sample.vx ** 2 + sample.vy ** 2);
      const nx = -sample.vy / speed;
      const ny = sample.vx / speed;
      const signed = (x - sample.x) * nx + (y - sample.y) * ny;
      this.record(signed, nx, ny, wall, this.footPoints[i]);
      if (this.unreliable[wall] && isAtEnd(curve, sample)) this.record(-signed, -nx, -ny, wall, this.footPoints[i]);
    }
    const distance = Math.sqrt((x - curve.x0) ** 2 + (y - curve.y0) ** 2);
    if (distance <= this.reach) this.visitCorner(wall, x - curve.x0, y - curve.y0, distance);
  }

  /** The point is (dx, dy) from the corner at a wall's start. The sum of the two normals there gives the sign. */
  private visitCorner(wall: number, dx: number, dy: number, distance: number): void {
    const { sample, before } = this;
    this.tree.curves[wall].evaluate(0, sample);
    if (dx * sample.vx + dy * sample.vy > 0) return;
    this.tree.curves[this.previous[wall]].evaluate(1, before);
    if (dx * before.vx + dy * before.vy < 0) return;

    const speed = Math.sqrt(sample.vx ** 2 + sample.vy ** 2);
    const speedBefore = Math.sqrt(before.vx ** 2 + before.vy ** 2);
    const nx = -sample.vy / speed - before.vy / speedBefore;
    const ny = sample.vx / speed + before.vx / speedBefore;
    const norm = Math.sqrt(nx * nx + ny * ny);
    if (distance < AT_CORNER) {
      if (norm < CUSP) this.record(0, -sample.vy / speed, sample.vx / speed, wall, 0);
      else this.record((dx * nx + dy * ny) / norm, nx / norm, ny / norm, wall, 0);
      return;
    }
    const faces = dx * nx + dy * ny > 0;
    const ambiguous = norm < CUSP || this.unreliable[wall] || this.unreliable[this.previous[wall]];
    if (faces || ambiguous) this.record(distance, dx / distance, dy / distance, wall, 0);
    if (!faces || ambiguous) this.record(-distance, -dx / distance, -dy / distance, wall, 0);
  }

  private search(x: number, y: number, reach: number, hits: WallHit[] | undefined): void {
    this.x = x;
    this.y = y;
    this.reach = reach;
    this.hits = hits;
    this.count = 0;
    this.queryCount++;
    this.front.signedDistance = Infinity;
    this.back.signedDistance = -Infinity;
    this.tree.visitNear(this);
  }

  private record(signed: number, nx: number, ny: number, wall: number, t: number): void {
    const distance = Math.abs(signed);
    if (distance > this.reach) return;
    const nearest = signed < 0 ? this.back : this.front;
    if (distance < Math.abs(nearest.signedDistance)) setHit(nearest, signed, nx, ny, wall, t);
    if (!this.hits) this.reach = Math.min(this.reach, distance + TIE_TOLERANCE);
    else if (signed >= 0 && !this.isDuplicate(wall, t)) setHit(hitAt(this.hits, this.count++), signed, nx, ny, wall, t);
  }

  /** Whether this query already has a minimum at this joint. Both walls at a smooth joint can find the same one. */
  private isDuplicate(wall: number, t: number): boolean {
    if (t > AT_JOINT && t < 1 - AT_JOINT) return false;
    const joint = t < 0.5 ? this.previous[wall] : wall;
    const seen = this.lastQueryAtJoint[joint] === this.queryCount;
    this.lastQueryAtJoint[joint] = this.queryCount;
    return seen;
  }

  /** Valid after a query that found a wall. */
  private isInside(): boolean {
    const margin = -this.back.signedDistance - this.front.signedDistance;
    if (!(Math.abs(margin) <= TIE_TOLERANCE)) return margin > 0;
    const ray: AxisRay = { from: [this.x, this.y], axis: 0 };
    return this.tree.alongRay(ray).reduce((sum, wall) => sum + windingContribution(this.tree.curves[wall], ray), 0) > 0;
  }

  /** The signed distance to within `HALF_DIAGONAL`, for a point of the unit square. */
  private approximateDistance(x: number, y: number): number {
    if (!(x >= 0 && x < 1 && y >= 0 && y < 1)) return 0;
    const column = Math.floor(x * GRID_SIZE);
    const row = Math.floor(y * GRID_SIZE);
    const cell = row * GRID_SIZE + column;
    if (Number.isNaN(this.cachedDistances[cell]))
      this.cachedDistances[cell] = this.signedDistance((column + 0.5) / GRID_SIZE, (row + 0.5) / GRID_SIZE, 0);
    return this.cachedDistances[cell];
  }
}

function isAtEnd({ x0, y0, x1, y1 }: Curve, { x, y }: CurveSample): boolean {
  return Math.min((x - x0) ** 2 + (y - y0) ** 2, (x - x1) ** 2 + (y - y1) ** 2) < MIN_RELIABLE_LENGTH ** 2;
}

/** Moves to the front those of the first `count` hits whose signed distances lie between the bounds, and counts them. */
function keepBetween(hits: WallHit[], count: number, low: number, high: number): number {
  for (let i = count - 1; i >= 0; i--)
    if (hits[i].signedDistance <= low || hits[i].signedDistance >= high) copyHit(hits[--count], hits[i]);
  return count;
}

function copyHit({ signedDistance: signed, nx, ny, wall, t }: WallHit, into: WallHit): void {
  setHit(into, signed, nx, ny, wall, t);
}
