// The walls' part of the overlap penalty. Distance queries are the most expensive part of an evaluation, so convex
// polytopes and the ball have closed forms.
import type { Region, WallHit } from '../../core/region.js';
import { cross, dot, minus, norm, normalised, type Vec3 } from '../../geometry/vector.js';
import { unitBallMeasure } from '../../numerics/scalars.js';
import { MAX_FLAT_FACES } from '../parameters.js';
import type { PackingProblem } from '../problem.js';

const ROUND_OFF = 1e-13;

export interface WallPenalty {
  /** Notes which balls are within `skin` of a wall. That holds until one has moved and grown by so much. */
  rebuildList?(centres: Float64Array, radii: Float64Array, skin: number): void;
  /** Returns Σ overlap², adds the gradient of half of it to `gradient`, and each ball's overlaps to `overlaps`. */
  accumulate(centres: Float64Array, radii: Float64Array, gradient: Float64Array, overlaps: Float64Array): number;
}

export function createWallPenalty(problem: PackingProblem): WallPenalty {
  const faces = convexFaces(problem);
  if (faces) return new PolytopePenalty(problem, faces);
  return isBall(problem.region) ? new BallPenalty(problem) : new GeneralPenalty(problem);
}

/** The signed distance of a point from a face is normal · point − offset. */
interface Face {
  normal: Vec3;
  offset: number;
}

class PolytopePenalty implements WallPenalty {
  private readonly dimension: number;
  /** Four numbers for each face: its normal, and its offset plus the margin. */
  private readonly faces: Float64Array;
  /** Pairs of a ball and an index into `faces`. */
  private readonly near: number[] = [];
  private count = 0;

  constructor({ dimension, margin }: PackingProblem, faces: Face[]) {
    this.dimension = dimension;
    this.faces = Float64Array.from(faces.flatMap(({ normal, offset }) => [...normal, offset + margin]));
  }

  rebuildList(centres: Float64Array, radii: Float64Array, skin: number): void {
    this.count = 0;
    for (let ball = 0; ball < radii.length; ball++) {
      for (let face = 0; face < this.faces.length; face += 4) {
        if (this.freeRadius(centres, ball, face) > radii[ball] + skin) continue;
        this.near[this.count++] = ball;
        this.near[this.count++] = face;
      }
    }
  }

  accumulate(centres: Float64Array, radii: Float64Array, gradient: Float64Array, overlaps: Float64Array): number {
    const { dimension, faces, near, count } = this;
    let squares = 0;
    for (let n = 0; n < count; n += 2) {
      const ball = near[n];
      const face = near[n + 1];
      const overlap = radii[ball] - this.freeRadius(centres, ball, face);
      if (overlap <= 0) continue;
      squares += overlap * overlap;
      overlaps[ball] += overlap;
      for (let axis = 0; axis < dimension; axis++) gradient[ball * dimension + axis] -= overlap * faces[face + axis];
    }
    return squares;
  }

  private freeRadius(centres: Float64Array, ball: number, face: number): number {
    const { dimension, faces } = this;
    const at = ball * dimension;
    const inPlane = faces[face] * centres[at] + faces[face + 1] * centres[at + 1] - faces[face + 3];
    return dimension === 3 ? inPlane + faces[face + 2] * centres[at + 2] : inPlane;
  }
}

/** For the disk or ball of radius ½ that fills the bounding box. Testing every ball costs no more than a list. */
class BallPenalty implements WallPenalty {
  constructor(private readonly problem: PackingProblem) {}

  accumulate(centres: Float64Array, radii: Float64Array, gradient: Float64Array, overlaps: Float64Array): number {
    const { dimension, margin } = this.problem;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += dimension) {
      const square =
        (centres[at] - 0.5) ** 2 + (centres[at + 1] - 0.5) ** 2 + (dimension === 3 ? (centres[at + 2] - 0.5) ** 2 : 0);
      const maxDistance = 0.5 - margin - radii[ball];
      if (maxDistance > 0 && square <= maxDistance * maxDistance) continue;
      const distance = Math.sqrt(square);
      const overlap = distance - maxDistance;
      const factor = distance && overlap / distance;
      squares += overlap * overlap;
      overlaps[ball] += overlap;
      for (let axis = 0; axis < dimension; axis++) gradient[at + axis] += factor * (centres[at + axis] - 0.5);
    }
    return squares;
  }
}

/** Queries the region, except for the balls that a Lipschitz bound shows to be clear of the walls. */
class GeneralPenalty implements WallPenalty {
  private readonly hits: WallHit[] = [];
  /** For each ball, an earlier centre as x, y, z, and the free radius there. */
  private readonly anchors: number[] = [];
  private readonly freeRadii: number[] = [];

  constructor(private readonly problem: PackingProblem) {}

  rebuildList(centres: Float64Array, radii: Float64Array, skin: number): void {
    for (let ball = 0; ball < radii.length; ball++) {
      if (ball < this.freeRadii.length && this.minFreeRadius(centres, ball) > radii[ball] + skin) continue;
      const centre = this.problem.pointOf(centres, ball);
      this.freeRadii[ball] = this.problem.freeRadius(centre);
      for (let axis = 0; axis < 3; axis++) this.anchors[3 * ball + axis] = centre[axis];
    }
  }

  accumulate(centres: Float64Array, radii: Float64Array, gradient: Float64Array, overlaps: Float64Array): number {
    const { problem, hits } = this;
    const { dimension, margin } = problem;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += dimension) {
      if (this.minFreeRadius(centres, ball) >= radii[ball]) continue;
      const reach = radii[ball] + margin;
      const count = problem.nearWalls(centres[at], centres[at + 1], dimension === 3 ? centres[at + 2] : 0, reach, hits);
      for (let n = 0; n < count; n++) {
        const { signedDistance, nx, ny, nz } = hits[n];
        const overlap = Math.max(0, reach - signedDistance);
        squares += overlap * overlap;
        overlaps[ball] += overlap;
        gradient[at] -= overlap * nx;
        gradient[at + 1] -= overlap * ny;
        if (dimension === 3) gradient[at + 2] -= overlap * nz;
      }
    }
    return squares;
  }

  private minFreeRadius(centres: Float64Array, ball: number): number {
    const { dimension } = this.problem;
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      square += (centres[ball * dimension + axis] - this.anchors[3 * ball + axis]) ** 2;
    }
    return this.freeRadii[ball] - Math.sqrt(square);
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
