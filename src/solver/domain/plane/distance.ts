import { createWallHit, type PlaneRegion, type WallHit } from '../region.js';

/** The distance queries of a plane region. */
export type Distance = Pick<PlaneRegion, 'depth' | 'nearWalls'>;

/** The hit at this place of the list, which grows if it must. */
export function hitAt(hits: WallHit[], index: number): WallHit {
  if (index === hits.length) hits.push(createWallHit());
  return hits[index];
}

export function setHit(hit: WallHit, depth: number, nx: number, ny: number, wall: number, t: number): void {
  hit.depth = depth;
  hit.nx = nx;
  hit.ny = ny;
  hit.nz = 0;
  hit.wall = wall;
  hit.t = t;
}
