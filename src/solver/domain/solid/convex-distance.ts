// A convex polyhedron is the intersection of its faces' half-spaces. With few faces, a linear scan beats a tree.
import { hitAt } from '../../core/region.js';
import { nextHalfEdge, triangleOf, type MeshEdges } from '../../geometry/half-edges.js';
import type { PackedTriangles } from '../../geometry/mesh/packed-triangles.js';
import { setWallHit, type SolidDistance } from './region.js';

const MAX_PLANES = 400;
/** Heights and normals that differ by less than this differ only by rounding. */
const COPLANAR_TOLERANCE = 1e-13;

/**
 * `nearWalls` measures to each face's whole plane, so that a ball's overlaps change smoothly as it moves. A point
 * beyond an edge is further from the solid than from any plane, so `signedDistance` leaves it to `general`.
 */
export function convexDistance(planes: Float64Array, general: SolidDistance): SolidDistance {
  return {
    signedDistance(x, y, z, hit) {
      let minDistance = Infinity;
      let nearest = 0;
      for (let i = 0; i < planes.length; i += 4) {
        const distance = planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3];
        if (distance >= minDistance) continue;
        minDistance = distance;
        nearest = i;
      }
      const nx = planes[nearest];
      const ny = planes[nearest + 1];
      const nz = planes[nearest + 2];
      if (minDistance >= 0 || isWithin(planes, x - minDistance * nx, y - minDistance * ny, z - minDistance * nz)) {
        if (hit) setWallHit(hit, minDistance, nx, ny, nz, nearest / 4);
        return minDistance;
      }
      const distance = general.signedDistance(x, y, z, hit);
      if (hit) hit.wall = nearest / 4;
      return distance;
    },
    nearWalls(x, y, z, reach, hits) {
      const limit = Math.max(reach, 0);
      let count = 0;
      for (let i = 0; i < planes.length; i += 4) {
        const distance = planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3];
        if (distance < limit)
          setWallHit(hitAt(hits, count++), distance, planes[i], planes[i + 1], planes[i + 2], i / 4);
      }
      return count;
    },
  };
}

/** A connected closed surface is convex if it is so at every edge. */
export function isConvex(packed: PackedTriangles, { twin }: MeshEdges): boolean {
  const { corners, areas } = packed;
  return twin.every((other, halfEdge) => {
    // A degenerate triangle could hide a reflex edge.
    if (other < 0 || areas[triangleOf(halfEdge)] === 0) return false;
    const apex = 3 * nextHalfEdge(nextHalfEdge(other));
    return (
      packed.height(triangleOf(halfEdge), corners[apex], corners[apex + 1], corners[apex + 2]) <= COPLANAR_TOLERANCE
    );
  });
}

/** The distinct planes as a, b, c, d, with signed distance ax + by + cz + d, or `undefined` if there are too many. */
export function facePlanes(packed: PackedTriangles): Float64Array | undefined {
  const planes: number[][] = [];
  for (let triangle = 0; triangle < packed.count; triangle++) {
    const inward = Array.from(packed.normals.subarray(3 * triangle, 3 * triangle + 3), (value) => 0 - value);
    if (planes.some((plane) => inward.every((value, axis) => Math.abs(value - plane[axis]) <= COPLANAR_TOLERANCE)))
      continue;
    if (planes.push([...inward, -packed.height(triangle, 0, 0, 0)]) > MAX_PLANES) return undefined;
  }
  return Float64Array.from(planes.flat());
}

function isWithin(planes: Float64Array, x: number, y: number, z: number): boolean {
  for (let i = 0; i < planes.length; i += 4) {
    if (planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3] < -COPLANAR_TOLERANCE) return false;
  }
  return true;
}
