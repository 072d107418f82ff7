import type { Ring } from '../../curves/curve.js';
import type { Subpath } from '../../curves/parse-path.js';
import { pathData } from '../../curves/ring.js';
import { unite } from '../../fill/boolean.js';
import { withoutBorders } from './borders.js';
import { type Clip, clipper } from './clip.js';
import type { SvgDocument } from './document.js';
import { type Figure, placedSubpaths, regionOf } from './figure.js';
import { joinStrokes } from './join.js';
import { nestOutlines } from './nest.js';
import { isPainted, isWhite } from './paint.js';

/** The outline of the domain: the filled figures united, and the unfilled outlines nested with them. */
export function combineFigures(figures: Figure[], document: SvgDocument): Ring[] {
  const clip = clipper();
  const filled = figures.filter(({ paint }) => isPainted(paint, 'fill'));
  const unfilled = figures.filter(({ paint }) => !isPainted(paint, 'fill'));
  const white = filled.filter(({ paint }) => isWhite(paint));
  if (white.length < filled.length) for (const { element } of white) document.warn('white', element);

  const solids: Ring[][] = [];
  const stroked = unfilled.filter(({ paint }) => isPainted(paint, 'stroke'));
  for (const figure of filled) {
    const region = regionOf(placedSubpaths(figure), figure.paint['fill-rule']);
    if (region.length > 0) solids.push(clip(region, figure));
    // A line has the default fill, but only a stroke to show for it.
    else if (figure.subpaths.every(({ closed }) => !closed)) stroked.push(figure);
  }

  // Shapes that cannot be seen are frames and guides, unless they are all there is.
  const unpainted = unfilled.filter(({ paint }) => !isPainted(paint, 'stroke'));
  let outlines = outlinesOf(withoutBorders(stroked, filled), clip, document);
  if (solids.length + outlines.length === 0) outlines = outlinesOf(unpainted, clip, document);
  else for (const { element } of unpainted) document.warn('unpainted', element);
  if (outlines.length === 0) return unite(distinct(solids));
  return nestOutlines(distinct(solids), distinct(outlines), () => document.warn('crossing'));
}

/** Copies that lie on top of each other would all be compared with each other. */
function distinct(regions: Ring[][]): Ring[][] {
  return regions.length < 2 ? regions : [...new Map(regions.map((region) => [pathData(region), region])).values()];
}

/** The region inside each closed subpath, and inside each loop of open ones. */
function outlinesOf(figures: Figure[], clip: Clip, document: SvgDocument): Ring[][] {
  const strokes = figures.flatMap((figure) => placedSubpaths(figure).map((subpath) => ({ figure, subpath })));
  const open = strokes.filter(({ subpath }) => !subpath.closed);
  const loops = joinStrokes(open.map(({ subpath }) => subpath.curves)).filter(({ ring }) => ring.length > 0);
  const unused = new Set(open);
  const enclose = (subpath: Subpath, figure: Figure) => clip(regionOf([subpath], figure.paint['fill-rule']), figure);
  const regions = strokes
    .filter(({ subpath }) => subpath.closed)
    .map(({ subpath, figure }) => enclose(subpath, figure));
  for (const { ring, strokes: parts } of loops) {
    const region = enclose({ curves: ring, closed: true }, open[parts[0]].figure);
    if (region.length > 0) for (const part of parts) unused.delete(open[part]);
    regions.push(region);
  }
  for (const { figure } of unused) document.warn('open', figure.element);
  return regions.filter((region) => region.length > 0);
}
