// Which pieces and holes a cell keeps.
import { lining, type Fence } from './geometry/fence.js';
import {
  groupByCell,
  locator,
  logRatio,
  measureCell,
  measureLoop,
  wraps,
  type Loop,
  type Size,
} from './geometry/loop.js';
import { toOutlines } from './geometry/outline.js';

/** Fills every hole that holds no wall and no other cell: that shortens the perimeter and adds area. */
export function fillEmptyHoles(loops: Loop[], { walls, period }: Fence): Loop[] {
  const obstacles = [...loops, ...walls.loops];
  const filled = new Set<Loop>();
  for (const hole of loops.filter((loop) => !wraps(loop) && measureLoop(loop).area < 0)) {
    const locate = locator([hole.points], period);
    const isWithin = ({ points }: Loop): boolean => Boolean(locate(points[0], points[1]));
    // A hole may cut a little into what it holds, so one vertex of that would not tell.
    const reachesIn = ({ points }: Loop): boolean =>
      [0, 1, 2, 3].some((quarter) => {
        const at = 2 * Math.floor((quarter * points.length) / 8);
        return locate(points[at], points[at + 1]);
      });
    if (obstacles.some((other) => other.cell !== hole.cell && reachesIn(other))) continue;
    for (const loop of loops) if (loop === hole || isWithin(loop)) filled.add(loop);
  }
  return loops.filter((loop) => !filled.has(loop));
}

/** A hole for each island of the domain that lies inside a cell. */
export function holesForIslands(loops: Loop[], fence: Fence): Loop[] {
  const { islands } = fence;
  if (islands.length === 0) return [];
  return toOutlines(loops, null).flatMap(({ pieces }, cell) =>
    pieces.flatMap((rings) => {
      const locate = locator(rings, null);
      return islands.filter(({ points }) => locate(points[0], points[1])).map((island) => lining(island, cell, fence));
    }),
  );
}

/**
 * Drops each piece without which its cell has a lower ratio, the least compact first. `longest` limits the
 * perimeter of the pieces that are weighed, given the size of their cell.
 */
export function dropIdlePieces(
  loops: Loop[],
  alpha: number,
  fence: Fence,
  longest = (cell: Size): number => cell.perimeter,
): Loop[] {
  const { period } = fence;
  const useful = groupByCell(loops).flatMap((own) => {
    if (own.length === 1) return own;
    const limit = longest(measureCell(own, period));
    const pieces = own
      .map((loop) => ({ loop, ...measureLoop(loop) }))
      .filter(({ loop, area, perimeter }) => !wraps(loop) && area >= 0 && perimeter < limit)
      .sort((a, b) => a.area / a.perimeter - b.area / b.perimeter);
    let kept = own;
    for (const { loop } of pieces) {
      const locate = locator([loop.points], period);
      const rest = kept.filter((other) => other !== loop && !locate(other.points[0], other.points[1]));
      const [before, after] = [kept, rest].map((some) => logRatio(measureCell(some, period), alpha));
      if (after <= before) kept = rest;
    }
    return kept;
  });
  return useful.length < loops.length ? fillEmptyHoles(useful, fence) : loops;
}
