import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf } from '../../domain/curves/ring.js';
import type { Box2 } from '../../geometry/box2.js';
import type { SvgDocument } from './document.js';
import { isPainted, isWhite } from './paint.js';
import { distinct, uniteRegions } from '../outlines/unite.js';
import { regionOf, type ShapeRegion, type RenderedShape } from './rendered-shape.js';
import { containsBox } from './viewport.js';

/** The outline of the domain: the union of the filled shapes, with the unfilled outlines as holes or further regions. */
export async function combineShapes(
  shapes: RenderedShape[],
  page: Box2 | undefined,
  document: SvgDocument,
): Promise<CurveRing[]> {
  const { filled, stroked, unpainted } = groupByPaint(shapes);
  const outlineReader = () => import('./outlines.js');
  let outlines =
    stroked.length > 0 ? await (await outlineReader()).outlinesOf(stroked, filled.length > 0, document) : [];
  // Invisible shapes are frames and guides, unless the drawing has nothing else.
  if (filled.length + outlines.length > 0) for (const { element } of unpainted) document.warn('unpainted', element);
  else outlines = await (await outlineReader()).outlinesOf(unpainted, false, document);

  const mayBeBackground = ({ shape, region }: ShapeRegion, i: number): boolean =>
    isWhite(shape.paint.fill) || (i === 0 && page !== undefined && containsBox(boxOf(region), page));
  const foreground =
    filled.length + outlines.length > 1 && filled.some(mayBeBackground)
      ? (await import('./background.js')).withoutBackground(filled, outlines.length > 0, page, document)
      : filled;
  const regions = distinct(foreground.map(({ region }) => region));
  if (outlines.length === 0) return uniteRegions(regions);
  return (await outlineReader()).combineWithOutlines(regions, outlines, document);
}

function groupByPaint(shapes: RenderedShape[]) {
  const filled: ShapeRegion[] = [];
  const stroked: RenderedShape[] = [];
  const unpainted: RenderedShape[] = [];
  for (const shape of shapes) {
    if (isPainted(shape.paint, 'fill')) {
      const region = regionOf(shape, 'fill-rule');
      if (region.length > 0) filled.push({ shape, region });
      else if (isLine(shape)) stroked.push(shape);
    } else (isPainted(shape.paint, 'stroke') ? stroked : unpainted).push(shape);
  }
  return { filled, stroked, unpainted };
}

/** Whether a shape is open and encloses no area, as a line with the default fill does. */
function isLine(shape: RenderedShape): boolean {
  return shape.subpaths.every(({ closed }) => !closed) && regionOf({ ...shape, clips: [] }, 'fill-rule').length === 0;
}
