import { Edges } from '../geometry/edges.js';
import type { Fence } from '../geometry/fence.js';
import { measureLoop, type Loop } from '../geometry/loop.js';

/** How finely one cell is drawn. */
export interface Fineness {
  /** The radius of its free arcs. */
  radius: number;
  /** The angle that one edge of a free arc spans. */
  angle: number;
}

interface Touch {
  corner: number;
  /** The length of loop before it. */
  along: number;
  distance: number;
  /** How far other vertices are to keep from it. */
  spacing: number;
}

/**
 * A pin keeps other vertices this share of an edge away. A fine outline shows reliably which corners it touches, so
 * there the share falls, to so many angles, and a corner counts from this share of the spacing away.
 */
const PIN_SPACING = 0.3;
const PIN_SPACING_IN_ANGLES = 16;
const MIN_TOLERANCE = 0.018;
/** A corner that turns by less than this share of what the loop turns at a vertex is part of a smooth wall. */
const SHARPNESS = 0.6;
/** Two corners that turn by more than this together are the end of a wall. */
const TIP_TURN = 2.5;

/**
 * Puts a vertex on each sharp reflex corner that the loop touches. The best outline has a kink there, and an edge
 * that lay across it would cost in proportion to its length, not to its cube. `pins` holds those vertices, in order.
 */
export function pinToCorners(loop: Loop, fineness: Fineness, fence: Fence): { pinned: Loop; pins: Set<number> } {
  const pins = new Set<number>();
  if (fence.region.convex || fence.period) return { pinned: loop, pins };
  const edges = new Edges([loop], null);
  const { perimeter } = measureLoop(loop);
  const touches = thinOut(findTouches(edges, fineness, fence), perimeter);
  const isClear = (along: number, touch?: Touch): boolean =>
    !touch || apart(along, touch.along, perimeter) > touch.spacing;
  const points: number[] = [];
  const taken = new Set<number>();
  for (let i = 0, along = 0, t = 0; i < edges.count; i++) {
    if (isClear(along, touches.at(t - 1)) && isClear(along, touches[t % touches.length]))
      points.push(edges.x[i], edges.y[i]);
    along += edges.length[i];
    for (; t < touches.length && touches[t].along <= along; t++) {
      for (const corner of tipAt(touches[t], fence)) {
        if (taken.has(corner)) continue;
        taken.add(corner);
        pins.add(points.length / 2);
        points.push(fence.walls.x[corner], fence.walls.y[corner]);
      }
    }
  }
  return { pinned: { ...loop, points: Float64Array.from(points) }, pins };
}

/**
 * The corners that lie within the sag of an edge from the loop, and turn by more than `angle`. Under a long edge a
 * slighter turn matters too: it may be the rim of a shallow bay that no vertex has found.
 */
function findTouches(edges: Edges, { radius, angle }: Fineness, { walls, turns, clearance }: Fence): Touch[] {
  const { ex, ey, length, next } = edges;
  const touches: Touch[] = [];
  for (let i = 0, along = 0; i < edges.count; along += length[i++]) {
    const spacing = Math.min(PIN_SPACING, PIN_SPACING_IN_ANGLES * angle) * Math.min(length[i], radius * angle);
    const tolerance = spacing * Math.max(angle / 2, MIN_TOLERANCE) + 2 * clearance;
    const found = walls.near(edges, i, tolerance);
    if (found.count === 0) continue;
    const mattering = Math.min(angle, 2 * angle * ((radius * angle) / length[i]) ** 2);
    const leastTurn = Math.max(mattering, -SHARPNESS * Math.min(edges.turn(i), edges.turn(next[i])));
    for (let at = 0; at < found.count; at++) {
      const corner = found.edge[at];
      if (turns[corner] < leastTurn || !walls.faces(corner, ey[i], -ex[i])) continue;
      const x = walls.x[corner] - edges.x[i];
      const y = walls.y[corner] - edges.y[i];
      const share = Math.max(0, Math.min(1, (x * ex[i] + y * ey[i]) / length[i] ** 2));
      const distance = Math.sqrt((x - share * ex[i]) ** 2 + (y - share * ey[i]) ** 2);
      if (distance < tolerance) touches.push({ corner, along: along + share * length[i], distance, spacing });
    }
  }
  return touches;
}

/** The corners to pin for a touch, in the loop's order. The end of a thin wall has two, closer than pins may be. */
function tipAt({ corner, spacing }: Touch, { walls, turns }: Fence): number[] {
  for (const first of [corner, walls.previous[corner]]) {
    const second = walls.next[first];
    const isTip = Math.min(turns[first], turns[second]) > 0 && turns[first] + turns[second] > TIP_TURN;
    if (isTip && walls.length[first] < spacing) return [second, first];
  }
  return [corner];
}

/** Of touches that crowd each other, keeps the closest to the loop. Gives them in order along it. */
function thinOut(touches: Touch[], perimeter: number): Touch[] {
  const crowd = (a: Touch, b: Touch): boolean =>
    a.corner === b.corner || apart(a.along, b.along, perimeter) <= Math.min(a.spacing, b.spacing);
  const kept: Touch[] = [];
  for (const touch of touches.sort((a, b) => a.along - b.along)) {
    const last = kept.at(-1);
    if (!last || !crowd(last, touch)) kept.push(touch);
    else if (touch.distance < last.distance) kept[kept.length - 1] = touch;
  }
  const [first, last] = [kept[0], kept[kept.length - 1]];
  if (first !== last && crowd(first, last)) kept.splice(first.distance < last.distance ? -1 : 0, 1);
  return kept;
}

function apart(a: number, b: number, perimeter: number): number {
  return Math.min(Math.abs(a - b), perimeter - Math.abs(a - b));
}
