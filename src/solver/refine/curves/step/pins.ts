import { LoopEdges } from '../../../geometry/loop-edges.js';
import { measureLoop, withPoints, type CellLoop } from '../../../geometry/loops.js';
import type { InnerBoundary } from '../boundary.js';
import {
  heuristics,
  MIN_PIN_SHARPNESS,
  MIN_PIN_TOLERANCE,
  MIN_TIP_TURN,
  PIN_SPACING,
  PIN_SPACING_IN_ANGLES,
} from '../parameters.js';

/** How finely one cell is discretised. */
export interface CellResolution {
  /** The radius of its free arcs. */
  radius: number;
  /** The angle that one edge of a free arc spans. */
  angle: number;
}

interface CornerContact {
  corner: number;
  /** The arc length along the loop. */
  along: number;
  distance: number;
  /** How far other vertices are to keep from it. */
  spacing: number;
}

/**
 * Puts a vertex on each sharp reflex corner that the loop touches. The optimum has a kink there, and an edge across it
 * would cause an error linear in its length, not cubic. `pins` holds those vertices, in order.
 */
export function pinToCorners(
  loop: CellLoop,
  resolution: CellResolution,
  boundary: InnerBoundary,
): { edges: LoopEdges; pins: Set<number> } {
  const pins = new Set<number>();
  const edges = new LoopEdges([loop]);
  if (!heuristics.pinCorners || boundary.region.convex || boundary.period) return { edges, pins };
  const { perimeter } = measureLoop(loop);
  const contacts = mergeNearby(findCornerContacts(edges, resolution, boundary), perimeter);
  if (contacts.length === 0) return { edges, pins };
  const isClear = (along: number, contact?: CornerContact): boolean =>
    !contact || distanceAlong(along, contact.along, perimeter) > contact.spacing;
  const points: number[] = [];
  const taken = new Set<number>();
  for (let i = 0, along = 0, t = 0; i < edges.count; i++) {
    if (isClear(along, contacts.at(t - 1)) && isClear(along, contacts[t % contacts.length]))
      points.push(edges.x[i], edges.y[i]);
    along += edges.length[i];
    for (; t < contacts.length && contacts[t].along <= along; t++) {
      for (const corner of cornersToPin(contacts[t], boundary)) {
        if (taken.has(corner)) continue;
        taken.add(corner);
        pins.add(points.length / 2);
        points.push(boundary.walls.x[corner], boundary.walls.y[corner]);
      }
    }
  }
  return { edges: new LoopEdges([withPoints(loop, new Float64Array(points))]), pins };
}

/**
 * The corners that lie within the sagitta of an edge from the loop, and turn by more than `angle`. Under a long edge a
 * smaller turn counts too: it may begin a shallow concavity that no vertex has entered.
 */
function findCornerContacts(
  edges: LoopEdges,
  { radius, angle }: CellResolution,
  { walls, turns, clearance }: InnerBoundary,
): CornerContact[] {
  const { ex, ey, length, next } = edges;
  const contacts: CornerContact[] = [];
  for (let i = 0, along = 0; i < edges.count; along += length[i++]) {
    const spacing = Math.min(PIN_SPACING, PIN_SPACING_IN_ANGLES * angle) * Math.min(length[i], radius * angle);
    const tolerance = spacing * Math.max(angle / 2, MIN_PIN_TOLERANCE) + 2 * clearance;
    const found = walls.near(edges, i, tolerance);
    if (found.count === 0) continue;
    const significantTurn = Math.min(angle, 2 * angle * ((radius * angle) / length[i]) ** 2);
    for (let at = 0; at < found.count; at++) {
      const corner = found.edge[at];
      if (turns[corner] < significantTurn || !walls.faces(corner, ey[i], -ex[i])) continue;
      if (turns[corner] < -MIN_PIN_SHARPNESS * Math.min(edges.turn(i), edges.turn(next[i]))) continue;
      const x = walls.x[corner] - edges.x[i];
      const y = walls.y[corner] - edges.y[i];
      const fraction = Math.max(0, Math.min(1, (x * ex[i] + y * ey[i]) / length[i] ** 2));
      const distance = Math.sqrt((x - fraction * ex[i]) ** 2 + (y - fraction * ey[i]) ** 2);
      if (distance < tolerance) contacts.push({ corner, along: along + fraction * length[i], distance, spacing });
    }
  }
  return contacts;
}

/** The corners to pin for a contact, in the loop's order. The end of a thin wall has two, closer than pins may be. */
function cornersToPin({ corner, spacing }: CornerContact, { walls, turns }: InnerBoundary): number[] {
  for (const first of [corner, walls.previous[corner]]) {
    const second = walls.next[first];
    const isTip = Math.min(turns[first], turns[second]) > 0 && turns[first] + turns[second] > MIN_TIP_TURN;
    if (isTip && walls.length[first] < spacing) return [second, first];
  }
  return [corner];
}

/** Of contacts that are too close together, keeps the nearest to the loop. Gives them in order along it. */
function mergeNearby(contacts: CornerContact[], perimeter: number): CornerContact[] {
  const areClose = (a: CornerContact, b: CornerContact): boolean =>
    a.corner === b.corner || distanceAlong(a.along, b.along, perimeter) <= Math.min(a.spacing, b.spacing);
  const kept: CornerContact[] = [];
  for (const contact of contacts.sort((a, b) => a.along - b.along)) {
    const last = kept.at(-1);
    if (!last || !areClose(last, contact)) kept.push(contact);
    else if (contact.distance < last.distance) kept[kept.length - 1] = contact;
  }
  const [first, last] = [kept[0], kept[kept.length - 1]];
  if (first !== last && areClose(first, last)) kept.splice(first.distance < last.distance ? -1 : 0, 1);
  return kept;
}

function distanceAlong(a: number, b: number, perimeter: number): number {
  return Math.min(Math.abs(a - b), perimeter - Math.abs(a - b));
}
