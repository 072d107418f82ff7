import { hitAt, type WallHit } from '../../core/region.js';
import type { MeshEdges } from '../../geometry/half-edges.js';
import { ClosestPoint, IN_FACE } from '../../geometry/mesh/packed-triangles.js';
import type { TriangleTree } from '../../geometry/mesh/triangle-tree.js';
import { setWallHit, type SolidDistance } from './region.js';

/** Nearer than this to a triangle, the direction to it is mostly rounding error. */
const ON_WALL = 1e-12;

/**
 * The distance to any closed mesh, whose walls are numbered by triangle. The sign comes from the parity of a ray's
 * crossings, which stays exact at slivers and where pieces touch.
 */
export function meshDistance(tree: TriangleTree, { edgeOf }: MeshEdges): SolidDistance {
  const { packed } = tree;
  const { positions, triangles } = packed.surface;
  const closest = new ClosestPoint();
  const candidates = new Uint32Array(packed.count);
  const squaredDistances = new Float64Array(packed.count);
  const features = new Int8Array(packed.count);
  /** For each vertex, then each edge: the least squared distance to a triangle that contains it. */
  const featureDistances = new Float64Array(positions.length / 3 + triangles.length);

  function slotOf(triangle: number, feature: number): number {
    return feature < 3 ? triangles[3 * triangle + feature] : positions.length / 3 + edgeOf[3 * triangle + feature - 3];
  }

  function distanceTo(triangle: number, x: number, y: number, z: number, sign: number, hit?: WallHit): number {
    const distance = Math.sqrt(packed.squaredDistance(triangle, x, y, z, closest));
    const signedDistance = sign * distance;
    if (!hit) return signedDistance;
    const n = packed.normals;
    if (distance > ON_WALL)
      setWallHit(
        hit,
        signedDistance,
        closest.dx / signedDistance,
        closest.dy / signedDistance,
        closest.dz / signedDistance,
        triangle,
      );
    else setWallHit(hit, signedDistance, -n[3 * triangle], -n[3 * triangle + 1], -n[3 * triangle + 2], triangle);
    return signedDistance;
  }

  return {
    signedDistance: (x, y, z, hit) => distanceTo(tree.nearest(x, y, z), x, y, z, tree.encloses(x, y, z) ? 1 : -1, hit),

    // A closest point on an edge or a vertex is a local minimum only if no triangle there comes nearer.
    nearWalls(x, y, z, reach, hits) {
      if (!tree.encloses(x, y, z)) {
        distanceTo(tree.nearest(x, y, z), x, y, z, -1, hitAt(hits, 0));
        return 1;
      }
      const found = reach > 0 ? tree.inBall(x, y, z, reach, candidates) : 0;
      for (let i = 0; i < found; i++) {
        squaredDistances[i] = packed.squaredDistance(candidates[i], x, y, z, closest);
        features[i] = closest.feature;
        if (closest.feature !== IN_FACE) featureDistances[slotOf(candidates[i], closest.feature)] = Infinity;
      }
      for (let i = 0; i < found; i++) {
        for (let feature = 0; feature < 6 && squaredDistances[i] < reach * reach; feature++) {
          const slot = slotOf(candidates[i], feature);
          if (squaredDistances[i] < featureDistances[slot]) featureDistances[slot] = squaredDistances[i];
        }
      }
      let count = 0;
      for (let i = 0; i < found; i++) {
        if (squaredDistances[i] >= reach * reach) continue;
        if (features[i] !== IN_FACE) {
          const slot = slotOf(candidates[i], features[i]);
          if (squaredDistances[i] > featureDistances[slot]) continue;
          // The other triangles here have the same closest point.
          featureDistances[slot] = -1;
        }
        distanceTo(candidates[i], x, y, z, 1, hitAt(hits, count++));
      }
      return count;
    },
  };
}
