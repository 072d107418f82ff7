import type { NormalisedDomain, SolidRegion } from '../../core/region.js';
import type { Vec3 } from '../../geometry/vector.js';

export interface PlacedSolid extends NormalisedDomain {
  readonly region: SolidRegion;
}

export interface Frame {
  offset: Vec3;
  scale: number;
  size: Vec3;
  roundoff: number;
}

/** The move and scaling that take these points to unit coordinates. */
export function frameOf(positions: ArrayLike<number>): Frame {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  const [a, b, c] = max.map((end, axis) => end - min[axis]);
  const scale = Math.max(a, b, c);
  const reach = Math.max(...[...min, ...max].map(Math.abs));
  return { offset: min, scale, size: [a / scale, b / scale, c / scale], roundoff: (Number.EPSILON * reach) / scale };
}

export function toUnit(positions: Float64Array, { offset, scale }: Frame): Float64Array {
  return positions.map((value, i) => (value - offset[i % 3]) / scale);
}
