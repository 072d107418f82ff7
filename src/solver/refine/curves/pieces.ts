// Which pieces and holes a cell keeps.
import {
  groupByCell,
  isHole,
  isWrapping,
  measureCell,
  measureLoop,
  nestHoles,
  pointLocator,
  type CellLoop,
  type LoopMeasures,
} from '../../geometry/loops.js';
import { inwardOffset, type InnerBoundary } from './boundary.js';
import { cellLogRatio } from './cells.js';

/** Fills every hole that holds no wall and no other cell: that shortens the perimeter and adds area. */
export function fillEmptyHoles(loops: CellLoop[], { walls, period }: InnerBoundary): CellLoop[] {
  const holes = loops.filter(isHole);
  if (holes.length === 0) return loops;
  // A hole may overlap its contents a little, so one vertex of those would not tell.
  const probes = [...loops, ...walls.loops].flatMap(({ cell, points }) =>
    [0, 1, 2, 3].map((quarter) => {
      const at = 2 * Math.floor((quarter * points.length) / 8);
      return { cell, x: points[at], y: points[at + 1] };
    }),
  );
  const filled = new Set<CellLoop>();
  for (const hole of holes) {
    const locate = pointLocator([hole.points], period);
    const isWithin = ({ points }: CellLoop): boolean => Boolean(locate(points[0], points[1]));
    if (probes.some(({ cell, x, y }) => cell !== hole.cell && locate(x, y))) continue;
    for (const loop of loops) if (loop === hole || isWithin(loop)) filled.add(loop);
  }
  return loops.filter((loop) => !filled.has(loop));
}

/** A hole for each obstacle that a cell covers. */
export function holesAroundObstacles(loops: CellLoop[], boundary: InnerBoundary): CellLoop[] {
  const { obstacles } = boundary;
  if (obstacles.length === 0) return [];
  return groupByCell(loops).flatMap((own, cell) =>
    nestHoles(own).flatMap((rings) => {
      const locate = pointLocator(rings);
      return obstacles
        .filter(({ points }) => locate(points[0], points[1]))
        .map((obstacle) => inwardOffset(obstacle, cell, boundary));
    }),
  );
}

/**
 * Removes each piece without which its cell has a lower ratio, the least compact first. Only pieces shorter than
 * `maxPerimeter` are considered.
 */
export function removeUnprofitablePieces(
  loops: CellLoop[],
  alpha: number,
  boundary: InnerBoundary,
  maxPerimeter = (cell: LoopMeasures): number => cell.perimeter,
): CellLoop[] {
  const { period } = boundary;
  const useful = groupByCell(loops).flatMap((own) => {
    if (own.length === 1) return own;
    const limit = maxPerimeter(measureCell(own, period));
    const pieces = own
      .map((loop) => ({ loop, ...measureLoop(loop) }))
      .filter(({ loop, area, perimeter }) => !isWrapping(loop) && area >= 0 && perimeter < limit)
      .sort((a, b) => a.area / a.perimeter - b.area / b.perimeter);
    let kept = own;
    for (const { loop } of pieces) {
      const locate = pointLocator([loop.points], period);
      const rest = kept.filter((other) => other !== loop && !locate(other.points[0], other.points[1]));
      const [before, after] = [kept, rest].map((some) => cellLogRatio(measureCell(some, period), alpha));
      if (after <= before) kept = rest;
    }
    return kept;
  });
  return useful.length < loops.length ? fillEmptyHoles(useful, boundary) : loops;
}
