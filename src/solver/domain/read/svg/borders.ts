import type { Box } from '../../curves/curve.js';
import { boxOf, longestSide } from '../../curves/ring.js';
import { type Figure, placedSubpaths } from './figure.js';

/** Boxes are compared to this share of the largest filled shape. */
const GRAIN = 1e-4;

/**
 * The strokes that are not the border of a filled shape. Figma and Sketch draw a border as a copy of the shape, set in
 * by half the stroke's width. That copy lies inside the shape, but is no hole.
 */
export function withoutBorders(stroked: Figure[], filled: Figure[]): Figure[] {
  if (stroked.length === 0) return stroked;
  const boxes = filled.map(boxOfFigure);
  const grain = GRAIN * boxes.reduce((most, box) => Math.max(most, longestSide(box)), 0);
  const keyOf = ({ element }: Figure, box: number[]): string =>
    `${element.name} ${box.map((edge) => Math.round(edge / grain))}`;
  const shapes = new Set(filled.map((figure, i) => keyOf(figure, boxes[i])));
  return stroked.filter((figure) => {
    const [a, b, c, d] = figure.matrix;
    const inset = (parseFloat(figure.paint['stroke-width']) * Math.sqrt(Math.abs(a * d - b * c))) / 2;
    const isPlain = inset > grain && figure.subpaths.length === 1 && figure.subpaths[0].closed;
    return !(isPlain && shapes.has(keyOf(figure, grown(boxOfFigure(figure), inset))));
  });
}

function boxOfFigure(figure: Figure): Box {
  return boxOf(placedSubpaths(figure).map(({ curves }) => curves));
}

function grown(box: Box, margin: number): number[] {
  return box.map((edge, i) => edge + (i < 2 ? -margin : margin));
}
