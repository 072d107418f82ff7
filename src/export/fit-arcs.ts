// Fits circular arcs to polylines. The free boundaries of Cheeger cells and of partitions are circular, so few suffice.
import type { Curve } from '../solver/domain/curves/curve.js';

/** A vertex, and the bulge of the arc that starts at it: tan(sweep / 4), positive anticlockwise, and 0 for a line. */
export type ArcVertex = [x: number, y: number, bulge: number];

/** Up to a quarter turn, one cubic Bézier curve follows an arc to 0.03% of its radius. */
const MAX_SWEEP = Math.PI / 2;

/**
 * Arcs between some of the points, the first and the last among them, that stay within `tolerance` of the polyline.
 * Each arc is extended greedily, by exponential search.
 */
export function fitArcs(points: number[][], tolerance: number): ArcVertex[] {
  const vertices: ArcVertex[] = [];
  const last = points.length - 1;
  for (let start = 0, end = 1; start < last; start = end++) {
    let bulge = 0;
    let limit = last + 1;
    while (end + 1 < limit) {
      const trial = limit > last ? Math.min(2 * end - start, last) : (end + limit) >> 1;
      const fitted = fitArc(points.slice(start, trial + 1), tolerance);
      if (fitted === undefined) limit = trial;
      else [end, bulge] = [trial, fitted];
    }
    vertices.push([points[start][0], points[start][1], bulge]);
  }
  return [...vertices, [points[last][0], points[last][1], 0]];
}

/** Points of the curve, both ends included, whose chords are within `tolerance` of it. */
export function flatten(curve: Curve, tolerance: number): number[][] {
  const count = Math.max(1, Math.ceil(Math.sqrt(curve.maxAcceleration / (8 * tolerance))));
  return Array.from({ length: count + 1 }, (_, i) => curve.pointAt(i / count));
}

/** The two control points of the cubic Bézier curve that has the arc's ends, end tangents and midpoint. */
export function controlPoints([x0, y0, bulge]: ArcVertex, [x1, y1]: ArcVertex): number[][] {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const [along, across] = [(1 - bulge * bulge) / 3, (2 * bulge) / 3];
  return [
    [x0 + along * dx + across * dy, y0 + along * dy - across * dx],
    [x1 - along * dx + across * dy, y1 - along * dy - across * dx],
  ];
}

/** The bulge of the chord, or else of the arc through the middle point, if that follows the polyline. */
function fitArc(points: number[][], tolerance: number): number | undefined {
  const [[ax, ay], [mx, my], [bx, by]] = [points[0], points[points.length >> 1], points[points.length - 1]];
  // By the inscribed angle theorem, the chords to and from any point of an arc turn by half its sweep.
  const turn = Math.atan2((mx - ax) * (by - my) - (my - ay) * (bx - mx), (mx - ax) * (bx - mx) + (my - ay) * (by - my));
  const halfSweep = [0, turn].find((angle) => 2 * Math.abs(angle) <= MAX_SWEEP && follows(points, angle, tolerance));
  return halfSweep && Math.tan(halfSweep / 2);
}

/** Whether the vertices and the edges' midpoints are near the arc between the ends. */
function follows(points: number[][], halfSweep: number, tolerance: number): boolean {
  const [[ax, ay], [bx, by]] = [points[0], points[points.length - 1]];
  const chord = Math.hypot(bx - ax, by - ay);
  const [sin, cos] = [Math.sin(halfSweep), Math.cos(halfSweep)];
  const isNear = (x: number, y: number): boolean => {
    const u = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / chord;
    const v = ((y - ay) * (bx - ax) - (x - ax) * (by - ay)) / chord;
    // The circle is n · p − κ |p|² / 2 = 0, with the normal n at the start. Near it, that is the signed distance.
    const distance = u * sin + v * cos - (sin / chord) * (u * u + v * v);
    return (
      Math.abs(distance) <= tolerance && Math.abs(u - chord / 2) <= chord / 2 + tolerance && Math.abs(v) < chord / 2
    );
  };
  return points.every(
    ([x, y], i) => !i || (isNear(x, y) && isNear((x + points[i - 1][0]) / 2, (y + points[i - 1][1]) / 2)),
  );
}
