// Closes the gaps that rounding leaves where strokes meet, so that an exact arrangement finds their junctions.
import type { Curve, CurveRing } from '../../domain/curves/curve.js';
import { LineSegment } from '../../domain/curves/line.js';
import { CurveTree } from '../../domain/curves/tree.js';
import { PointSnapper } from '../../domain/fill/point-snapper.js';
import { distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';

/** An end that falls short of a curve is extended by this multiple of the gap, so that it crosses at a slant too. */
const EXTENSION = 10;

export interface SnappedStroke {
  curves: Curve[];
  /** Whether either end meets another stroke or a ring. */
  isAttached: boolean;
}

/** Moves each end to a corner or another end nearby, or else extends it across a curve nearby. */
export function snapStrokes(strokes: Curve[][], rings: CurveRing[], tolerances: number[]): SnappedStroke[] {
  const corners = [...rings, ...strokes.map((curves) => curves.slice(1))].flat().map((curve) => curve.pointAt(0));
  const ends = strokes.flatMap((curves) => [curves[0].pointAt(0), curves[curves.length - 1].pointAt(1)]);
  const unmatched = snapEnds(ends, corners, tolerances);
  const moved = strokes.map((curves, i) => withEnds(curves, ends[2 * i], ends[2 * i + 1]));

  const tree = new CurveTree([...moved, ...rings]);
  const strokeOf = moved.flatMap((curves, stroke) => curves.map(() => stroke));
  const reach = Math.max(...tolerances);
  return moved.map((curves, stroke) => {
    const gaps = [2 * stroke, 2 * stroke + 1].map((end) =>
      unmatched.has(end) ? distanceToCurves(tree, ends[end], reach, (curve) => strokeOf[curve] !== stroke) : 0,
    );
    const [before, after] = [curves[0], curves[curves.length - 1]].map((curve, t) =>
      gaps[t] > 0 && gaps[t] < reach ? [tangentExtension(curve, t, EXTENSION * gaps[t])] : [],
    );
    return { curves: [...before, ...curves, ...after], isAttached: Math.min(...gaps) < reach };
  });
}

/** Moves the ends in place, and returns the indices of those that meet nothing. */
function snapEnds(ends: Vec2[], corners: Vec2[], tolerances: number[]): Set<number> {
  const unmatched = new Set(ends.keys());
  for (const tolerance of tolerances) {
    const snapper = new PointSnapper(tolerance);
    for (const point of [...corners, ...ends.filter((_, end) => !unmatched.has(end))]) snapper.add(point);
    const fixed = snapper.points.length;
    const firstEndAt = new Map<number, number>();
    for (const end of unmatched) {
      const point = snapper.add(ends[end]);
      ends[end] = snapper.points[point];
      if (point < fixed || firstEndAt.has(point)) {
        unmatched.delete(end);
        unmatched.delete(firstEndAt.get(point) ?? end);
      } else firstEndAt.set(point, end);
    }
  }
  return unmatched;
}

/** A short curve whose ends are snapped together becomes a point, and not a small loop. */
function withEnds(curves: Curve[], start: Vec2, end: Vec2): Curve[] {
  const last = curves.length - 1;
  return curves.map((curve, i) => {
    if (i > 0 && i < last) return curve;
    const [from, to] = [i === 0 ? start : curve.pointAt(0), i === last ? end : curve.pointAt(1)];
    return distanceBetween(from, to) > 0 ? curve.subcurve(0, 1, from, to) : new LineSegment(...from, ...to);
  });
}

/** The distance to the nearest curve that counts, or `reach` if none is nearer. */
function distanceToCurves(tree: CurveTree, [x, y]: Vec2, reach: number, counts: (curve: number) => boolean): number {
  const query = {
    x,
    y,
    reach,
    visit(index: number): void {
      if (!counts(index)) return;
      const curve = tree.curves[index];
      query.reach = Math.min(query.reach, distanceBetween(curve.pointAt(curve.nearest(x, y)), [x, y]));
    },
  };
  tree.visitNear(query);
  return query.reach;
}

/** The line that leads along the tangent into the start of a curve (t = 0), or out of its end (t = 1). */
function tangentExtension(curve: Curve, t: number, length: number): Curve {
  const [[x, y], [vx, vy]] = [curve.pointAt(t), curve.velocityAt(t)];
  const step = length / (Math.hypot(vx, vy) || 1);
  return t === 0
    ? new LineSegment(x - step * vx, y - step * vy, x, y)
    : new LineSegment(x, y, x + step * vx, y + step * vy);
}
