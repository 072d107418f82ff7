import { cacheKey } from '../../core/cache.js';
import { CheegerError } from '../../core/errors.js';
import type { Job } from '../../core/job.js';
import type { PlaneRegion } from '../../core/region.js';
import { sum } from '../../numerics/scalars.js';
import { AREA_TOLERANCE } from './parameters.js';
import { PartitionWalls } from './network/walls.js';

const WALLS = cacheKey<PartitionWalls>('partition walls');

/** What every stage of a partition needs to know. */
export interface PartitionProblem {
  walls: PartitionWalls;
  /** The area that each cell must have. They add up to the area within the walls. */
  areas: number[];
  objective: 'sum' | 'product';
  /** Whether each cell must be one piece. */
  connected: boolean;
}

export function partitionProblem({ region, spec: { k, weights, objective, connected } }: Job): PartitionProblem {
  const walls = region.cache.getOrCompute(WALLS, () => new PartitionWalls(region as PlaneRegion));
  return {
    walls,
    areas: inProportion(weights ?? Array<number>(k).fill(1), walls.area),
    objective: objective === 'sum' ? 'sum' : 'product',
    connected: Boolean(connected),
  };
}

/** Throws `no-solution` where it is plain that there is none. */
export function requireSolvable({ walls, areas, connected }: PartitionProblem): void {
  if (walls.period && areas.length === 1) {
    throw new CheegerError(
      'no-solution',
      'A single cell in a periodic domain fills it and has no perimeter. Use a domain with walls, or k of 2 or more.',
    );
  }
  if (!connected) return;
  const pieceAreas: number[] = [];
  walls.region.rings.forEach(
    ({ piece }, ring) => (pieceAreas[piece] = (pieceAreas[piece] ?? 0) + walls.rings[ring].area),
  );
  const [least, most] = [Math.min(...areas), Math.max(...areas)];
  // Some whole number of cells must be able to fill each piece.
  const fits = (area: number): boolean =>
    Math.ceil(area / most / (1 + AREA_TOLERANCE)) <= area / least / (1 - AREA_TOLERANCE);
  if (pieceAreas.length > areas.length || !pieceAreas.every(fits)) {
    throw new CheegerError(
      'no-solution',
      `The domain has ${pieceAreas.length} separate pieces, which connected cells of these areas cannot fill. Leave connected out, or divide each piece by itself.`,
    );
  }
}

/** The weights, scaled to add up to `total`. */
export function inProportion(weights: readonly number[], total: number): number[] {
  // Their own sum could overflow.
  const largest = Math.max(...weights);
  const scale = total / sum(weights.map((weight) => weight / largest));
  return weights.map((weight) => (weight / largest) * scale);
}

/** The scale of lengths at a border: the square root of the smaller area beside it. */
export function widthAt({ areas }: PartitionProblem, { left, right }: { left: number; right: number }): number {
  return Math.sqrt(Math.min(areas[left], areas[right]));
}
