// Barycentric coordinates, intersection tests and solid angles of triangles in 3D.
import type { TriangleMesh } from '../half-edges.js';
import { cross, dot, minus, norm, plus, times, vectorAt, type Vec3 } from '../vector.js';

/** A point this near to a plane lies in it, up to rounding. */
export const PLANE_TOLERANCE = 1e-14;

/** An end of the part of a segment that projects onto a triangle. */
export interface ClippedEnd {
  /** Its height above the triangle's plane. */
  gap: number;
  barycentric: Vec3;
  /** How far along the segment it lies. */
  fraction: number;
}

/** The barycentric coordinates and height relative to one triangle, prepared for many queries. */
export class BarycentricFrame {
  readonly normal: Vec3;
  private readonly origin: Vec3;
  /** The gradients of the second and third barycentric coordinates. */
  private readonly second: Vec3;
  private readonly third: Vec3;

  constructor(corners: Vec3[]) {
    const u = minus(corners[1], corners[0]);
    const v = minus(corners[2], corners[0]);
    const normal = cross(u, v);
    const scale = 1 / dot(normal, normal);
    this.origin = corners[0];
    this.normal = times(normal, Math.sqrt(scale));
    this.second = times(cross(v, normal), scale);
    this.third = times(cross(normal, u), scale);
  }

  heightOf(point: Vec3): number {
    return dot(minus(point, this.origin), this.normal);
  }

  /** The barycentric coordinates of a point's projection onto the plane. */
  coordinatesOf(point: Vec3): Vec3 {
    const offset = minus(point, this.origin);
    const second = dot(offset, this.second);
    const third = dot(offset, this.third);
    return [1 - second - third, second, third];
  }

  /** Clips a segment to the prism over the triangle (Cyrus and Beck, 1978). Returns both ends, or none. */
  clip(start: Vec3, end: Vec3): ClippedEnd[] {
    const first = this.coordinatesOf(start);
    const change = minus(this.coordinatesOf(end), first);
    let enter = 0;
    let leave = 1;
    for (let i = 0; i < 3; i++) {
      if (change[i] > 0) enter = Math.max(enter, -first[i] / change[i]);
      else if (change[i] < 0) leave = Math.min(leave, -first[i] / change[i]);
      else if (!(first[i] >= 0)) return [];
    }
    if (enter > leave) return [];
    const height = this.heightOf(start);
    const rise = this.heightOf(end) - height;
    return [
      { gap: height + enter * rise, barycentric: plus(first, change, enter), fraction: enter },
      { gap: height + leave * rise, barycentric: plus(first, change, leave), fraction: leave },
    ];
  }
}

/** A triangle from a list with nine numbers for each. */
export function cornersOf(corners: Float64Array, triangle: number): [Vec3, Vec3, Vec3] {
  return [vectorAt(corners, 3 * triangle), vectorAt(corners, 3 * triangle + 1), vectorAt(corners, 3 * triangle + 2)];
}

/** Whether a triangle has corners on both sides of the plane normal · x = level. */
export function straddlesPlane(corners: Float64Array, triangle: number, normal: Vec3, level: number): boolean {
  const a = dot(vectorAt(corners, 3 * triangle), normal);
  const b = dot(vectorAt(corners, 3 * triangle + 1), normal);
  const c = dot(vectorAt(corners, 3 * triangle + 2), normal);
  return Math.min(a, b, c) < level - PLANE_TOLERANCE && Math.max(a, b, c) > level + PLANE_TOLERANCE;
}

export function trianglesIntersect(first: Vec3[], second: Vec3[]): boolean {
  return hasPiercingEdge(first, second) || hasPiercingEdge(second, first);
}

/** Whether an edge of the first triangle passes through the second. One that only ends on it does not. */
function hasPiercingEdge(corners: Vec3[], face: Vec3[]): boolean {
  const frame = new BarycentricFrame(face);
  for (let from = 2, to = 0; to < 3; from = to++) {
    const before = frame.heightOf(corners[from]);
    const after = frame.heightOf(corners[to]);
    if (Math.min(before, after) > -PLANE_TOLERANCE || Math.max(before, after) < PLANE_TOLERANCE) continue;
    const point = plus(corners[from], minus(corners[to], corners[from]), before / (before - after));
    if (Math.min(...frame.coordinatesOf(point)) >= 0) return true;
  }
  return false;
}

/** The sum of the triangles' solid angles Ω over 4π, with tan(Ω / 2) by Van Oosterom and Strackee's formula. */
export function windingNumber({ positions, triangles }: TriangleMesh, point: Vec3): number {
  let angle = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = minus(vectorAt(positions, triangles[i]), point);
    const b = minus(vectorAt(positions, triangles[i + 1]), point);
    const c = minus(vectorAt(positions, triangles[i + 2]), point);
    const denominator = norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(b, c) * norm(a) + dot(c, a) * norm(b);
    angle += 2 * Math.atan2(dot(a, cross(b, c)), denominator);
  }
  return angle / (4 * Math.PI);
}
