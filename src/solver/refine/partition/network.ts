// A partition as the curves between its cells. Three curves meet at a junction, and one at each end on a wall.
import type { Vec2 } from '../../geometry/vector.js';

/** Where curves end. Nodes are told apart by identity; their places are the ends of the curves' points. */
export interface Node {
  /** On a wall: which ring, and how far along it. */
  wall?: { ring: number; at: number };
}

export interface Curve {
  from: Node;
  to: Node;
  /** The cells on either side. */
  left: number;
  right: number;
  /** x, y, x, y… In a periodic box a curve is never cut, so two curves may meet a whole period apart. */
  points: number[];
}

export interface Network {
  curves: Curve[];
  /** For each ring of walls, the cell along it, in case no curve ends on it. */
  wallCells: number[];
}

export function startOf({ points }: Curve): Vec2 {
  return [points[0], points[1]];
}

export function endOf({ points }: Curve): Vec2 {
  return [points[points.length - 2], points[points.length - 1]];
}

export function reversed({ from, to, left, right, points }: Curve): Curve {
  const backward = points.map((_, i) => points[points.length - 2 - i + 2 * (i % 2)]);
  return { from: to, to: from, left: right, right: left, points: backward };
}

export function moved(points: number[], by: Vec2): number[] {
  return points.map((value, i) => value + by[i % 2]);
}

export function lengthOf(points: number[]): number {
  let length = 0;
  for (let i = 2; i < points.length; i += 2)
    length += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
  return length;
}

/** The signed area of the polygon that the points close. */
export function areaOf(points: number[]): number {
  const [x, y] = points;
  let twice = 0;
  for (let i = 4; i < points.length; i += 2)
    twice += (points[i - 2] - x) * (points[i + 1] - y) - (points[i - 1] - y) * (points[i] - x);
  return twice / 2;
}

export function curvesAt(curves: Curve[]): Map<Node, Curve[]> {
  const meeting = new Map<Node, Curve[]>();
  for (const curve of curves) {
    for (const node of [curve.from, curve.to]) meeting.set(node, [...(meeting.get(node) ?? []), curve]);
  }
  return meeting;
}

/** The curve, turned if need be so that it starts at this node. */
export function leaving(curve: Curve, node: Node): Curve {
  return curve.from === node ? curve : reversed(curve);
}
