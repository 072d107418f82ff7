// The walls' part of the overlap penalty. Distance queries are the most expensive part of an evaluation, so convex
// polytopes and the ball have closed forms.
import type { Region, WallHit } from '../../core/region.js';
import { cross, dot, minus, norm, normalised, type Vec3 } from '../../geometry/vector.js';
import { unitBallMeasure } from '../../numerics/scalars.js';
import { MAX_FLAT_FACES } from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { ArcPenalty } from './arc-penalty.js';

const ROUND_OFF = 1e-13;

export interface WallPenalty {
  /** Notes which balls are within `reach` of a wall, with every rebuild of the pairs' Verlet list. */
  rebuildList?(centres: Float64Array, radii: Float64Array, reach: number): void;
  /** Returns Σ overlap², adds the gradient of half of it to `gradient`, and each ball's overlaps to `overlaps`. */
  accumulate(
    centres: Float64Array,
    radii: Float64Array,
    margin: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number;
}

export function createWallPenalty(problem: PackingProblem, k: number, lengthScale: number): WallPenalty {
  const { region } = problem;
  const faces = convexFaces(problem);
  if (faces) return new PolytopePenalty(region.dimension, faces);
  if (isBall(region)) return new BallPenalty(region.dimension);
  return region.dimension === 2 ? new ArcPenalty(problem, region, k, lengthScale) : new SolidPenalty(problem, k);
}

/** The signed distance of a point from a face is normal · point − offset. */
interface Face {
  normal: Vec3;
  offset: number;
}

class PolytopePenalty implements WallPenalty {
  /** Four numbers for each face: its normal and its offset. */
  private readonly faces: Float64Array;
  /** Pairs of a ball and an index into `faces`. */
  private readonly near: number[] = [];
  private count = 0;

  constructor(
    private readonly dimension: number,
    faces: Face[],
  ) {
    this.faces = Float64Array.from(faces.flatMap(({ normal, offset }) => [...normal, offset]));
  }

  rebuildList(centres: Float64Array, radii: Float64Array, reach: number): void {
    this.count = 0;
    for (let ball = 0; ball < radii.length; ball++) {
      for (let face = 0; face < this.faces.length; face += 4) {
        if (this.signedDistance(centres, ball * this.dimension, face) > radii[ball] + reach) continue;
        this.near[this.count++] = ball;
        this.near[this.count++] = face;
      }
    }
  }

  accumulate(
    centres: Float64Array,
    radii: Float64Array,
    margin: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number {
    const { dimension, faces, near, count } = this;
    let squares = 0;
    for (let n = 0; n < count; n += 2) {
      const ball = near[n];
      const face = near[n + 1];
      const at = Math.imul(ball, dimension);
      const overlap = radii[ball] + margin - this.signedDistance(centres, at, face);
      if (overlap <= 0) continue;
      squares += overlap * overlap;
      overlaps[ball] += overlap;
      gradient[at] -= overlap * faces[face];
      gradient[at + 1] -= overlap * faces[face + 1];
      if (dimension === 3) gradient[at + 2] -= overlap * faces[face + 2];
    }
    return squares;
  }

  private signedDistance(centres: Float64Array, at: number, face: number): number {
    const { faces } = this;
    const inPlane = faces[face] * centres[at] + faces[face + 1] * centres[at + 1] - faces[face + 3];
    return this.dimension === 3 ? inPlane + faces[face + 2] * centres[at + 2] : inPlane;
  }
}

/** For the disk or ball of radius ½ that fills the bounding box. Testing every ball costs no more than a list. */
class BallPenalty implements WallPenalty {
  constructor(private readonly dimension: number) {}

