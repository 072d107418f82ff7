// A partition as a planar graph of the borders between its cells. Three borders meet at a junction, and one ends at
// each node on a wall.
import { reversePoints } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';

/** Nodes are told apart by identity. Their positions are the first and last points of their borders. */
export interface NetworkNode {
  /** On a wall: which ring, and the arc length along it. */
  wall?: { ring: number; at: number };
  /** At a fixed node that keeps a border off a wall (necks.ts): the wall's inward normal. */
  contact?: Vec2;
}

export interface Border {
  from: NetworkNode;
  to: NetworkNode;
  /** The cells on either side. */
  left: number;
  right: number;
  /** x, y, x, y… In a periodic box a border is never cut, so two borders may meet a whole period apart. */
  points: number[];
}

export interface BorderNetwork {
  borders: Border[];
  /** For each ring of walls, the cell along it, in case no border ends on it. */
  wallCells: number[];
}

export function startOf({ points }: Border): Vec2 {
  return [points[0], points[1]];
}

export function endOf({ points }: Border): Vec2 {
  return [points[points.length - 2], points[points.length - 1]];
}

export function reverseBorder({ from, to, left, right, points }: Border): Border {
  return { from: to, to: from, left: right, right: left, points: reversePoints(points) };
}

export function polylineLength(points: number[]): number {
  let length = 0;
  for (let i = 2; i < points.length; i += 2)
    length += Math.sqrt((points[i] - points[i - 2]) ** 2 + (points[i + 1] - points[i - 1]) ** 2);
  return length;
}

export function bordersAtNodes(borders: Border[]): Map<NetworkNode, Border[]> {
  const incident = new Map<NetworkNode, Border[]>();
  const add = (node: NetworkNode, border: Border): unknown =>
    incident.get(node)?.push(border) ?? incident.set(node, [border]);
  for (const border of borders) {
    add(border.from, border);
    add(border.to, border);
  }
  return incident;
}

/** The border, reversed if need be so that it starts at this node. */
export function leaving(border: Border, node: NetworkNode): Border {
  return border.from === node ? border : reverseBorder(border);
}
