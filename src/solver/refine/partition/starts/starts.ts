// The networks that a local minimisation starts from.
import type { Field } from '../../../core/field.js';
import { labelGrid } from '../../../field/labels.js';
import { barycentres } from '../../../field/moments.js';
import { isWrapping } from '../../../geometry/loops.js';
import { integrateRings } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { contourNetwork } from './contours.js';
import { toLoop, type BoundaryCycle } from '../network/cycles.js';
import type { BorderNetwork } from '../network/network.js';
import { LLOYD_ITERATIONS, START_PIXELS_PER_CELL } from '../parameters.js';
import { PowerDiagram } from './power-diagram.js';
import type { PartitionProblem } from '../problem.js';
import { Raster } from './raster.js';

/** The borders of a field's cells, which are equal. For other areas, a power diagram about their barycentres. */
export function fieldNetwork(problem: PartitionProblem, field: Field): BorderNetwork {
  if (new Set(problem.areas).size === 1) return contourNetwork(field.grid, labelGrid(field).labels, problem.walls);
  const sites = toSites(barycentres(field));
  return powerNetwork(problem, new Raster(problem, START_PIXELS_PER_CELL), sites, LLOYD_ITERATIONS);
}

/** The borders of a capacity-constrained power diagram, after some steps of Lloyd's iteration from these sites. */
export function powerNetwork(
  { walls, areas }: PartitionProblem,
  raster: Raster,
  sites: Vec2[],
  iterations: number,
): BorderNetwork {
  return contourNetwork(raster, new PowerDiagram(raster, areas, sites).relax(iterations).labels(), walls);
}

export function toSites(centres: Float64Array): Vec2[] {
  return Array.from({ length: centres.length / 2 }, (_, i) => [centres[2 * i], centres[2 * i + 1]]);
}

/** The centroid of each cell's largest piece. For a band round a periodic box, a point of its border. */
export function cellSites(cycles: BoundaryCycle[], { walls }: PartitionProblem): Vec2[] {
  const largest: BoundaryCycle[] = [];
  for (const cycle of cycles) if (!(largest[cycle.cell]?.area > cycle.area)) largest[cycle.cell] = cycle;
  return largest.map((cycle) => {
    const { points } = toLoop(cycle, walls);
    const [x, y] = points;
    const { area, momentX, momentY } = integrateRings([points], x, y);
    return isWrapping(cycle) ? [x, y] : [x + momentX / area, y + momentY / area];
  });
}
