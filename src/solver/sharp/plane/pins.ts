import { Edges } from './edges.js';
import type { Fence } from './fence.js';
import { measureLoop, type Loop } from './loop.js';
import type { Fineness } from './resample.js';

interface Touch {
  corner: number;
  /** The length of loop before it. */
  along: number;
  distance: number;
}

/** Pins keep this share of a free edge's length from each other. */
const PIN_SPACING = 0.25;
/** On a short loop, such as one round an islet, they keep only this share of the loop. */
const PIN_SHARE = 1 / 24;

/**
 * Puts a vertex on each sharp reflex corner that the loop touches. The best outline has a kink there, and an edge
 * that lay across it would cost in proportion to its length, not to its cube. `pins` holds those vertices, in order.
 */
export function pinToCorners(loop: Loop, fineness: Fineness, fence: Fence): { pinned: Loop; pins: Set<number> } {
  const pins = new Set<number>();
  if (fence.region.convex || fence.period) return { pinned: loop, pins };
  const edges = new Edges([loop], null);
  const { perimeter } = measureLoop(loop);
  const spacing = Math.min(PIN_SPACING * fineness.radius * fineness.angle, PIN_SHARE * perimeter);
  const touches = thinOut(findTouches(edges, fineness.angle, spacing, fence), spacing, perimeter);
  const isClear = (along: number, touch?: Touch): boolean => !touch || apart(along, touch.along, perimeter) > spacing;
  const points: number[] = [];
  for (let i = 0, along = 0, t = 0; i < edges.count; i++) {
    if (isClear(along, touches.at(t - 1)) && isClear(along, touches[t % touches.length]))
      points.push(edges.x[i], edges.y[i]);
    along += edges.length[i];
    for (; t < touches.length && touches[t].along <= along; t++) {
      pins.add(points.length / 2);
      points.push(fence.walls.x[touches[t].corner], fence.walls.y[touches[t].corner]);
    }
  }
  return { pinned: { ...loop, points: Float64Array.from(points) }, pins };
}

/** The corners that turn by more than `angle` and lie within the sag of an edge from the loop. */
function findTouches(edges: Edges, angle: number, spacing: number, { walls, turns, clearance }: Fence): Touch[] {
  const { ex, ey, length } = edges;
  const tolerance = (spacing * angle) / 2 + 2 * clearance;
  const touches: Touch[] = [];
  for (let i = 0, along = 0; i < edges.count; along += length[i++]) {
    const found = walls.near(edges, i, tolerance);
    for (let at = 0; at < found.count; at++) {
      const corner = found.edge[at];
      if (turns[corner] < angle || walls.dx[corner] * ey[i] - walls.dy[corner] * ex[i] > 0) continue;
      const x = walls.x[corner] - edges.x[i];
      const y = walls.y[corner] - edges.y[i];
      const share = Math.max(0, Math.min(1, (x * ex[i] + y * ey[i]) / length[i] ** 2));
      const distance = Math.sqrt((x - share * ex[i]) ** 2 + (y - share * ey[i]) ** 2);
      if (distance < tolerance) touches.push({ corner, along: along + share * length[i], distance });
    }
  }
  return touches;
}

/** Of touches that crowd each other, keeps the closest to the loop. Gives them in order along it. */
function thinOut(touches: Touch[], spacing: number, perimeter: number): Touch[] {
  const kept: Touch[] = [];
  for (const touch of touches.sort((a, b) => a.along - b.along)) {
    const last = kept.at(-1);
    if (!last || (touch.along - last.along > spacing && touch.corner !== last.corner)) kept.push(touch);
    else if (touch.distance < last.distance) kept[kept.length - 1] = touch;
  }
  const [first, last] = [kept[0], kept[kept.length - 1]];
  if (first !== last && (apart(first.along, last.along, perimeter) <= spacing || first.corner === last.corner))
    kept.splice(first.distance < last.distance ? -1 : 0, 1);
  return kept;
}

function apart(a: number, b: number, perimeter: number): number {
  return Math.min(Math.abs(a - b), perimeter - Math.abs(a - b));
}
