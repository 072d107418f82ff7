// The walls' share of the overlap energy. Asking the region is the dearest part of a step, so the two simplest kinds
// of wall are pressed against in closed form.
import type { Region, WallHit } from '../../core/region.js';
import { cross, dot, norm, plus, times, type Vec3 } from '../../geometry/vector.js';
import { unitBallMeasure } from '../../numerics/scalars.js';
import { WORK_PER_HIT, type Arena } from '../arena.js';

const MAX_FACES = 64;
const ROUNDING = 1e-13;

export interface Walls {
  /** Notes which balls are within `skin` of a wall. It holds until one has moved and grown by that much. */
  select(centres: Float64Array, radii: Float64Array, skin: number): void;
  /** Returns Σ overlap², adds the gradient of half that to `gradient`, and each ball's overlaps to its load. */
  press(centres: Float64Array, radii: Float64Array, gradient: Float64Array, loads: Float64Array): number;
}

export function createWalls(arena: Arena): Walls {
  const faces = convexFaces(arena);
  if (faces) return new FlatWalls(arena, faces);
  return isRound(arena.region) ? new RoundWall(arena) : new AnyWalls(arena);
}

/** A point's depth is normal · point − level. */
interface Face {
  normal: Vec3;
  level: number;
}

class FlatWalls implements Walls {
  private readonly arena: Arena;
  /** Four numbers for each face: its normal, and the level at which the margin ends. */
  private readonly faces: Float64Array;
  /** A ball and the start of a face, in turn. */
  private readonly near: number[] = [];
  private count = 0;

  constructor(arena: Arena, faces: Face[]) {
    this.arena = arena;
    this.faces = Float64Array.from(faces.flatMap(({ normal, level }) => [...normal, level + arena.margin]));
  }

  select(centres: Float64Array, radii: Float64Array, skin: number): void {
    this.count = 0;
    for (let ball = 0; ball < radii.length; ball++) {
      for (let face = 0; face < this.faces.length; face += 4) {
        if (this.room(centres, ball, face) > radii[ball] + skin) continue;
        this.near[this.count++] = ball;
        this.near[this.count++] = face;
      }
    }
  }

  press(centres: Float64Array, radii: Float64Array, gradient: Float64Array, loads: Float64Array): number {
    const { faces, near, count } = this;
    const { dimension } = this.arena;
    let squares = 0;
    for (let n = 0; n < count; n += 2) {
      const ball = near[n];
      const face = near[n + 1];
      const overlap = radii[ball] - this.room(centres, ball, face);
      if (overlap <= 0) continue;
      squares += overlap * overlap;
      loads[ball] += overlap;
      for (let axis = 0; axis < dimension; axis++) gradient[ball * dimension + axis] -= overlap * faces[face + axis];
    }
    return squares;
  }

  private room(centres: Float64Array, ball: number, face: number): number {
    const { faces } = this;
    const { dimension } = this.arena;
    const at = ball * dimension;
    const inPlane = faces[face] * centres[at] + faces[face + 1] * centres[at + 1] - faces[face + 3];
    return dimension === 3 ? inPlane + faces[face + 2] * centres[at + 2] : inPlane;
  }
}

/** The disk or ball of radius ½ that fills the bounding box. */
class RoundWall implements Walls {
  private readonly arena: Arena;

  constructor(arena: Arena) {
    this.arena = arena;
  }

  select(): void {
    // Testing every ball costs no more than keeping a list.
  }

  press(centres: Float64Array, radii: Float64Array, gradient: Float64Array, loads: Float64Array): number {
    const { dimension, margin } = this.arena;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += dimension) {
      const square =
        (centres[at] - 0.5) ** 2 + (centres[at + 1] - 0.5) ** 2 + (dimension === 3 ? (centres[at + 2] - 0.5) ** 2 : 0);
      const free = 0.5 - margin - radii[ball];
      if (free > 0 && square <= free * free) continue;
      const distance = Math.sqrt(square);
      const overlap = distance - free;
      const push = distance && overlap / distance;
      squares += overlap * overlap;
      loads[ball] += overlap;
      for (let axis = 0; axis < dimension; axis++) gradient[at + axis] += push * (centres[at + axis] - 0.5);
    }
    return squares;
  }
}

