import type { Box, Ring } from '../../domain/curves/curve.js';
import { boxOf, signedArea } from '../../domain/curves/ring.js';
import type { SvgDocument } from './document.js';
import type { Area } from './figure.js';
import { isPainted, isWhite } from './paint.js';
import { encloses } from './viewport.js';

/** A region is a rectangle if it has this share of its bounding box. */
const RECTANGULAR = 0.999;

/** Leaves out white backgrounds, and warns of the shapes that count as filled though they may not look it. */
export function withoutPaper(
  solids: Area[],
  hasOutlines: boolean,
  page: Box | undefined,
  document: SvgDocument,
): Area[] {
  const isBlank = ({ figure: { paint } }: Area): boolean =>
    isWhite(paint.fill) && (!isPainted(paint, 'stroke') || isWhite(paint.stroke));
  // A drawing all in white is made for a dark page.
  if (!hasOutlines && solids.every(isBlank)) return solids;
  const shapes = solids.filter((solid) => {
    const isPaper = isBlank(solid) && fillsPage(solid.region, page);
    if (isWhite(solid.figure.paint.fill)) document.warn(isPaper ? 'paper' : 'white', solid.figure.element);
    return !isPaper;
  });
  if (shapes.length > 1 && fillsPage(shapes[0].region, page)) document.warn('background', shapes[0].figure.element);
  return shapes;
}

function fillsPage(region: Ring[], page: Box | undefined): boolean {
  if (!page || region.length > 1) return false;
  const box = boxOf(region);
  return encloses(box, page) && signedArea(region[0]) > RECTANGULAR * (box[2] - box[0]) * (box[3] - box[1]);
}
