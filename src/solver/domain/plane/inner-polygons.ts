import { lerp } from '../../numerics/scalars.js';
import type { Box, Curve, Ring } from '../curves/curve.js';
import { spansOf, type Span } from '../curves/spans.js';
import type { CurveTree } from '../curves/tree.js';

/** Other walls stay this many of a span's heights away from its chord, which leaves room for their own polygons. */
const CLEARANCE = 2.5;
/** Toward a cusp the room runs out. Spans are not made lower than this. */
const MIN_HEIGHT = 1e-13;
const PROBES = [0.15, 0.5, 0.85];

/** See `PlaneRegion.innerPolygons`. */
export function innerPolygon(ring: Ring, tree: CurveTree, tolerance: number): Float64Array {
  const coordinates: number[] = [];
  for (const wall of ring) {
    coordinates.push(wall.x0, wall.y0);
    if (wall.kind === 'line') continue;
    const spans = spansOf(wall, tolerance, (span) => span.height > MIN_HEIGHT && isCrowded(span, wall, tree));
    if (wall.bulge < 0) for (const { apex } of spans) coordinates.push(...apex);
    else for (const { start } of spans.slice(1)) coordinates.push(...start);
  }
  return Float64Array.from(coordinates);
}

/** Whether another wall enters the lens about the span's chord, where the polygon might cut it. */
function isCrowded({ start, end, height }: Span, wall: Curve, tree: CurveTree): boolean {
  const room = CLEARANCE * height;
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const chord = Math.hypot(dx, dy);
  const [minX, minY] = [Math.min(start[0], end[0]), Math.min(start[1], end[1])];
  const box: Box = [minX - room, minY - room, minX + Math.abs(dx) + room, minY + Math.abs(dy) + room];
  const intrudes = (other: Curve, share: number): boolean => {
    const [x, y] = other.pointAt(other.nearest(lerp(start[0], end[0], share), lerp(start[1], end[1], share)));
    const along = ((x - start[0]) * dx + (y - start[1]) * dy) / chord ** 2;
    const across = Math.abs((y - start[1]) * dx - (x - start[0]) * dy) / chord;
    return across + MIN_HEIGHT < 4 * along * (1 - along) * room;
  };
  return tree
    .search(box)
    .some((index) => tree.curves[index] !== wall && PROBES.some((share) => intrudes(tree.curves[index], share)));
}
