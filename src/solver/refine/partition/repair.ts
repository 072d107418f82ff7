import { isWrapping } from '../../geometry/loops.js';
import { translatePoints } from '../../geometry/polygon.js';
import { clipToWalls } from './crossings.js';
import { traceCycles, type BoundaryCycle, type DirectedBorder } from './cycles.js';
import {
  bordersAtNodes,
  endOf,
  leaving,
  polylineLength,
  reverseBorder,
  startOf,
  type Border,
  type BorderNetwork,
} from './network.js';
import { heuristics, MAX_FRAGMENT_AREA, MAX_REPAIR_PASSES } from './parameters.js';
import type { PartitionWalls } from './walls.js';

/** Clips the borders to the walls, and relabels them until each cycle bounds one cell. Gives nothing if that fails. */
export function repairNetwork(
  network: BorderNetwork,
  walls: PartitionWalls,
  cellArea: number,
): BorderNetwork | undefined {
  let borders = clipToWalls(join(network.borders), walls);
  const wallCells = [...network.wallCells];
  for (let pass = 0; pass < MAX_REPAIR_PASSES; pass++) {
    const cycles = traceCycles({ borders, wallCells }, walls);
    if (!cycles) return undefined;
    const changed = relabel(cycles, heuristics.absorbFragments ? MAX_FRAGMENT_AREA * cellArea : 0);
    for (const { path } of cycles.flatMap(({ sides }) => sides))
      if (path.to.wall) wallCells[path.to.wall.ring] = path.left;
    if (!changed) return { borders, wallCells };
    borders = join(borders.filter(({ left, right }) => left !== right));
  }
  return undefined;
}

/**
 * Gives each cycle one cell, and each fragment to the neighbour across its longest border. Tells whether any changed.
 */
function relabel(cycles: BoundaryCycle[], fragmentArea: number): boolean {
  const largest = new Map<number, number>();
  // A cycle that wraps round a periodic box encloses no area by itself, and is never a fragment.
  const sized = cycles.map((cycle) => ({
    cell: cycle.cell,
    sides: cycle.sides,
    area: isWrapping(cycle) ? Number.MAX_VALUE : cycle.area,
  }));
  for (const { cell, area } of sized) largest.set(cell, Math.max(area, largest.get(cell) ?? 0));
  const touched = new Set<Border>();
  for (const { cell, area, sides } of sized.filter((cycle) => cycle.sides.length).sort((a, b) => a.area - b.area)) {
    const { path } = sides.reduce((a, b) => (polylineLength(b.path.points) > polylineLength(a.path.points) ? b : a));
    const isFragment = area >= 0 && area < fragmentArea && area < (largest.get(cell) ?? 0);
    const owner = isFragment ? path.right : path.left;
    // Two neighbours that changed at once could merely swap.
    if (sides.every((side) => side.path.left === owner) || sides.some(({ border }) => touched.has(border))) continue;
    for (const side of sides) {
      touched.add(side.border);
      assign(side, owner);
    }
  }
  return touched.size > 0;
}

function assign({ border, forward, path }: DirectedBorder, cell: number): void {
  border[forward ? 'left' : 'right'] = cell;
  path.left = cell;
}

/** Joins borders at each node of degree two. */
function join(borders: Border[]): Border[] {
  const incident = bordersAtNodes(borders);
  const unused = new Set(borders);
  const extend = (start: Border): Border => {
    const whole = { ...start, points: [...start.points] };
    for (;;) {
      const there = incident.get(whole.to) ?? [];
      const next = there.length === 2 ? there.find((border) => unused.has(border)) : undefined;
      if (!next) return whole;
      unused.delete(next);
      const onward = leaving(next, whole.to);
      const [[endX, endY], [startX, startY]] = [endOf(whole), startOf(onward)];
      whole.points.push(...translatePoints(onward.points.slice(2), [endX - startX, endY - startY]));
      whole.to = onward.to;
    }
  };
  const joined: Border[] = [];
  for (const border of unused) {
    unused.delete(border);
    joined.push(extend(reverseBorder(extend(border))));
  }
  return joined;
}
