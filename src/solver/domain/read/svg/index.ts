import type { PlaneDomain } from '../../../types.js';
import type { Box, Ring } from '../../curves/curve.js';
import { boxOf, longestSide, pathData } from '../../curves/ring.js';
import { invalidDomain } from '../../wording.js';
import { combineFigures } from './combine.js';
import { SvgDocument } from './document.js';
import { Drawing } from './drawing.js';
import { pageOf } from './viewport.js';

/** A shape may pass the page's edge by this share of the page, as rounded numbers make it, without a warning. */
const PAGE_SLACK = 1e-3;

/** The region that an SVG drawing covers, in its physical unit if it has one. Nothing in it is run or fetched. */
export function readSvg(text: string): PlaneDomain {
  const document = new SvgDocument(text);
  const drawing = new Drawing(document);
  const page = document.at(document.root, () => pageOf(drawing.declared(document.root)));
  const outline = combineFigures(drawing.figuresOf(page), document);
  if (outline.length === 0) {
    const advice = 'The SVG has no visible shape with an area. Draw a filled shape or a closed outline.';
    throw invalidDomain([advice, ...document.warnings()].join(' '));
  }
  if (page.box && overhangs(outline, page.box)) document.warn('overhang');
  const warnings = document.warnings();
  return { path: pathData(outline), yDown: true, unit: page.unit, ...(warnings.length > 0 && { warnings }) };
}

function overhangs(outline: Ring[], page: Box): boolean {
  return boxOf(outline).some((edge, i) => (i < 2 ? page[i] - edge : edge - page[i]) > PAGE_SLACK * longestSide(page));
}
