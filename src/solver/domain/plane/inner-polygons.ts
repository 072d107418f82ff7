import type { Box2 } from '../../geometry/box2.js';
import { lerp } from '../../numerics/scalars.js';
import type { Curve, CurveRing } from '../curves/curve.js';
import { spansOf, type CurveSpan } from '../curves/spans.js';
import type { CurveTree } from '../curves/tree.js';

/** Other walls must stay this many span heights away from a span's chord, which leaves space for their own polygons. */
const CLEARANCE = 2.5;
/** Toward a cusp the clearance tends to zero, so subdivision stops at this height. */
const MIN_HEIGHT = 1e-13;
const TEST_FRACTIONS = [0.15, 0.5, 0.85];

/** See `PlaneRegion.innerPolygons`. */
export function innerPolygon(ring: CurveRing, tree: CurveTree, tolerance: number): Float64Array {
  const coordinates: number[] = [];
  for (const wall of ring) {
    coordinates.push(wall.x0, wall.y0);
    if (wall.kind === 'line') continue;
    const spans = spansOf(wall, tolerance, (span) => span.height > MIN_HEIGHT && isNearOtherWall(span, wall, tree));
    if (wall.segmentArea < 0) for (const { apex } of spans) coordinates.push(...apex);
    else for (const { start } of spans.slice(1)) coordinates.push(...start);
  }
  return Float64Array.from(coordinates);
}

/** Whether another wall enters the parabolic lens around the span's chord, where the polygon might cross it. */
function isNearOtherWall({ start, end, height }: CurveSpan, wall: Curve, tree: CurveTree): boolean {
  const clearance = CLEARANCE * height;
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const chord = Math.hypot(dx, dy);
  const [minX, minY] = [Math.min(start[0], end[0]), Math.min(start[1], end[1])];
  const box: Box2 = [
    minX - clearance,
    minY - clearance,
    minX + Math.abs(dx) + clearance,
    minY + Math.abs(dy) + clearance,
  ];
  const intrudes = (other: Curve, fraction: number): boolean => {
    const [x, y] = other.pointAt(other.nearest(lerp(start[0], end[0], fraction), lerp(start[1], end[1], fraction)));
    const along = ((x - start[0]) * dx + (y - start[1]) * dy) / chord ** 2;
    const across = Math.abs((y - start[1]) * dx - (x - start[0]) * dy) / chord;
    return across + MIN_HEIGHT < 4 * along * (1 - along) * clearance;
  };
  return tree
    .search(box)
    .some(
      (index) =>
        tree.curves[index] !== wall && TEST_FRACTIONS.some((fraction) => intrudes(tree.curves[index], fraction)),
    );
}
