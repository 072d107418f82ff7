// Which cell of one layout becomes which cell of the next.
import type { Coroutine } from '../solver/core/scheduler.js';
import { squaredDistance, type Period } from '../solver/geometry/periodic.js';
import type { CellShapes } from './scene.js';

/** The match of a cell that is new. */
export const NO_MATCH = -1;

/** With more cells than this, the greedy matching is not improved, since a sweep takes k² steps. */
const MAX_IMPROVED_CELLS = 300;
const MAX_SWEEPS = 8;

/**
 * For each cell of `to`, the index of a cell of `from`. Cells that continuation has kept in order match by index.
 * Otherwise this approximates the assignment with the least sum of squared distances: greedily, then by 2-opt swaps.
 */
export function* matchCells(from: CellShapes, to: CellShapes, period: Period): Coroutine<number[]> {
  const cost = (cell: number, match: number): number =>
    match === NO_MATCH || cell >= to.centres.length
      ? 0
      : squaredDistance(to.centres[cell], from.centres[match], period);
  const byIndex = to.centres.map((_, cell) => (cell < from.centres.length ? cell : NO_MATCH));
  const isNear = (match: number, cell: number): boolean =>
    match === NO_MATCH || cost(cell, match) <= (from.radii[match] + to.radii[cell]) ** 2 / 4;
  if (byIndex.every(isNear)) return byIndex;

  const unmatched = new Set(from.centres.keys());
  const matches: number[] = [];
  for (const cell of to.centres.keys()) {
    let best = NO_MATCH;
    for (const match of unmatched) if (best === NO_MATCH || cost(cell, match) < cost(cell, best)) best = match;
    unmatched.delete(best);
    matches.push(best);
    yield;
  }
  // The cells that vanish take part in the swaps at no cost.
  matches.push(...unmatched);
  for (let sweep = 0; sweep < MAX_SWEEPS && matches.length <= MAX_IMPROVED_CELLS; sweep++) {
    if (!(yield* improveBySwaps(matches, cost))) break;
  }
  return matches.slice(0, to.centres.length);
}

function* improveBySwaps(matches: number[], cost: (cell: number, match: number) => number): Coroutine<boolean> {
  let improved = false;
  for (let a = 0; a < matches.length; a++) {
    for (let b = 0; b < a; b++) {
      if (cost(a, matches[b]) + cost(b, matches[a]) >= cost(a, matches[a]) + cost(b, matches[b])) continue;
      [matches[a], matches[b]] = [matches[b], matches[a]];
      improved = true;
    }
    yield;
  }
  return improved;
}
