import type { Outline } from '../../core/shape.js';
import { sum } from '../../numerics/scalars.js';
import { anyCross } from './crossings.js';
import { enclosingCycle, type BoundaryCycle } from './cycles.js';
import { polylineLength, type Border } from './network.js';
import type { PartitionWalls } from './walls.js';

/** Relative to a cell's share. */
const AREA_TOLERANCE = 1e-6;

/** The cells of a network that lies within the walls, or nothing unless they have equal areas and do not overlap. */
export function outlinesOf(
  borders: Border[],
  cycles: BoundaryCycle[],
  walls: PartitionWalls,
  k: number,
): Outline[] | undefined {
  const byCell = Array.from({ length: k }, (): BoundaryCycle[] => []);
  for (const cycle of cycles) byCell[cycle.cell].push(cycle);
  const equal = byCell.every(
    (own) => Math.abs((k * sum(own.map(({ area }) => area))) / walls.area - 1) < AREA_TOLERANCE,
  );
  const mixed = cycles.some(({ cell, sides }) => sides.some(({ path }) => path.left !== cell));
  if (
    !equal ||
    mixed ||
    anyCross([...borders.map(({ points }) => points), ...cycles.flatMap(({ cuts }) => cuts.slice(1))], walls)
  ) {
    return undefined;
  }

  const holders = new Map(cycles.filter(({ area }) => area < 0).map((hole) => [hole, enclosingCycle(hole, cycles)]));
  if ([...holders].some(([hole, holder]) => holder?.cell !== hole.cell)) return undefined;
  return byCell.map((own) => ({
    pieces: own
      .filter(({ area }) => area > 0)
      .map((outer) =>
        [outer, ...own.filter((hole) => holders.get(hole) === outer)].map(({ points }) => Float64Array.from(points)),
      ),
    cutLength: sum(own.flatMap(({ cuts }) => cuts.map(polylineLength))),
  }));
}
