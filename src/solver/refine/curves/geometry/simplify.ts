import { closedLoop, type Loop } from './loop.js';

/** Two corners that turn by more than this together, as a tangent, stay apart. */
const MAX_MERGED_TURN = 0.2;

/**
 * A ring of walls with fewer corners, whose solid side only grows. A bay is closed where its mouth is narrower than
 * `mouth`, since an outline could hardly bulge into it. Slight reflex corners give way to the point where the walls
 * before and after them meet, which lies about `tolerance` off at most. The ring may come to cross others, or itself.
 */
export function simplify({ cell, points }: Loop, mouth: number, tolerance: number): Loop {
  const kept = new Float64Array(points.length);
  let end = 0;
  for (let i = 0; i < points.length; i += 2) {
    kept[end++] = points[i];
    kept[end++] = points[i + 1];
    while (end >= 6 && (closeBay(kept, end - 6, mouth) || (end >= 8 && mergeCorners(kept, end - 8, tolerance)))) {
      end -= 2;
      kept[end - 2] = points[i];
      kept[end - 1] = points[i + 1];
    }
  }
  return closedLoop(cell, end >= 6 ? kept.subarray(0, end) : points);
}

/** Whether the second of the three corners from `at` can go. */
function closeBay(ring: Float64Array, at: number, mouth: number): boolean {
  const x = ring[at + 4] - ring[at];
  const y = ring[at + 5] - ring[at + 1];
  return (ring[at + 2] - ring[at]) * y <= (ring[at + 3] - ring[at + 1]) * x && x * x + y * y < mouth * mouth;
}

/** Whether the third of the four corners from `at` can go. If so, the second has moved to stand for both. */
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