  accumulate(
    centres: Float64Array,
    radii: Float64Array,
    margin: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number {
    const { dimension } = this;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += dimension) {
      const dx = centres[at] - 0.5;
      const dy = centres[at + 1] - 0.5;
      const dz = dimension === 3 ? centres[at + 2] - 0.5 : 0;
      const square = dx * dx + dy * dy + dz * dz;
      const maxDistance = 0.5 - margin - radii[ball];
      if (square <= maxDistance * Math.abs(maxDistance)) continue;
      const distance = Math.sqrt(square);
      const overlap = distance - maxDistance;
      const factor = distance && overlap / distance;
      squares += overlap * overlap;
      overlaps[ball] += overlap;
      gradient[at] += factor * dx;
      gradient[at + 1] += factor * dy;
      if (dimension === 3) gradient[at + 2] += factor * dz;
    }
    return squares;
  }
}

/** Queries a solid, except for the balls that a Lipschitz bound shows to be clear of the walls. */
class SolidPenalty implements WallPenalty {
  private readonly hits: WallHit[] = [];
  /** For each ball, an earlier centre as x, y, z, and the signed distance there. */
  private readonly anchors: Float64Array;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
  ) {
    this.anchors = new Float64Array(4 * k).fill(NaN);
  }

  rebuildList(centres: Float64Array, radii: Float64Array, reach: number): void {
    for (let ball = 0; ball < radii.length; ball++) {
      if (this.minDistance(centres, ball) > radii[ball] + reach) continue;
      const centre = this.problem.pointOf(centres, ball);
      this.anchors.set([...centre, this.problem.signedDistance(...centre)], 4 * ball);
    }
  }

  accumulate(
    centres: Float64Array,
    radii: Float64Array,
    margin: number,
    gradient: Float64Array,
    overlaps: Float64Array,
  ): number {
    const { problem, hits } = this;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += 3) {
      const inset = radii[ball] + margin;
      if (this.minDistance(centres, ball) >= inset) continue;
      const count = problem.nearWalls(centres[at], centres[at + 1], centres[at + 2], inset, hits);
      for (let n = 0; n < count; n++) {
        const { signedDistance, nx, ny, nz } = hits[n];
        const overlap = Math.max(0, inset - signedDistance);
        squares += overlap * overlap;
        overlaps[ball] += overlap;
        gradient[at] -= overlap * nx;
        gradient[at + 1] -= overlap * ny;
        gradient[at + 2] -= overlap * nz;
      }
    }
    return squares;
  }

  private minDistance(centres: Float64Array, ball: number): number {
    const { anchors } = this;
    let square = 0;
    for (let axis = 0; axis < 3; axis++) square += (centres[3 * ball + axis] - anchors[4 * ball + axis]) ** 2;
    return anchors[4 * ball + 3] - Math.sqrt(square);
  }
}

/** Whether the region contains the ball inscribed in the unit box, and has no more measure than it. */
function isBall(region: Region): boolean {
  const { dimension, measure } = region;
  const inradius = region.signedDistance(0.5, 0.5, dimension === 3 ? 0.5 : 0);
  return inradius > 0.5 - ROUND_OFF && measure < unitBallMeasure(dimension) / 2 ** dimension + ROUND_OFF;
}

/** The faces of the region, if it is a convex polygon or polyhedron with few of them. A periodic box has none. */
function convexFaces(problem: PackingProblem): Face[] | undefined {
  const { region } = problem;
  if (region.periodic) return [];
  if (!region.convex) return undefined;
  if (region.dimension === 2) {
    const { walls } = region;
    if (walls.length > MAX_FLAT_FACES || walls.some((wall) => wall.kind !== 'line')) return undefined;
    return walls.map((wall) => faceThrough([...wall.pointAt(0), 0], cross([0, 0, 1], [...wall.velocityAt(0), 0])));
  }
  const { positions, triangles } = region.surface;
  if (!region.faceted || triangles.length > 3 * MAX_FLAT_FACES) return undefined;
  const faces: Face[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => problem.pointOf(positions, triangles[at + corner]));
    const face = faceThrough(a, cross(minus(c, a), minus(b, a)));
    const isNew = faces.every(({ normal }) => dot(normal, face.normal) < 1 - ROUND_OFF);
    if (isNew && norm(face.normal) > 0) faces.push(face);
  }
  return faces;
}

function faceThrough(point: Vec3, inward: Vec3): Face {
  const normal = normalised(inward);
  return { normal, offset: dot(normal, point) };
}
