import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf, signedArea } from '../../domain/curves/ring.js';
import { PointSnapper } from '../../domain/fill/point-snapper.js';
import { longestSide, type Box2 } from '../../geometry/box2.js';
import { sum } from '../../numerics/scalars.js';
import { parseQuantities, toUserUnits } from './lengths.js';
import type { ShapeRegion, RenderedShape } from './rendered-shape.js';

/** Two copies of a shape may differ by this fraction of its size, since their numbers were rounded. */
const ROUNDING_TOLERANCE = 1e-3;
/** The largest offset of a border from its shape's edge, as a fraction of the shape's size. */
const MAX_BORDER_OFFSET = 1 / 8;

/**
 * The outlines that are not the border of a filled shape. Many programs draw a border as a second copy of the shape,
 * rounded differently or inset by half the stroke's width. That copy may lie inside the shape, but is not a hole.
 */
export function withoutBorders(outlines: ShapeRegion[], edges: CurveRing[]): ShapeRegion[] {
  if (edges.length === 0) return outlines;
  const centres = new PointSnapper(ROUNDING_TOLERANCE * longestSide(boxOf(edges)));
  const centreOf = ([minX, minY, maxX, maxY]: Box2): number => centres.add([(minX + maxX) / 2, (minY + maxY) / 2]);
  const byCentre: { edge: CurveRing; box: Box2 }[][] = [];
  for (const edge of edges) {
    const box = boxOf([edge]);
    (byCentre[centreOf(box)] ??= []).push({ edge, box });
  }
  return outlines.filter(({ shape, region }) => {
    const [own, halfWidth] = [boxOf(region), strokeWidthOf(shape) / 2];
    return !byCentre[centreOf(own)]?.some(({ edge, box }) => {
      const maxOffset =
        Math.min(halfWidth, MAX_BORDER_OFFSET * longestSide(box)) + ROUNDING_TOLERANCE * longestSide(box);
      return box.every((side, i) => Math.abs(side - own[i]) <= maxOffset) && meanGap(region, edge) <= maxOffset;
    });
  });
}

/** In the domain's coordinates. */
function strokeWidthOf({ paint, matrix: [a, b, c, d] }: RenderedShape): number {
  const [width] = parseQuantities(paint['stroke-width']);
  return ((width && toUserUnits(width, 0)) || 0) * Math.sqrt(Math.abs(a * d - b * c));
}

/** The mean width of the band between two nested curves: its area divided by their mean length. */
function meanGap(region: CurveRing[], edge: CurveRing): number {
  const area = Math.abs(sum(region.map(signedArea)) - Math.abs(signedArea(edge)));
  return (2 * area) / sum([...region.flat(), ...edge].map(({ length }) => length));
}
