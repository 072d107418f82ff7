import { hitAt, type SolidRegion, type WallHit } from '../../core/region.js';
import type { MeshEdges } from '../../geometry/half-edges.js';
import { FACE, Foot } from './facets.js';
import { setHit } from './hits.js';
import type { TriangleTree } from './triangle-tree.js';

export type Walls = Pick<SolidRegion, 'signedDistance' | 'nearWalls'>;

/** Nearer than this to an edge, the direction to it is mostly rounding. */
const ON_WALL = 1e-12;

/**
 * The walls of any closed mesh, numbered by triangle. The sign of the distance comes from counting the crossings of a
 * ray, which stays exact at slivers and where pieces touch.
 */
export function meshWalls(tree: TriangleTree, { edgeOf }: MeshEdges): Walls {
  const { facets } = tree;
  const { positions, triangles } = facets.surface;
  const foot = new Foot();
  const candidates = new Uint32Array(facets.count);
  const distances = new Float64Array(facets.count);
  const features = new Int8Array(facets.count);
  /** For each corner, then each edge: the least squared distance to a triangle that holds it. */
  const closestAt = new Float64Array(positions.length / 3 + triangles.length);

  function slotOf(triangle: number, feature: number): number {
    return feature < 3 ? triangles[3 * triangle + feature] : positions.length / 3 + edgeOf[3 * triangle + feature - 3];
  }

  function measure(triangle: number, x: number, y: number, z: number, sign: number, hit?: WallHit): number {
    const distance = Math.sqrt(facets.project(triangle, x, y, z, foot));
    const depth = sign * distance;
    if (!hit) return depth;
    const n = facets.normals;
    if (distance > ON_WALL) setHit(hit, depth, foot.dx / depth, foot.dy / depth, foot.dz / depth, triangle);
    else setHit(hit, depth, -n[3 * triangle], -n[3 * triangle + 1], -n[3 * triangle + 2], triangle);
    return depth;
  }

  return {
    signedDistance: (x, y, z, hit) => measure(tree.nearest(x, y, z), x, y, z, tree.encloses(x, y, z) ? 1 : -1, hit),

    // A foot on an edge or a corner is a local minimum only if no triangle there comes nearer.
    nearWalls(x, y, z, reach, hits) {
      if (!tree.encloses(x, y, z)) {
        measure(tree.nearest(x, y, z), x, y, z, -1, hitAt(hits, 0));
        return 1;
      }
      const found = reach > 0 ? tree.around(x, y, z, reach, candidates) : 0;
      for (let i = 0; i < found; i++) {
        distances[i] = facets.project(candidates[i], x, y, z, foot);
        features[i] = foot.feature;
        if (foot.feature !== FACE) closestAt[slotOf(candidates[i], foot.feature)] = Infinity;
      }
      for (let i = 0; i < found; i++) {
        for (let feature = 0; feature < 6 && distances[i] < reach * reach; feature++) {
          const slot = slotOf(candidates[i], feature);
          if (distances[i] < closestAt[slot]) closestAt[slot] = distances[i];
        }
      }
      let count = 0;
      for (let i = 0; i < found; i++) {
        if (distances[i] >= reach * reach) continue;
        if (features[i] !== FACE) {
          const slot = slotOf(candidates[i], features[i]);
          if (distances[i] > closestAt[slot]) continue;
          // The other triangles here have the same foot.
          closestAt[slot] = -1;
        }
        measure(candidates[i], x, y, z, 1, hitAt(hits, count++));
      }
      return count;
    },
  };
}
