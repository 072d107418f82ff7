import type { PlaneRegion } from '../core/region.js';
import { spansOf } from '../domain/curves/spans.js';
import type { Vec2 } from '../geometry/vector.js';
import { lerp } from '../numerics/scalars.js';
import { cheegerPolygon, roundCorners } from './polygon.js';

/** How far chords may stray from a curve, as shares of area / perimeter, which is about the radius of the free arcs. */
const VALUE_TOLERANCE = 1e-7;
const OUTLINE_TOLERANCE = 2e-6;

/**
 * The Cheeger constant of a convex region. Curved walls are replaced by chords, whose error falls as the square of
 * their length; so with the constants h₁ of some chords and h₂ of their halves, h = h₂ + (h₂ − h₁) / 3.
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

/** The corners of a polygon of chords, with each span of a curved wall cut into `parts`. */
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
