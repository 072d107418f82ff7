import type { PlaneRegion, WallHit } from '../../core/region.js';

/** The distance queries of a plane region. */
export type PlaneDistance = Pick<PlaneRegion, 'signedDistance' | 'nearWalls'>;

export function setHit(hit: WallHit, signedDistance: number, nx: number, ny: number, wall: number, t: number): void {
  hit.signedDistance = signedDistance;
  hit.nx = nx;
  hit.ny = ny;
  hit.nz = 0;
  hit.wall = wall;
  hit.t = t;
}
