// A convex solid is the common part of its faces' half-spaces. With few faces, to try each beats any search.
import { hitAt } from '../../core/region.js';
import { nextHalfEdge, triangleOf, type MeshEdges } from '../../geometry/half-edges.js';
import type { Facets } from './facets.js';
import { setHit } from './hits.js';
import type { Walls } from './mesh-walls.js';

const MAX_PLANES = 400;
/** Corners and normals that differ by less than this differ by rounding. */
const FLAT = 1e-13;

/**
 * `nearWalls` measures to each face's whole plane, so that a ball's overlaps change smoothly as it moves.
 * A point beyond an edge is further from the solid than from any plane, so `depth` leaves it to `general`.
 */
export function convexWalls(planes: Float64Array, general: Walls): Walls {
  return {
    signedDistance(x, y, z, hit) {
      let least = Infinity;
      let nearest = 0;
      for (let at = 0; at < planes.length; at += 4) {
        const depth = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3];
        if (depth >= least) continue;
        least = depth;
        nearest = at;
      }
      const nx = planes[nearest];
      const ny = planes[nearest + 1];
      const nz = planes[nearest + 2];
      if (least >= 0 || isWithin(planes, x - least * nx, y - least * ny, z - least * nz)) {
        if (hit) setHit(hit, least, nx, ny, nz, nearest / 4);
        return least;
      }
      const depth = general.signedDistance(x, y, z, hit);
      if (hit) hit.wall = nearest / 4;
      return depth;
    },
    nearWalls(x, y, z, reach, hits) {
      const limit = Math.max(reach, 0);
      let count = 0;
      for (let at = 0; at < planes.length; at += 4) {
        const depth = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3];
        if (depth < limit) setHit(hitAt(hits, count++), depth, planes[at], planes[at + 1], planes[at + 2], at / 4);
      }
      return count;
    },
  };
}

/** A connected closed surface is convex if it is so at every edge. */
export function isConvex(facets: Facets, { twin }: MeshEdges): boolean {
  const { corners, areas } = facets;
  return twin.every((other, side) => {
    // A triangle without area could hide a concave edge.
    if (other < 0 || areas[triangleOf(side)] === 0) return false;
    const apex = 3 * nextHalfEdge(nextHalfEdge(other));
    return facets.height(triangleOf(side), corners[apex], corners[apex + 1], corners[apex + 2]) <= FLAT;
  });
}

/** The distinct planes, as a, b, c, d with depth = ax + by + cz + d. Nothing if there are too many. */
export function facePlanes(facets: Facets): Float64Array | undefined {
  const planes: number[][] = [];
  for (let triangle = 0; triangle < facets.count; triangle++) {
    const inward = Array.from(facets.normals.subarray(3 * triangle, 3 * triangle + 3), (value) => 0 - value);
    if (planes.some((plane) => inward.every((value, axis) => Math.abs(value - plane[axis]) <= FLAT))) continue;
    if (planes.push([...inward, -facets.height(triangle, 0, 0, 0)]) > MAX_PLANES) return undefined;
  }
  return Float64Array.from(planes.flat());
}

function isWithin(planes: Float64Array, x: number, y: number, z: number): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] < -FLAT) return false;
  }
  return true;
}
