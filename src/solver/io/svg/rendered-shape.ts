import type { XmlElement } from '@rgrove/parse-xml';
import type { CurveRing } from '../../domain/curves/curve.js';
import { ringOf, type Subpath } from '../../domain/curves/parse-path.js';
import { affineMapOf, type AffineMatrix } from '../../domain/curves/matrix.js';
import { evenOdd, fillRings, nonZero } from '../../domain/fill/fill.js';
import type { SvgPaint } from './paint.js';

/** One instance of a shape element, with the transform, paint and clips that apply to it. */
export interface RenderedShape {
  element: XmlElement;
  /** In its own user units. */
  subpaths: Subpath[];
  /** The current transformation matrix: from its user units to the domain's coordinates. */
  matrix: AffineMatrix;
  paint: SvgPaint;
  clips: ShapeClip[];
}

/** The region that a shape fills, or that one of its outlines encloses. */
export interface ShapeRegion {
  shape: RenderedShape;
  region: CurveRing[];
}

/** Applies a clipping path or a mask to a filled region, or to the region inside an unfilled outline. */
export type ShapeClip = (region: CurveRing[], isOutline: boolean) => CurveRing[];

export function transformedSubpaths({ subpaths, matrix }: Pick<RenderedShape, 'subpaths' | 'matrix'>): Subpath[] {
  const mapping = affineMapOf(matrix);
  return subpaths.map(({ curves, closed }) => ({ curves: curves.map((curve) => curve.mapped(mapping)), closed }));
}

/** The clipped region that a shape fills under the given rule, or that `outline` encloses. */
export function regionOf(shape: RenderedShape, rule: keyof SvgPaint, outline?: CurveRing[]): CurveRing[] {
  const rings = outline ?? transformedSubpaths(shape).map(ringOf);
  const whole = fillRings(rings, shape.paint[rule] === 'evenodd' ? evenOdd : nonZero);
  return shape.clips.reduce((region, clip) => clip(region, outline !== undefined), whole);
}
