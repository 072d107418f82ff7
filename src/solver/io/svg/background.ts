import type { CurveRing } from '../../domain/curves/curve.js';
import { boxOf, signedArea } from '../../domain/curves/ring.js';
import type { Box2 } from '../../geometry/box2.js';
import type { SvgDocument } from './document.js';
import { isPainted, isWhite } from './paint.js';
import type { ShapeRegion } from './rendered-shape.js';
import { containsBox } from './viewport.js';

/** A region counts as a rectangle if it covers this fraction of its bounding box. */
const MIN_BOX_FRACTION = 0.999;

/** Removes white backgrounds, and warns of shapes that count as filled but may be meant as holes or backgrounds. */
export function withoutBackground(
  filled: ShapeRegion[],
  hasOutlines: boolean,
  page: Box2 | undefined,
  document: SvgDocument,
): ShapeRegion[] {
  const isAllWhite = ({ shape: { paint } }: ShapeRegion): boolean =>
    isWhite(paint.fill) && (!isPainted(paint, 'stroke') || isWhite(paint.stroke));
  // A drawing that is all white is meant for a dark page.
  if (!hasOutlines && filled.every(isAllWhite)) return filled;
  const kept = filled.filter((candidate) => {
    const isBackground = isAllWhite(candidate) && fillsPage(candidate.region, page);
    if (isWhite(candidate.shape.paint.fill))
      document.warn(isBackground ? 'whiteBackground' : 'white', candidate.shape.element);
    return !isBackground;
  });
  if (kept.length > 1 && fillsPage(kept[0].region, page)) document.warn('background', kept[0].shape.element);
  return kept;
}

function fillsPage(region: CurveRing[], page: Box2 | undefined): boolean {
  if (!page || region.length > 1) return false;
  const box = boxOf(region);
  return containsBox(box, page) && signedArea(region[0]) > MIN_BOX_FRACTION * (box[2] - box[0]) * (box[3] - box[1]);
}
