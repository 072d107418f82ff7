import type { Box, Ring } from '../../domain/curves/curve.js';
import { boxOf } from '../../domain/curves/ring.js';
import type { SvgDocument } from './document.js';
import { distinct, regionOf, uniteRegions, type Area, type Figure } from './figure.js';
import { isPainted, isWhite } from './paint.js';
import { encloses } from './viewport.js';

/** The outline of the domain: the filled figures united, and the unfilled outlines nested with them. */
export async function combineFigures(figures: Figure[], page: Box | undefined, document: SvgDocument): Promise<Ring[]> {
  let solids: Area[] = [];
  const stroked: Figure[] = [];
  const unpainted: Figure[] = [];
  for (const figure of figures) {
    if (isPainted(figure.paint, 'fill')) {
      const region = regionOf(figure, 'fill-rule');
      if (region.length > 0) solids.push({ figure, region });
      else if (isLine(figure)) stroked.push(figure);
    } else (isPainted(figure.paint, 'stroke') ? stroked : unpainted).push(figure);
  }

  const mayBePaper = ({ figure, region }: Area, i: number): boolean =>
    isWhite(figure.paint.fill) || (i === 0 && page !== undefined && encloses(boxOf(region), page));
  const outlineReader = () => import('./outlines.js');
  let outlines = stroked.length > 0 ? (await outlineReader()).outlinesOf(stroked, document) : [];
  // Shapes that cannot be seen are frames and guides, unless they are all there is.
  if (solids.length + outlines.length > 0) for (const { element } of unpainted) document.warn('unpainted', element);
  else outlines = (await outlineReader()).outlinesOf(unpainted, document);

  if (solids.length + outlines.length > 1 && solids.some(mayBePaper))
    solids = (await import('./paper.js')).withoutPaper(solids, outlines.length > 0, page, document);
  const regions = distinct(solids.map(({ region }) => region));
  return outlines.length > 0 ? (await outlineReader()).cutOut(regions, outlines, document) : uniteRegions(regions);
}

/** A line has the default fill, but no area to show for it. */
function isLine(figure: Figure): boolean {
  return figure.subpaths.every(({ closed }) => !closed) && regionOf({ ...figure, cuts: [] }, 'fill-rule').length === 0;
}
