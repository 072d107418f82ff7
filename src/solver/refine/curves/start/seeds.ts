import { CheegerError } from '../../../core/errors.js';
import type { CellLoop } from '../../../geometry/loops.js';
import type { InnerBoundary } from '../boundary.js';
import { SEED_FILL, SEED_SAMPLES, SEED_SAMPLES_PER_CELL } from '../parameters.js';
import { Gaps, scatter } from './gaps.js';

/** Gives each of the k cells that has no loop a small disc in the widest gap. If there is none, all start as discs. */
export function seedMissingCells(loops: CellLoop[], k: number, boundary: InnerBoundary): CellLoop[] {
  const present = new Set(loops.map((loop) => loop.cell));
  if (present.size === k) return loops;
  const gaps = new Gaps(scatter(SEED_SAMPLES + SEED_SAMPLES_PER_CELL * k, boundary.region), loops, boundary);
  const seeded = [...loops];
  for (let cell = 0; cell < k; cell++) {
    if (present.has(cell)) continue;
    const seed = gaps.take(cell, SEED_FILL, 2 * boundary.clearance);
    if (seed) seeded.push(seed);
    else if (loops.length > 0) return seedMissingCells([], k, boundary);
    else throw new CheegerError('no-solution', `The domain is too thin to hold ${k} cells. Give it more width.`);
  }
  return seeded.sort((a, b) => a.cell - b.cell);
}
