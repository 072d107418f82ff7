// Reads the region that an SVG drawing covers. The steps: parse the XML and its styles (document.ts), set up the
// outermost viewport (viewport.ts), collect the visible shapes (render-tree.ts), and combine their regions (combine.ts).
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { boxOf, pathData } from '../../domain/curves/ring.js';
import type { Box2 } from '../../geometry/box2.js';
import { combineShapes } from './combine.js';
import { SvgDocument } from './document.js';
import { SvgRenderTree } from './render-tree.js';
import { containsBox, pageOf } from './viewport.js';

/**
 * The domain is in the drawing's physical unit, if it has one. Nothing in the file is run or fetched. The code for
 * entities, style sheets, clips, unfilled outlines and warnings is loaded only for a file that has them.
 */
export async function readSvg(text: string): Promise<PlaneDomain> {
  const document = await SvgDocument.of(text);
  const page = pageOf(document);
  const renderer = await SvgRenderTree.of(document);
  const outline = await combineShapes(renderer.shapesOn(page), page.box, document);
  if (outline.length > 0 && page.box && !containsBox(page.box, boxOf(outline))) document.warn('overflow');
  const warnings = await document.warnings();
  if (outline.length === 0) {
    const advice = 'The SVG has no visible shape with an area. Draw a filled shape or a closed outline.';
    throw invalidDomain([advice, ...warnings].join(' '));
  }
  const { unit, box, pixelsPerUnit } = page;
  return {
    path: pathData(outline),
    yDown: true,
    unit,
    ...(box && { page: { viewBox: toViewBox(box), pixelsPerUnit } }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Rounds off the error of the conversion through pixels. */
function toViewBox([minX, minY, maxX, maxY]: Box2): Box2 {
  return [minX, minY, maxX - minX, maxY - minY].map((value) => Number(value.toPrecision(14))) as Box2;
}
