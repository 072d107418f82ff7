import type { XmlElement } from '@rgrove/parse-xml';
import type { Ring } from '../../domain/curves/curve.js';
import { ringOf, type Subpath } from '../../domain/curves/parse-path.js';
import { pathData } from '../../domain/curves/ring.js';
import { unite } from '../../domain/fill/boolean.js';
import { evenOdd, fillRings, nonZero } from '../../domain/fill/fill.js';
import { uniteInGroups } from '../unite.js';
import type { Paint } from './paint.js';
import { mappingOf, type Matrix } from './transform.js';

/** Each group has a budget of work to itself, so more shapes than this are united at once, under a single one. */
const MAX_GROUPED = 1000;

/** A shape as it is drawn. */
export interface Figure {
  element: XmlElement;
  /** In its own user units. */
  subpaths: Subpath[];
  /** Leads from those to the domain's coordinates. */
  matrix: Matrix;
  paint: Paint;
  cuts: Cut[];
}

/** What a figure fills, or what one of its outlines encloses. */
export interface Area {
  figure: Figure;
  region: Ring[];
}

/** What a clip or a mask leaves of a filled region, or of the region inside an unfilled outline. */
export type Cut = (region: Ring[], isOutline: boolean) => Ring[];

export function placedSubpaths({ subpaths, matrix }: Pick<Figure, 'subpaths' | 'matrix'>): Subpath[] {
  const mapping = mappingOf(matrix);
  return subpaths.map(({ curves, closed }) => ({ curves: curves.map((curve) => curve.mapped(mapping)), closed }));
}

/** What a figure fills under that rule of its paint, or else what `outline` encloses, after the figure's cuts. */
export function regionOf(figure: Figure, rule: keyof Paint, outline?: Subpath): Ring[] {
  const rings = (outline ? [outline] : placedSubpaths(figure)).map(ringOf);
  const whole = fillRings(rings, figure.paint[rule] === 'evenodd' ? evenOdd : nonZero);
  return figure.cuts.reduce((region, cut) => cut(region, outline !== undefined), whole);
}

export function uniteRegions(regions: Ring[][]): Ring[] {
  return regions.length > MAX_GROUPED ? unite(regions) : uniteInGroups(regions);
}

/** Copies that lie on top of each other would all be compared with each other. */
export function distinct(regions: Ring[][]): Ring[][] {
  return regions.length < 2 ? regions : [...new Map(regions.map((region) => [pathData(region), region])).values()];
}
