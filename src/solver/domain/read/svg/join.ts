import type { Curve, Ring } from '../../curves/curve.js';
import { parsePath } from '../../curves/parse-path.js';
import { boxOf, longestSide, reverseCurves } from '../../curves/ring.js';
import { PointSet } from '../../fill/point-set.js';

/** Ends that are closer than this share of all the strokes' extent meet: files round their numbers. */
const GAP = 1e-4;

export interface Loop {
  ring: Ring;
  /** The indices of the strokes that it is made of. */
  strokes: number[];
}

/**
 * The loops that open strokes form end to end, which is how CAD programs write an outline. Where three or more ends
 * meet, only a stroke that returns to its own start is closed.
 */
export function joinStrokes(strokes: Curve[][]): Loop[] {
  const tolerance = GAP * longestSide(boxOf(strokes));
  if (!(tolerance > 0 && tolerance < Infinity)) return [];
  const points = new PointSet(tolerance);
  // Stroke i has the ends 2i and 2i + 1.
  const pointOf = strokes.flatMap((curves) =>
    [curves[0].pointAt(0), curves[curves.length - 1].pointAt(1)].map((end) => points.add(end)),
  );
  const endsAt = points.points.map((): number[] => []);
  const loops: Loop[] = [];
  strokes.forEach((curves, stroke) => {
    if (pointOf[2 * stroke] === pointOf[2 * stroke + 1]) loops.push({ ring: weld([curves]), strokes: [stroke] });
    else for (const end of [2 * stroke, 2 * stroke + 1]) endsAt[pointOf[end]].push(end);
  });

  const seen = new Set(loops.flatMap((loop) => loop.strokes));
  for (let first = 0; first < strokes.length; first++) {
    const entries: number[] = [];
    let entry: number | undefined = 2 * first;
    while (entry !== undefined && !seen.has(entry >> 1)) {
      seen.add(entry >> 1);
      entries.push(entry);
      const exit: number = entry ^ 1;
      const ends: number[] = endsAt[pointOf[exit]];
      entry = ends.length === 2 ? ends[0] + ends[1] - exit : undefined;
    }
    if (entries.length === 0 || entry !== 2 * first) continue;
    const runs = entries.map((end) => (end % 2 === 0 ? strokes[end >> 1] : reverseCurves(strokes[end >> 1])));
    loops.push({ ring: weld(runs), strokes: entries.map((end) => end >> 1) });
  }
  return loops;
}

/** Starts each run exactly where the one before it ends, by drawing its first curve again from there. */
function weld(runs: Curve[][]): Ring {
  return runs.flatMap(([first, ...rest], i) => {
    const { x1, y1 } = runs.at(i - 1)?.at(-1) as Curve;
    const redrawn =
      first.x0 === x1 && first.y0 === y1 ? [first] : parsePath(`M${x1} ${y1}${first.commands()}`)[0]?.curves;
    return [...(redrawn ?? []), ...rest];
  });
}