class AnyWalls implements Walls {
  private readonly arena: Arena;
  private readonly hits: WallHit[] = [];
  /** For each ball, a place where it has been, and its room there. Room changes no faster than the ball moves. */
  private readonly anchors: number[] = [];
  private readonly rooms: number[] = [];

  constructor(arena: Arena) {
    this.arena = arena;
  }

  select(centres: Float64Array, radii: Float64Array, skin: number): void {
    for (let ball = 0; ball < radii.length; ball++) {
      if (ball < this.rooms.length && this.leastRoom(centres, ball) > radii[ball] + skin) continue;
      const centre = this.arena.pointOf(centres, ball);
      this.rooms[ball] = this.arena.roomAt(centre);
      for (let axis = 0; axis < 3; axis++) this.anchors[3 * ball + axis] = centre[axis];
    }
  }

  press(centres: Float64Array, radii: Float64Array, gradient: Float64Array, loads: Float64Array): number {
    const { arena, hits } = this;
    const { region, dimension, margin } = arena;
    let squares = 0;
    for (let ball = 0, at = 0; ball < radii.length; ball++, at += dimension) {
      if (this.leastRoom(centres, ball) >= radii[ball]) continue;
      const reach = radii[ball] + margin;
      const count = region.nearWalls(centres[at], centres[at + 1], dimension === 3 ? centres[at + 2] : 0, reach, hits);
      arena.work += arena.wallWork + count * WORK_PER_HIT;
      for (let n = 0; n < count; n++) {
        const { signedDistance: depth, nx, ny, nz } = hits[n];
        const overlap = Math.max(0, reach - depth);
        squares += overlap * overlap;
        loads[ball] += overlap;
        gradient[at] -= overlap * nx;
        gradient[at + 1] -= overlap * ny;
        if (dimension === 3) gradient[at + 2] -= overlap * nz;
      }
    }
    return squares;
  }

  private leastRoom(centres: Float64Array, ball: number): number {
    const { dimension } = this.arena;
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      square += (centres[ball * dimension + axis] - this.anchors[3 * ball + axis]) ** 2;
    }
    return this.rooms[ball] - Math.sqrt(square);
  }
}

function isRound(region: Region): boolean {
  const { dimension, measure } = region;
  const depth = region.signedDistance(0.5, 0.5, dimension === 3 ? 0.5 : 0);
  return depth > 0.5 - ROUNDING && measure < unitBallMeasure(dimension) / 2 ** dimension + ROUNDING;
}

/** The faces of a convex polygon or polyhedron, if the region is one, and has few. */
function convexFaces(arena: Arena): Face[] | undefined {
  const { region } = arena;
  if (region.periodic) return [];
  if (!region.convex) return undefined;
  if (region.dimension === 2) {
    if (region.walls.length > MAX_FACES || region.walls.some((wall) => wall.kind !== 'line')) return undefined;
    return region.walls.map((wall) =>
      faceThrough([...wall.pointAt(0), 0], cross([0, 0, 1], [...wall.velocityAt(0), 0])),
    );
  }
  const { positions, triangles } = region.surface;
  if (!region.faceted || triangles.length > 3 * MAX_FACES) return undefined;
  const faces: Face[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => arena.pointOf(positions, triangles[at + corner]));
    const face = faceThrough(a, cross(plus(c, a, -1), plus(b, a, -1)));
    if (Number.isFinite(face.level) && faces.every(({ normal }) => dot(normal, face.normal) < 1 - ROUNDING))
      faces.push(face);
  }
  return faces;
}

function faceThrough(point: Vec3, inward: Vec3): Face {
  const normal = times(inward, 1 / norm(inward));
  return { normal, level: dot(normal, point) };
}
