import type { CurveRing } from '../../domain/curves/curve.js';
import { pathData } from '../../domain/curves/ring.js';
import { unite, uniteInGroups } from '../../domain/fill/boolean.js';
import { MAX_GROUPED_REGIONS } from '../limits.js';

export function uniteRegions(regions: CurveRing[][]): CurveRing[] {
  return regions.length > MAX_GROUPED_REGIONS ? unite(regions) : uniteInGroups(regions);
}

/** Removes exact copies, whose union would take quadratic time. */
export function distinct(regions: CurveRing[][]): CurveRing[][] {
  return regions.length < 2 ? regions : [...new Map(regions.map((region) => [pathData(region), region])).values()];
}
