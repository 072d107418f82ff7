import type { Curve, Ring } from '../../domain/curves/curve.js';
import { parsePath } from '../../domain/curves/parse-path.js';
import { boxOf, longestSide, reverseCurves } from '../../domain/curves/ring.js';
import { PointSet } from '../../domain/fill/point-set.js';
import type { Vec2 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';

export interface Loop {
  ring: Ring;
  /** The indices of the strokes that it is made of. */
  strokes: number[];
}

/**
 * The loops that open strokes form end to end, which is how CAD programs write an outline. Repeated strokes
 * and those that lead nowhere are left out. Where three or more ends still meet, only a stroke that returns to its own
 * start is closed.
 */
export function joinStrokes(strokes: Curve[][], tolerance: number): Loop[] {
  if (!(tolerance > 0 && tolerance < Infinity)) return [];
  const points = new PointSet(tolerance);
  // Stroke i has the ends 2i and 2i + 1.
  const pointOf = strokes.flatMap((curves) =>
    [curves[0].pointAt(0), curves[curves.length - 1].pointAt(1)].map((end) => points.add(end)),
  );
  const endsAt = points.points.map(() => new Set<number>());
  const loops: Loop[] = [];
  const middles = new PointSet(tolerance);
  const courses = new Set<string>();
  strokes.forEach((curves, stroke) => {
    const [from, to] = [pointOf[2 * stroke], pointOf[2 * stroke + 1]];
    const course = `${Math.min(from, to)} ${Math.max(from, to)} ${middles.add(middleOf(curves))}`;
    if (from === to) {
      if (returns(curves)) loops.push({ ring: weld([curves]), strokes: [stroke] });
    } else if (!courses.has(course)) for (const end of [2 * stroke, 2 * stroke + 1]) endsAt[pointOf[end]].add(end);
    courses.add(course);
  });
  dropLooseEnds(endsAt, pointOf);

  const seen = new Set<number>();
  for (let first = 0; first < strokes.length; first++) {
    if (!endsAt[pointOf[2 * first]].has(2 * first)) continue;
    const entries: number[] = [];
    let entry: number | undefined = 2 * first;
    while (entry !== undefined && !seen.has(entry >> 1)) {
      seen.add(entry >> 1);
      entries.push(entry);
      const exit: number = entry ^ 1;
      const ends: Set<number> = endsAt[pointOf[exit]];
      entry = ends.size === 2 ? sum(ends) - exit : undefined;
    }
    if (entries.length === 0 || entry !== 2 * first) continue;
    const runs = entries.map((end) => (end % 2 === 0 ? strokes[end >> 1] : reverseCurves(strokes[end >> 1])));
    loops.push({ ring: weld(runs), strokes: entries.map((end) => end >> 1) });
  }
  return loops;
}

/** The ends of a stroke may also be close only because it is short. */
function returns(curves: Curve[]): boolean {
  const [{ x0, y0 }, { x1, y1 }] = [curves[0], curves[curves.length - 1]];
  return Math.hypot(x1 - x0, y1 - y0) < longestSide(boxOf([curves])) / 2;
}

/** The same point whichever way the stroke runs. */
function middleOf(curves: Curve[]): Vec2 {
  const middles = curves.map((curve) => curve.pointAt(0.5));
  return [sum(middles.map(([x]) => x)) / curves.length, sum(middles.map(([, y]) => y)) / curves.length];
}

/** Takes out each stroke with an end that meets no other, such as a dimension line, until none is left. */
function dropLooseEnds(endsAt: Set<number>[], pointOf: number[]): void {
  const doubtful = [...endsAt];
  for (let ends; (ends = doubtful.pop());) {
    if (ends.size !== 1) continue;
    const [loose] = ends;
    const others = endsAt[pointOf[loose ^ 1]];
    ends.clear();
    others.delete(loose ^ 1);
    doubtful.push(others);
  }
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
