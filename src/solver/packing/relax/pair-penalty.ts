// The pairs' part of the overlap penalty: the innermost loop of every search. Both functions return Σ overlap², add the
// gradient of half of it to `gradient`, and add each ball's overlaps to `overlaps`.
import type { NeighbourList } from '../neighbour-list.js';
import type { PackingProblem } from '../problem.js';

/** Added to a distance before dividing by it, so that coincident centres have a gradient of 0. */
const MIN_DISTANCE = 1e-300;

/** For a plane domain with walls. */
export function accumulatePlanePairs(
  { gap }: PackingProblem,
  { count, pairs }: NeighbourList,
  x: Float64Array,
  radii: Float64Array,
  gradient: Float64Array,
  overlaps: Float64Array,
): number {
  let squares = 0;
  for (let at = 0; at < 2 * count; at += 2) {
    const i = pairs[at];
    const j = pairs[at + 1];
    const a = i << 1;
    const b = j << 1;
    const dx = x[b] - x[a];
    const dy = x[b + 1] - x[a + 1];
    const square = dx * dx + dy * dy;
    const contactDistance = radii[i] + radii[j] + gap;
    if (square >= contactDistance * Math.abs(contactDistance)) continue;
    const distance = Math.sqrt(square);
    const overlap = contactDistance - distance;
    const factor = overlap / (distance + MIN_DISTANCE);
    squares += overlap * overlap;
    overlaps[i] += overlap;
    overlaps[j] += overlap;
    gradient[a] += factor * dx;
    gradient[a + 1] += factor * dy;
    gradient[b] -= factor * dx;
    gradient[b + 1] -= factor * dy;
  }
  return squares;
}

/** For any domain. */
export function accumulatePairs(
  { gap, dimension, region: { periodic } }: PackingProblem,
  { count, pairs, shifts }: NeighbourList,
  x: Float64Array,
  radii: Float64Array,
  gradient: Float64Array,
  overlaps: Float64Array,
): number {
  let squares = 0;
  for (let pair = 0; pair < count; pair++) {
    const i = pairs[2 * pair];
    const j = pairs[2 * pair + 1];
    const a = Math.imul(i, dimension);
    const b = Math.imul(j, dimension);
    let dx = x[b] - x[a];
    let dy = x[b + 1] - x[a + 1];
    let dz = dimension === 3 ? x[b + 2] - x[a + 2] : 0;
    if (periodic) {
      dx += shifts[3 * pair];
      dy += shifts[3 * pair + 1];
      dz += shifts[3 * pair + 2];
    }
    const square = dx * dx + dy * dy + dz * dz;
    const contactDistance = radii[i] + radii[j] + gap;
    if (square >= contactDistance * Math.abs(contactDistance)) continue;
    const distance = Math.sqrt(square);
    const overlap = contactDistance - distance;
    const factor = overlap / (distance + MIN_DISTANCE);
    squares += overlap * overlap;
    overlaps[i] += overlap;
    overlaps[j] += overlap;
    gradient[a] += factor * dx;
    gradient[a + 1] += factor * dy;
    gradient[b] -= factor * dx;
    gradient[b + 1] -= factor * dy;
    if (dimension === 3) {
      gradient[a + 2] += factor * dz;
      gradient[b + 2] -= factor * dz;
    }
  }
  return squares;
}
