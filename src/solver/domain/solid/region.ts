// What all solid regions share.
import type { NormalisedDomain, SolidRegion, WallHit } from '../../core/region.js';
import { aabbOfPositions } from '../../geometry/mesh/aabb.js';
import { minus, type Vec3 } from '../../geometry/vector.js';

export interface NormalisedSolid extends NormalisedDomain {
  readonly region: SolidRegion;
}

/** The distance queries of a region. */
export type SolidDistance = Pick<SolidRegion, 'signedDistance' | 'nearWalls'>;

export interface UnitTransform {
  offset: Vec3;
  scale: number;
  size: Vec3;
  roundoff: number;
}

/** The translation and scaling that take these points to unit coordinates. */
export function unitTransformOf(positions: ArrayLike<number>): UnitTransform {
  const [min, max] = aabbOfPositions(positions);
  const [a, b, c] = minus(max, min);
  const scale = Math.max(a, b, c);
  const magnitude = Math.max(...[...min, ...max].map(Math.abs));
  return {
    offset: min,
    scale,
    size: [a / scale, b / scale, c / scale],
    roundoff: (Number.EPSILON * magnitude) / scale,
  };
}

export function setWallHit(
  hit: WallHit,
  signedDistance: number,
  nx: number,
  ny: number,
  nz: number,
  wall: number,
): void {
  hit.signedDistance = signedDistance;
  hit.nx = nx;
  hit.ny = ny;
  hit.nz = nz;
  hit.wall = wall;
}
