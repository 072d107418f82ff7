// Shapes that are drawn by their outline alone, as for a laser cutter.
import type { Ring } from '../../domain/curves/curve.js';
import { boxOf, longestSide } from '../../domain/curves/ring.js';
import { withoutBorders } from './borders.js';
import type { SvgDocument } from './document.js';
import { distinct, placedSubpaths, regionOf, uniteRegions, type Area, type Figure } from './figure.js';
import { joinStrokes } from './join.js';
import { nestOutlines } from './nest.js';

/**
 * Ends meet if they are closer than this share of the open strokes' extent: files round their numbers. A wider gap
 * is only for what is then still open, since it would confuse the ends of short strokes.
 */
const GAPS = [1e-8, 1e-4, 1e-3];

/** Each closed subpath, and each loop of open ones. */
export function outlinesOf(figures: Figure[], document: SvgDocument): Area[] {
  const strokes = figures.flatMap((figure) => placedSubpaths(figure).map((subpath) => ({ figure, ...subpath })));
  const enclose = (figure: Figure, curves: Ring): Area => ({
    figure,
    region: regionOf(figure, 'fill-rule', { curves, closed: true }),
  });
  const outlines = strokes.filter(({ closed }) => closed).map(({ figure, curves }) => enclose(figure, curves));
  let open = strokes.filter(({ closed }) => !closed);
  const extent = longestSide(boxOf(open.map(({ curves }) => curves)));
  for (const gap of GAPS) {
    const unused = new Set(open);
    const loops = joinStrokes(
      open.map(({ curves }) => curves),
      gap * extent,
    );
    for (const { ring, strokes: parts } of loops.filter(({ ring }) => ring.length > 0)) {
      const outline = enclose(open[parts[0]].figure, ring);
      if (outline.region.length > 0) for (const part of parts) unused.delete(open[part]);
      outlines.push(outline);
    }
    open = [...unused];
  }
  for (const { figure } of open) document.warn('open', figure.element);
  return outlines.filter(({ region }) => region.length > 0);
}

/** The outline of the domain that filled regions and unfilled outlines make together. */
export function cutOut(filled: Ring[][], outlines: Area[], document: SvgDocument): Ring[] {
  const regions = withoutBorders(outlines, filled.flat()).map(({ region }) => region);
  if (regions.length === 0) return uniteRegions(filled);
  return nestOutlines(filled, distinct(regions), () => document.warn('crossing'));
}
