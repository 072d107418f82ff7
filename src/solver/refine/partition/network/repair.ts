import { isWrapping } from '../../../geometry/loops.js';
import { translatePoints } from '../../../geometry/polygon.js';
import { clipToWalls } from './crossings.js';
import { borderCycles, withRingCycles, type BoundaryCycle, type HalfEdge } from './cycles.js';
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
import { heuristics, MAX_FRAGMENT_AREA, MAX_REPAIR_PASSES } from '../parameters.js';
import type { PartitionProblem } from '../problem.js';

/** A network within the walls, each of whose cycles bounds one cell. */
export interface RepairedNetwork extends BorderNetwork {
  cycles: BoundaryCycle[];
  /** Whether a wall cut a border, or a cycle went to another cell. */
  changed: boolean;
}

/**
 * Clips the borders to the walls, and relabels them until each cycle bounds one cell. A fragment is an extra piece of a
 * cell with less than `maxFragment` of its area, and goes to a neighbour. Gives nothing if that fails or a cell is lost.
 */
export function repairNetwork(
  network: BorderNetwork,
  { walls, areas }: PartitionProblem,
  maxFragment = heuristics.absorbFragments ? MAX_FRAGMENT_AREA : 0,
): RepairedNetwork | undefined {
  const joined = join(network.borders);
  let borders = clipToWalls(joined, walls);
  const clipped = borders.length !== joined.length || borders.some((border, i) => border !== joined[i]);
  const wallCells = [...network.wallCells];
  const fragmentAreas = areas.map((area) => maxFragment * area);
  for (let pass = 0; pass < MAX_REPAIR_PASSES; pass++) {
    const bordered = borderCycles(borders, walls);
    if (!bordered) return undefined;
    const relabelled = relabel(bordered, fragmentAreas);
    for (const { sides } of bordered) for (const { to, cell } of sides) if (to.wall) wallCells[to.wall.ring] = cell;
    if (!relabelled) {
      const cycles = withRingCycles(bordered, { borders, wallCells }, walls);
      const hasAllCells = new Set(cycles.map(({ cell }) => cell)).size === areas.length;
      return hasAllCells ? { borders, wallCells, cycles, changed: clipped || pass > 0 } : undefined;
    }
    borders = join(borders);
  }
  return undefined;
}

/** Gives each cycle one cell, and each fragment to the neighbour across its longest border. Tells whether any changed. */
function relabel(cycles: BoundaryCycle[], fragmentAreas: number[]): boolean {
  // A cycle that wraps round a periodic box encloses no area by itself, and is never a fragment.
  const sizeOf = (cycle: BoundaryCycle): number => (isWrapping(cycle) ? Number.MAX_VALUE : cycle.area);
  const largest = fragmentAreas.map(() => 0);
  for (const cycle of cycles) largest[cycle.cell] = Math.max(sizeOf(cycle), largest[cycle.cell]);
  const isFragment = (cycle: BoundaryCycle): boolean =>
    sizeOf(cycle) >= 0 && sizeOf(cycle) < Math.min(fragmentAreas[cycle.cell], largest[cycle.cell]);
  const faulty = cycles.filter((cycle) => isFragment(cycle) || cycle.sides.some(({ cell }) => cell !== cycle.cell));

  const touched = new Set<Border>();
  for (const cycle of faulty.sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const { sides } = cycle;
    // Two neighbours that changed at once could merely swap.
    if (sides.some(({ border }) => touched.has(border))) continue;
    const lengths = sides.map(({ border }) => polylineLength(border.points));
    const { border, forward } = sides[lengths.indexOf(Math.max(...lengths))];
    const owner = isFragment(cycle) === forward ? border.right : border.left;
    for (const side of sides) {
      touched.add(side.border);
      assign(side, owner);
    }
  }
  return touched.size > 0;
}

function assign(side: HalfEdge, cell: number): void {
  side.border[side.forward ? 'left' : 'right'] = side.cell = cell;
}

/** Drops each border that has one cell on both sides, and joins the others at the nodes of degree two. Gives copies. */
function join(all: Border[]): Border[] {
  const borders = all.filter(({ left, right }) => left !== right);
  const incident = bordersAtNodes(borders);
  const used = new Set<Border>();
  const following = ({ to }: Border, own: Border): Border | undefined => {
    const there = incident.get(to)!;
    return there.length === 2 && !to.contact ? there.find((other) => other !== own && !used.has(other)) : undefined;
  };
  const joined: Border[] = [];
  for (const border of borders) {
    if (used.has(border)) continue;
    const extend = (whole: Border): Border => {
      for (let next = following(whole, border); next; next = following(whole, border)) {
        used.add(next);
        const onward = leaving(next, whole.to);
        const [[endX, endY], [startX, startY]] = [endOf(whole), startOf(onward)];
        whole.points = whole.points.concat(translatePoints(onward.points.slice(2), [endX - startX, endY - startY]));
        whole.to = onward.to;
      }
      return whole;
    };
    const forward = extend({ ...border });
    joined.push(incident.get(border.from)!.length === 2 ? extend(reverseBorder(forward)) : forward);
  }
  return joined;
}
