// Reads the region that the outlines of an ASCII DXF drawing enclose. The steps: split the text into records
// (records.ts), collect layers, blocks and entities (drawing.ts), place the visible strokes (strokes.ts), and join and
// nest them as the strokes of an SVG drawing are (../outlines).
import { invalidDomain } from '../../core/messages.js';
import type { PlaneDomain } from '../../core/types.js';
import { pathData } from '../../domain/curves/ring.js';
import { fillRings, nonZero } from '../../domain/fill/fill.js';
import { encloseRegions } from '../outlines/enclose.js';
import { nestOutlines } from '../outlines/nest.js';
import { distinct } from '../outlines/unite.js';
import { parseDrawing } from './drawing.js';
import { visibleStrokes } from './strokes.js';
import { DxfWarnings } from './warnings.js';

/** For each value of $INSUNITS, the domain's unit, and the length of the drawing's unit in it. */
const UNITS = new Map<number, [unit: string | null, scale: number]>([
  [0, [null, 1]],
  [1, ['in', 1]],
  [2, ['ft', 1]],
  [3, ['ft', 5280]],
  [4, ['mm', 1]],
  [5, ['cm', 1]],
  [6, ['m', 1]],
  [7, ['km', 1]],
  [8, ['in', 1e-6]],
  [9, ['in', 1e-3]],
  [10, ['yd', 1]],
  [11, ['mm', 1e-7]],
  [12, ['mm', 1e-6]],
  [13, ['mm', 1e-3]],
  [14, ['m', 0.1]],
  [15, ['m', 10]],
  [16, ['m', 100]],
  // The US survey foot.
  [21, ['ft', 1 / 0.999998]],
]);

export async function readDxf(text: string): Promise<PlaneDomain> {
  const drawing = parseDrawing(text);
  const [unit, scale] = unitOf(drawing.unitCode);
  const recorded = new DxfWarnings();
  if (drawing.hasClips) recorded.add('clip');
  const strokes = visibleStrokes(drawing, [scale, 0, 0, scale, 0, 0], recorded);
  const { outlines, open, dividing } = await encloseRegions(strokes, (_, rings) => fillRings(rings, nonZero), false);
  for (const { entity } of open) recorded.add('open', entity);
  for (const { entity } of dividing) recorded.add('dividing', entity);
  const outline = nestOutlines([], distinct(outlines.map(({ region }) => region)), () => recorded.add('crossing'));

  const warnings = recorded.describe();
  if (outline.length === 0) {
    const problem =
      outlines.length > 0 ? 'has no area left between its outlines and their holes' : 'has no closed outline';
    throw invalidDomain(
      [`The DXF ${problem}. Draw one with lines, arcs, polylines or splines.`, ...warnings].join(' '),
    );
  }
  return { path: pathData(outline), yDown: false, unit, ...(warnings.length > 0 && { warnings }) };
}

function unitOf(code: number): [unit: string | null, scale: number] {
  const unit = UNITS.get(code);
  if (unit) return unit;
  throw invalidDomain(`The DXF has an unknown unit: $INSUNITS is ${code}. Save it in millimetres, metres or inches.`);
}
