import type { Vec2 } from '../../../geometry/vector.js';
import type { Fence } from '../geometry/fence.js';
import { freeRadius, groupByCell, logRatios, measureCells, type Loop } from '../geometry/loop.js';
import { toOutlines } from '../geometry/outline.js';
import { Gaps, scatter } from '../start/gaps.js';
import type { Trials } from './leap.js';

/** In radii of free arcs: the least disc that grows, and how far from the walls to look for room for one. */
const MIN_ROOM = 1.1;
const OFFSETS = [1.3, 2.5];
const SEED_SHARE = 0.98;
const RANDOM_SPOTS = 100;
const SPOTS_PER_RING = 100;
const TRIAL_ROUNDS = 12;

/** For α > 1 a cell may gain from rooms that it cannot grow into. This sows discs in them, for the worst-off cell. */
export async function sowRooms(trials: Trials): Promise<void> {
  const { fence, alpha, loops } = trials;
  if (alpha <= 1 || fence.region.convex || fence.period) return;
  const ratios = logRatios(loops, null, alpha);
  const cell = ratios.indexOf(Math.max(...ratios));
  const radius = freeRadius(measureCells(loops, null)[cell], alpha);
  const offshore = OFFSETS.flatMap((offset) => offTheWalls(fence, offset * radius));
  const gaps = new Gaps([...scatter(RANDOM_SPOTS, fence.region), ...offshore], loops, fence);
  const seeds: Loop[] = [];
  for (let seed; (seed = gaps.take(cell, SEED_SHARE, MIN_ROOM * radius));) seeds.push(seed);
  if (seeds.length > 0) await trials.attempt([...loops, ...seeds], TRIAL_ROUNDS);
}

/** For α > 1 cells share out the rooms. This gives a piece of another cell to the worst-off one, if that evens them. */
export async function handOverRooms(trials: Trials): Promise<void> {
  const { fence, alpha } = trials;
  if (alpha <= 1 || fence.period) return;
  for (let before: Loop[] | undefined; before !== trials.loops;) {
    const loops = (before = trials.loops);
    const ratios = logRatios(loops, null, alpha);
    const cell = ratios.indexOf(Math.max(...ratios));
    const pieces = toOutlines(loops, null).flatMap(({ pieces }) => pieces.slice(1));
    for (const rings of pieces.reverse()) {
      const given = loops.map((loop) => (rings.includes(loop.points) ? { ...loop, cell } : loop));
      if (trials.promises(given) && (await trials.attempt(groupByCell(given).flat(), TRIAL_ROUNDS))) break;
    }
  }
}

/** Points at this distance from the middles of some walls of each ring. */
function offTheWalls({ walls }: Fence, distance: number): Vec2[] {
  const { x, y, ex, ey, length } = walls;
  const points: Vec2[] = [];
  let first = 0;
  for (const ring of walls.loops) {
    const count = ring.points.length / 2;
    for (let i = first; i < first + count; i += Math.ceil(count / SPOTS_PER_RING)) {
      const out = distance / length[i];
      points.push([x[i] + ex[i] / 2 + out * ey[i], y[i] + ey[i] / 2 - out * ex[i]]);
    }
    first += count;
  }
  return points;
}
