import type { PlaneRegion } from '../../core/region.js';
import { sum } from '../../numerics/scalars.js';

/**
 * About how many vertices the curved walls add to `innerPolygons` at the tolerance t. A curve of length L and curvature
 * κ takes L √(κ / 4t) spans, since a span's tangents meet twice as far from its chord as the curve lies.
 */
export function wallVertices({ walls }: PlaneRegion, tolerance: number): number {
  return sum(walls.map((wall) => wall.length * Math.sqrt(Math.abs(wall.curvatureAt(0.5)) / (4 * tolerance)) || 0));
}

/** The tolerance at which they add this many. */
export function wallTolerance(region: PlaneRegion, vertices: number): number {
  return (wallVertices(region, 1) / vertices) ** 2;
}
