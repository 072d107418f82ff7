import type { XmlElement } from '@rgrove/parse-xml';
import type { Ring } from '../../curves/curve.js';
import { ringOf, type Subpath } from '../../curves/parse-path.js';
import { boxOf } from '../../curves/ring.js';
import { evenOdd, fillRings, nonZero } from '../../fill/fill.js';
import type { Paint } from './paint.js';
import { compose, invert, mappingOf, type Matrix } from './transform.js';

/** A shape as it is drawn. */
export interface Figure {
  element: XmlElement;
  /** In its own user units. */
  subpaths: Subpath[];
  /** Leads from those to the domain's coordinates. */
  matrix: Matrix;
  paint: Paint;
  /** It shows only where some figure of each of these lists is. */
  clips: Figure[][];
}

export function placedSubpaths({ subpaths, matrix }: Pick<Figure, 'subpaths' | 'matrix'>): Subpath[] {
  const mapping = mappingOf(matrix);
  return subpaths.map(({ curves, closed }) => ({ curves: curves.map((curve) => curve.mapped(mapping)), closed }));
}

export function regionOf(subpaths: Subpath[], rule: string): Ring[] {
  return fillRings(subpaths.map(ringOf), rule === 'evenodd' ? evenOdd : nonZero);
}

/** Maps the unit square to the figures' bounding box, in the user units that `units` leads from. */
export function boxMatrix(figures: Figure[], units: Matrix): Matrix {
  const placed = figures.flatMap(({ subpaths, matrix }) =>
    placedSubpaths({ subpaths, matrix: compose(invert(units), matrix) }),
  );
  const [minX, minY, maxX, maxY] = placed.length > 0 ? boxOf(placed.map(({ curves }) => curves)) : [0, 0, 0, 0];
  return [maxX - minX, 0, 0, maxY - minY, minX, minY];
}
