import { clamp, sum } from '../../numerics/scalars.js';
import type { CellMeasures } from './mesh/geometry.js';
import { MAX_FINE_FACTOR, ROUND_ISOPERIMETRIC_RATIO, type TriangleCount } from './parameters.js';

export function countFor({ triangles, exponent }: TriangleCount, k: number): number {
  return triangles * k ** exponent;
}

/** The mean of A³ / V² over that of a round cell. n equal balls have n times the ratio, and the triangles, of one. */
export function elongationOf({ areas, volumes }: CellMeasures): number {
  const ratios = areas.map((area, cell) => area ** 3 / volumes[cell] ** 2 / ROUND_ISOPERIMETRIC_RATIO);
  return sum(ratios.map((ratio) => clamp(ratio, 1, MAX_FINE_FACTOR ** 2))) / ratios.length;
}
