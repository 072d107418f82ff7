// Shapes that are drawn by their outline alone, as for a laser cutter.
import type { CurveRing } from '../../domain/curves/curve.js';
import { encloseRegions } from '../outlines/enclose.js';
import { nestOutlines } from '../outlines/nest.js';
import { distinct, uniteRegions } from '../outlines/unite.js';
import { withoutBorders } from './borders.js';
import type { SvgDocument } from './document.js';
import { regionOf, transformedSubpaths, type RenderedShape, type ShapeRegion } from './rendered-shape.js';

/** The regions that the shapes' strokes enclose. `hasFills` says whether the drawing has filled shapes too. */
export async function outlinesOf(
  shapes: RenderedShape[],
  hasFills: boolean,
  document: SvgDocument,
): Promise<ShapeRegion[]> {
  const strokes = shapes.flatMap((shape) => transformedSubpaths(shape).map((subpath) => ({ shape, ...subpath })));
  const { outlines, open, dividing } = await encloseRegions(
    strokes,
    ({ shape }, rings) => regionOf(shape, 'fill-rule', rings),
    hasFills,
  );
  for (const { shape } of open) document.warn('open', shape.element);
  for (const { shape } of dividing) document.warn('dividing', shape.element);
  return outlines.map(({ stroke, region }) => ({ shape: stroke.shape, region }));
}

/** The outline of the domain that filled regions and unfilled outlines form together. */
export function combineWithOutlines(
  filled: CurveRing[][],
  outlines: ShapeRegion[],
  document: SvgDocument,
): CurveRing[] {
  const regions = withoutBorders(outlines, filled.flat()).map(({ region }) => region);
  if (regions.length === 0) return uniteRegions(filled);
  return nestOutlines(filled, distinct(regions), () => document.warn('crossing'));
}
