import { measureShape } from '../../core/measure.js';
import type { Outline } from '../../core/shape.js';
import { groupByCell } from '../../geometry/loops.js';
import { cellPolygons } from '../../geometry/torus-cuts.js';
import { anyBordersCross } from './crossings.js';
import { traceCycles } from './cycles.js';
import type { BorderNetwork } from './network.js';
import type { PartitionWalls } from './walls.js';

/** The guaranteed relative error of each cell's area. */
const AREA_TOLERANCE = 1e-6;

/** The k cells of a network that lies within the walls, or nothing unless they have equal areas and do not overlap. */
export function verifiedOutlines(network: BorderNetwork, walls: PartitionWalls, k: number): Outline[] | undefined {
  const cycles = traceCycles(network, walls);
  if (!cycles || cycles.some(({ cell, sides }) => sides.some(({ path }) => path.left !== cell))) return undefined;
  // A hole that lies outside its cell is left out here, and the cell then fails by its area.
  const outlines = groupByCell(cycles)
    .map((own) => cellPolygons(own, walls.period))
    .filter(
      (outline) =>
        outline.pieces.length > 0 && Math.abs((k * measureShape(outline).measure) / walls.area - 1) < AREA_TOLERANCE,
    );
  return outlines.length === k && !anyBordersCross(network.borders, walls.period) ? outlines : undefined;
}
