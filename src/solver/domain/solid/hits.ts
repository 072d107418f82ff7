import { createWallHit, type WallHit } from '../region.js';

export function setHit(hit: WallHit, depth: number, nx: number, ny: number, nz: number, wall: number): void {
  hit.depth = depth;
  hit.nx = nx;
  hit.ny = ny;
  hit.nz = nz;
  hit.wall = wall;
}

/** The object to fill at this place of a list that is reused from call to call. */
export function hitAt(hits: WallHit[], index: number): WallHit {
  return (hits[index] ??= createWallHit());
}
