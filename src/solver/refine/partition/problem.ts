import { cacheKey } from '../../core/cache.js';
import type { Job } from '../../core/job.js';
import type { PlaneRegion } from '../../core/region.js';
import { PartitionWalls } from './walls.js';

const WALLS = cacheKey<PartitionWalls>('partition walls');

/** What every stage of a partition needs to know. */
export interface PartitionProblem {
  walls: PartitionWalls;
  /** The area that each cell must have. They add up to the area within the walls. */
  areas: number[];
}

export function partitionProblem({ region, spec: { k } }: Job): PartitionProblem {
  const walls = region.cache.getOrCompute(WALLS, () => new PartitionWalls(region as PlaneRegion));
  return { walls, areas: Array<number>(k).fill(walls.area / k) };
}
