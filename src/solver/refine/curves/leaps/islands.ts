import { Edges } from '../geometry/edges.js';
import { without } from '../geometry/fence.js';
import { freeRadius, locator, measureCells, measureLoop, type Loop } from '../geometry/loop.js';
import { holesForIslands } from '../pieces.js';
import type { Trials } from './leap.js';

// Lengths of shore, in radii of free arcs: islands that are tried all at once, and the largest that is tried alone.
const ISLET_SHORE = 1;
const LONGEST_SHORE = 8;
/** An island this near to an outline, in radii, holds it back. */
const TOUCHING = 0.05;
const TRIAL_ROUNDS = 4;

/**
 * An outline that grows catches on islands, though a hole round one may cost less than the bay before it. This lets
 * the cells spread as if an island were not there, and then opens the hole.
 */
export async function passIslands(trials: Trials): Promise<void> {
  const { fence, alpha } = trials;
  if (fence.islands.length === 0) return;
  const radius = Math.max(...measureCells(trials.loops, null).map((size) => freeRadius(size, alpha)));
  const within = (radii: number): Loop[] =>
    fence.islands.filter((island) => measureLoop(island).perimeter < radii * radius);
  const pass = async (islands: Loop[]): Promise<void> => {
    const spread = await trials.roam(without(islands, fence));
    if (spread) await trials.attempt([...spread, ...holesForIslands(spread, fence)], TRIAL_ROUNDS);
  };
  const islets = within(ISLET_SHORE);
  if (islets.length > 1 && holdingBack(islets, trials.loops, radius).length > 0) await pass(islets);
  for (const island of holdingBack(within(LONGEST_SHORE), trials.loops, radius)) await pass([island]);
}

/** The islands that one cell touches from outside. */
function holdingBack(islands: Loop[], loops: Loop[], radius: number): Loop[] {
  const edges = new Edges(loops, null);
  const holes = loops.filter((loop) => measureLoop(loop).area < 0).map(({ points }) => locator([points], null));
  return islands.filter((island) => {
    if (holes.some((locate) => locate(island.points[0], island.points[1]))) return false;
    const shore = new Edges([island], null);
    const cells = new Set<number>();
    for (let i = 0; i < shore.count; i++) {
      const found = edges.near(shore, i, TOUCHING * radius);
      for (let at = 0; at < found.count; at++) cells.add(edges.cell[found.edge[at]]);
    }
    return cells.size === 1;
  });
}
