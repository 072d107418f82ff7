// Vectors in the plane.
import type { Vec2 } from './vector.js';

/** a − b. */
export function difference(a: Vec2, b: Vec2): Vec2 {
  return [a[0] - b[0], a[1] - b[1]];
}

export function distanceBetween(a: Vec2, b: Vec2): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** The squared distance from (x, y) to the segment from a to b. */
export function squaredDistanceToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (x - ax) * dx + (y - ay) * dy;
  const squared = dx * dx + dy * dy;
  const t = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
  return (x - ax - t * dx) ** 2 + (y - ay - t * dy) ** 2;
}
