import type { Box, Ring } from '../../domain/curves/curve.js';
import { boxOf, longestSide, signedArea } from '../../domain/curves/ring.js';
import { PointSet } from '../../domain/fill/point-set.js';
import { sum } from '../../numerics/scalars.js';
import type { Area, Figure } from './figure.js';
import { parseQuantities, toUserUnits } from './lengths.js';

/** Two copies of a shape may differ by this share of its size, as their numbers were rounded. */
const ROUNDING = 1e-3;
/** The furthest that a border lies from its shape's edge, as a share of the shape's size. */
const DEEPEST = 1 / 8;

/**
 * The outlines that are not the border of a filled shape. Many programs draw a border as a second copy of the shape,
 * rounded in another way or set in by half the stroke's width. That copy may lie inside the shape, but is no hole.
 */
export function withoutBorders(outlines: Area[], edges: Ring[]): Area[] {
  if (edges.length === 0) return outlines;
  const middles = new PointSet(ROUNDING * longestSide(boxOf(edges)));
  const middleOf = ([minX, minY, maxX, maxY]: Box): number => middles.add([(minX + maxX) / 2, (minY + maxY) / 2]);
  const byMiddle: { edge: Ring; box: Box }[][] = [];
  for (const edge of edges) {
    const box = boxOf([edge]);
    (byMiddle[middleOf(box)] ??= []).push({ edge, box });
  }
  return outlines.filter(({ figure, region }) => {
    const [own, halfWidth] = [boxOf(region), strokeWidthOf(figure) / 2];
    return !byMiddle[middleOf(own)]?.some(({ edge, box }) => {
      const reach = Math.min(halfWidth, DEEPEST * longestSide(box)) + ROUNDING * longestSide(box);
      return box.every((side, i) => Math.abs(side - own[i]) <= reach) && meanGap(region, edge) <= reach;
    });
  });
}

/** In the domain's coordinates. */
function strokeWidthOf({ paint, matrix: [a, b, c, d] }: Figure): number {
  const [width] = parseQuantities(paint['stroke-width']);
  return ((width && toUserUnits(width, 0)) || 0) * Math.sqrt(Math.abs(a * d - b * c));
}

/** The width of the band between two curves, one within the other: its area over their mean length. */
function meanGap(region: Ring[], edge: Ring): number {
  const area = Math.abs(sum(region.map(signedArea)) - Math.abs(signedArea(edge)));
  return (2 * area) / sum([...region.flat(), ...edge].map(({ length }) => length));
}
