// Shapes that are drawn by their outline alone, as for a laser cutter.
import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf } from '../../domain/curves/ring.js';
import { longestSide } from '../../geometry/box2.js';
import { joinStrokes } from '../outlines/join-strokes.js';
import { nestOutlines } from '../outlines/nest.js';
import { distinct, uniteRegions } from '../outlines/unite.js';
import { withoutBorders } from './borders.js';
import type { SvgDocument } from './document.js';
import { regionOf, transformedSubpaths, type RenderedShape, type ShapeRegion } from './rendered-shape.js';

/**
 * Two ends are joined if they are closer than this fraction of the open strokes' extent, since files round their numbers.
 * A wider gap is tried only on the strokes that are still open, because it would merge the two ends of a short stroke.
 */
const JOIN_TOLERANCES = [1e-8, 1e-4, 1e-3];

/** Each closed subpath, and each loop of open ones. */
export function outlinesOf(shapes: RenderedShape[], document: SvgDocument): ShapeRegion[] {
  const strokes = shapes.flatMap((shape) => transformedSubpaths(shape).map((subpath) => ({ shape, ...subpath })));
  const enclose = (shape: RenderedShape, curves: CurveRing): ShapeRegion => ({
    shape,
    region: regionOf(shape, 'fill-rule', { curves, closed: true }),
  });
  const outlines = strokes.filter(({ closed }) => closed).map(({ shape, curves }) => enclose(shape, curves));
  let open = strokes.filter(({ closed }) => !closed);
  const extent = longestSide(boxOf(open.map(({ curves }) => curves)));
  for (const gap of JOIN_TOLERANCES) {
    const unused = new Set(open);
    const loops = joinStrokes(
      open.map(({ curves }) => curves),
      gap * extent,
    );
    for (const { ring, strokes: parts } of loops.filter(({ ring }) => ring.length > 0)) {
      const outline = enclose(open[parts[0]].shape, ring);
      if (outline.region.length > 0) for (const part of parts) unused.delete(open[part]);
      outlines.push(outline);
    }
    open = [...unused];
  }
  for (const { shape } of open) document.warn('open', shape.element);
  return outlines.filter(({ region }) => region.length > 0);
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
