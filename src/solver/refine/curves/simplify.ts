import { closedLoop, type CellLoop } from '../../geometry/loops.js';
import { MAX_MERGED_TURN } from './parameters.js';

/**
 * One-sided polygon simplification: the domain only shrinks. A concavity is closed where its opening is narrower than
 * `maxOpening`, since a cell could hardly enter it. Two slight reflex corners are replaced by the point where the walls
 * before and after them meet, within about `tolerance`. The ring may come to cross others, or itself.
 */
export function simplifyWalls({ cell, points }: CellLoop, maxOpening: number, tolerance: number): CellLoop {
  const kept = new Float64Array(points.length);
  let end = 0;
  for (let i = 0; i < points.length; i += 2) {
    kept[end++] = points[i];
    kept[end++] = points[i + 1];
    while (
      end >= 6 &&
      (canCloseConcavity(kept, end - 6, maxOpening) || (end >= 8 && mergeCorners(kept, end - 8, tolerance)))
    ) {
      end -= 2;
      kept[end - 2] = points[i];
      kept[end - 1] = points[i + 1];
    }
  }
  return closedLoop(cell, end >= 6 ? kept.subarray(0, end) : points);
}

/** Whether the second of the three corners from `at` can be removed. */
function canCloseConcavity(ring: Float64Array, at: number, maxOpening: number): boolean {
  const x = ring[at + 4] - ring[at];
  const y = ring[at + 5] - ring[at + 1];
  return (ring[at + 2] - ring[at]) * y <= (ring[at + 3] - ring[at + 1]) * x && x * x + y * y < maxOpening * maxOpening;
}

/** Whether the third of the four corners from `at` can be removed. If so, moves the second to stand for both. */
function mergeCorners(ring: Float64Array, at: number, tolerance: number): boolean {
  const ax = ring[at + 2] - ring[at];
  const ay = ring[at + 3] - ring[at + 1];
  const bx = ring[at + 4] - ring[at + 2];
  const by = ring[at + 5] - ring[at + 3];
  const cx = ring[at + 6] - ring[at + 4];
  const cy = ring[at + 7] - ring[at + 5];
  const [first, second, both] = [ax * by - ay * bx, bx * cy - by * cx, ax * cy - ay * cx];
  const turn = both / (ax * cx + ay * cy);
  if (!(first > 0 && second > 0 && both > 0 && turn > 0 && turn < MAX_MERGED_TURN)) return false;
  if (Math.sqrt(bx * bx + by * by) * turn > 4 * tolerance) return false;
  ring[at + 2] += (ax * second) / both;
  ring[at + 3] += (ay * second) / both;
  return true;
}
