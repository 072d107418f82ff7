// The Cheeger set of a convex plane domain. Curved walls are replaced by an inscribed polygon, whose Cheeger set
// Kawohl and Lachand-Robert's algorithm gives exactly (polygon.ts).
import type { PlaneRegion } from '../core/region.js';
import { spansOf } from '../domain/curves/spans.js';
import type { Vec2 } from '../geometry/vector.js';
import { lerp } from '../numerics/scalars.js';
import { OUTLINE_TOLERANCE, VALUE_TOLERANCE } from './parameters.js';
import { cheegerPolygon, roundCorners } from './polygon.js';

/**
 * The Cheeger constant. The error from chords falls as the square of their length, so Richardson extrapolation from the
 * constants h₁ with some chords and h₂ with their halves gives h = h₂ + (h₂ − h₁) / 3.
 */
export function cheegerConstant(region: PlaneRegion): number {
  const constantWith = (parts: number): number => 1 / cheegerPolygon(inscribe(region, VALUE_TOLERANCE, parts)).radius;
  const coarse = constantWith(1);
  if (region.walls.every((wall) => wall.kind === 'line')) return coarse;
  const fine = constantWith(2);
  return fine + (fine - coarse) / 3;
}

/** The Cheeger set as a fine polygon that lies in the region: x, y, x, y…, anticlockwise. */
export function cheegerOutline(region: PlaneRegion): Float64Array {
  return roundCorners(cheegerPolygon(inscribe(region, OUTLINE_TOLERANCE, 1)), OUTLINE_TOLERANCE);
}

/** The corners of an inscribed polygon, with each span of a curved wall divided into `parts` chords. */
function inscribe({ walls, measure, wallMeasure }: PlaneRegion, tolerance: number, parts: number): Vec2[] {
  const corners: Vec2[] = [];
  for (const wall of walls) {
    if (wall.kind === 'line') {
      corners.push(wall.pointAt(0));
      continue;
    }
    for (const { from, to } of spansOf(wall, (tolerance * measure) / wallMeasure))
      for (let part = 0; part < parts; part++) corners.push(wall.pointAt(lerp(from, to, part / parts)));
  }
  return corners;
}
