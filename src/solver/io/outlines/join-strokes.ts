import type { Curve, CurveRing } from '../../domain/curves/curve.js';
import { parsePath } from '../../domain/curves/parse-path.js';
import { boxOf, reverseCurves } from '../../domain/curves/ring.js';
import { PointSnapper } from '../../domain/fill/point-snapper.js';
import { longestSide } from '../../geometry/box2.js';
import type { Vec2 } from '../../geometry/vector.js';
import { sum } from '../../numerics/scalars.js';

export interface StrokeLoop {
  ring: CurveRing;
  /** The indices of the strokes that it is made of. */
  strokes: number[];
}

/**
 * Joins open strokes end to end into closed loops, since CAD programs write an outline as separate segments. Duplicate
 * and dangling strokes are removed. Loops pass only through points at which exactly two ends meet, except that a stroke
 * may always return to its own start.
 */
export function joinStrokes(strokes: Curve[][], tolerance: number): StrokeLoop[] {
  if (!(tolerance > 0 && tolerance < Infinity)) return [];
  const points = new PointSnapper(tolerance);
  // Stroke i has the ends 2i and 2i + 1, so end ^ 1 is the opposite end, and end >> 1 is the stroke.
  const pointOf = strokes.flatMap((curves) =>
    [curves[0].pointAt(0), curves[curves.length - 1].pointAt(1)].map((end) => points.add(end)),
  );
  const endsAt = points.points.map(() => new Set<number>());
  const loops: StrokeLoop[] = [];
  const midpoints = new PointSnapper(tolerance);
  const seenKeys = new Set<string>();
  strokes.forEach((curves, stroke) => {
    const [from, to] = [pointOf[2 * stroke], pointOf[2 * stroke + 1]];
    const key = `${Math.min(from, to)} ${Math.max(from, to)} ${midpoints.add(meanPoint(curves))}`;
    if (from === to) {
      if (isClosedLoop(curves)) loops.push({ ring: weld([curves]), strokes: [stroke] });
    } else if (!seenKeys.has(key)) for (const end of [2 * stroke, 2 * stroke + 1]) endsAt[pointOf[end]].add(end);
    seenKeys.add(key);
  });
  removeDangling(endsAt, pointOf);

  // Follow the strokes from each start, and keep the walks that return to it.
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
    const oriented = entries.map((end) => (end % 2 === 0 ? strokes[end >> 1] : reverseCurves(strokes[end >> 1])));
    loops.push({ ring: weld(oriented), strokes: entries.map((end) => end >> 1) });
  }
  return loops;
}

/** Whether a stroke with coincident ends is a loop, and not merely short. */
function isClosedLoop(curves: Curve[]): boolean {
  const [{ x0, y0 }, { x1, y1 }] = [curves[0], curves[curves.length - 1]];
  return Math.hypot(x1 - x0, y1 - y0) < longestSide(boxOf([curves])) / 2;
}

/** A mean point that does not depend on the stroke's direction. */
function meanPoint(curves: Curve[]): Vec2 {
  const midpoints = curves.map((curve) => curve.pointAt(0.5));
  return [sum(midpoints.map(([x]) => x)) / curves.length, sum(midpoints.map(([, y]) => y)) / curves.length];
}

/** Repeatedly removes each stroke with an end that meets no other, such as a dimension line. */
function removeDangling(endsAt: Set<number>[], pointOf: number[]): void {
  const pending = [...endsAt];
  for (let ends; (ends = pending.pop());) {
    if (ends.size !== 1) continue;
    const [dangling] = ends;
    const others = endsAt[pointOf[dangling ^ 1]];
    ends.clear();
    others.delete(dangling ^ 1);
    pending.push(others);
  }
}

/** Moves the start of each stroke to the exact end of the one before it. */
function weld(oriented: Curve[][]): CurveRing {
  return oriented.flatMap(([first, ...rest], i) => {
    const { x1, y1 } = oriented.at(i - 1)?.at(-1) as Curve;
    const redrawn =
      first.x0 === x1 && first.y0 === y1 ? [first] : parsePath(`M${x1} ${y1}${first.pathCommands()}`)[0]?.curves;
    return [...(redrawn ?? []), ...rest];
  });
}
