import type { WallHit } from '../../core/region.js';

export function setHit(hit: WallHit, depth: number, nx: number, ny: number, nz: number, wall: number): void {
  hit.signedDistance = depth;
  hit.nx = nx;
  hit.ny = ny;
  hit.nz = nz;
  hit.wall = wall;
}
