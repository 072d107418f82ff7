import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { boxOf, pathData } from '../../domain/curves/ring.js';
import { combineFigures } from './combine.js';
import { SvgDocument } from './document.js';
import { Drawing } from './drawing.js';
import { encloses, pageOf } from './viewport.js';

/**
 * The region that an SVG drawing covers, in its physical unit if it has one. Nothing in it is run or fetched. The code
 * for entities, style sheets, clips, unfilled outlines and warnings is loaded only for a file that has them.
 */
export async function readSvg(text: string): Promise<PlaneDomain> {
  const document = await SvgDocument.of(text);
  const page = pageOf(document);
  const drawing = await Drawing.of(document);
  const outline = await combineFigures(drawing.figuresOn(page), page.box, document);
  if (outline.length > 0 && page.box && !encloses(page.box, boxOf(outline))) document.warn('overhang');
  const warnings = await document.warnings();
  if (outline.length === 0) {
    const advice = 'The SVG has no visible shape with an area. Draw a filled shape or a closed outline.';
    throw invalidDomain([advice, ...warnings].join(' '));
  }
  return { path: pathData(outline), yDown: true, unit: page.unit, ...(warnings.length > 0 && { warnings }) };
}
