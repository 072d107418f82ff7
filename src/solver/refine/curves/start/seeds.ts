import { CheegerError } from '../../../core/errors.js';
import type { Fence } from '../geometry/fence.js';
import type { Loop } from '../geometry/loop.js';
import { Gaps, scatter } from './gaps.js';

const MIN_SPOTS = 400;
const SPOTS_PER_CELL = 4;
/** A seed's radius, as a share of the room about it. */
const SEED_SHARE = 0.4;

/** Gives each of the k cells that has no loop a small disc in the widest gap. If there is none, all start as discs. */
export function seedMissingCells(loops: Loop[], k: number, fence: Fence): Loop[] {
  const present = new Set(loops.map((loop) => loop.cell));
  if (present.size === k) return loops;
  const gaps = new Gaps(scatter(MIN_SPOTS + SPOTS_PER_CELL * k, fence.region), loops, fence);
  const seeded = [...loops];
  for (let cell = 0; cell < k; cell++) {
    if (present.has(cell)) continue;
    const seed = gaps.take(cell, SEED_SHARE, 2 * fence.clearance);
    if (seed) seeded.push(seed);
    else if (loops.length > 0) return seedMissingCells([], k, fence);
    else throw new CheegerError('no-solution', `The domain is too thin to hold ${k} cells. Give it more width.`);
  }
  return seeded.sort((a, b) => a.cell - b.cell);
}
