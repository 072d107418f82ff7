import { without } from './fence.js';
import type { Trials } from './leap.js';
import { freeRadius, groupByCell, locator, measureCell, measureLoop } from './loop.js';

/** An island is an islet if its shore is shorter than so many radii of free arcs. */
const LONGEST_SHORE = 1;
const TRIAL_ROUNDS = 8;

/**
 * An outline that grows catches on islets, though a hole round each would cost less. This lets the cells spread as if
 * the islets were not there, and then opens the holes.
 */
export async function passIslets(trials: Trials): Promise<void> {
  const { fence, loops, alpha } = trials;
  const radius = Math.max(...groupByCell(loops).map((own) => freeRadius(measureCell(own, fence.period), alpha)));
  const islets = fence.islands.filter((island) => measureLoop(island).perimeter < LONGEST_SHORE * radius);
  const holes = loops.filter((loop) => measureLoop(loop).area < 0).map(({ points }) => locator([points], null));
  if (islets.every(({ points }) => holes.some((locate) => locate(points[0], points[1])))) return;
  const spread = await trials.roam(without(islets, fence));
  if (spread) await trials.attempt(spread, TRIAL_ROUNDS);
}
