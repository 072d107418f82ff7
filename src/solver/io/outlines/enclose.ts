// The regions that the strokes of a drawing enclose: closed strokes, loops of open ones, and the faces among the rest.
import type { CurveRing } from '../../domain/curves/curve.js';
import { ringOf, type Subpath } from '../../domain/curves/parse-path.js';
import { boxOf } from '../../domain/curves/ring.js';
import { longestSide } from '../../geometry/box2.js';
import { joinStrokes } from './join-strokes.js';

/**
 * Two ends are joined if they are closer than this fraction of the open strokes' extent, since files round their numbers.
 * A wider gap is tried only on the strokes that are still open, because it would merge the two ends of a short stroke.
 */
const JOIN_TOLERANCES = [1e-8, 1e-4, 1e-3];

export interface EnclosedRegions<Stroke> {
  /** Each region, with one of the strokes around it. */
  outlines: { stroke: Stroke; region: CurveRing[] }[];
  /** The strokes that enclose nothing. */
  open: Stroke[];
  /** The strokes that have the same region on both sides, such as the common cut line of two parts. */
  dividing: Stroke[];
}

/** `fill` gives the region inside rings that a stroke is part of. `hasFills` says whether other shapes have an area. */
export async function encloseRegions<Stroke extends Subpath>(
  strokes: Stroke[],
  fill: (stroke: Stroke, rings: CurveRing[]) => CurveRing[],
  hasFills: boolean,
): Promise<EnclosedRegions<Stroke>> {
  const outlines: EnclosedRegions<Stroke>['outlines'] = [];
  const addOutline = (stroke: Stroke, rings: CurveRing[]): boolean => {
    const region = fill(stroke, rings);
    if (region.length > 0) outlines.push({ stroke, region });
    return region.length > 0;
  };
  for (const stroke of strokes) if (stroke.closed) addOutline(stroke, [ringOf(stroke)]);

  let open = strokes.filter(({ closed }) => !closed);
  const extent = longestSide(boxOf(open.map(({ curves }) => curves)));
  const tolerances = JOIN_TOLERANCES.map((fraction) => fraction * extent);
  for (const tolerance of tolerances) {
    const unused = new Set(open);
    for (const { ring, strokes: parts } of joinStrokes(
      open.map(({ curves }) => curves),
      tolerance,
    )) {
      if (ring.length > 0 && addOutline(open[parts[0]], [ring])) for (const part of parts) unused.delete(open[part]);
    }
    open = [...unused];
  }
  if (open.length === 0 || !(extent > 0 && extent < Infinity)) return { outlines, open, dividing: [] };

  const { regions, roles } = (await import('./faces.js')).enclosedFaces(
    open.map(({ curves }) => curves),
    outlines.map(({ region }) => region),
    { tolerances, isWholeDrawing: !hasFills && outlines.length === 0 },
  );
  for (const { stroke, rings } of regions) addOutline(open[stroke], rings);
  return {
    outlines,
    open: open.filter((_, i) => roles[i] === 'open'),
    dividing: open.filter((_, i) => roles[i] === 'dividing'),
  };
}
