import type { Vec3 } from '../vector.js';
import { ClosestPoint, type PackedTriangles } from './packed-triangles.js';
import type { TriangleTree } from './triangle-tree.js';

/** A shallower intersection may come from single-precision rounding, and is ignored. */
const MIN_PENETRATION = 1e-6;
/** A triangle is shrunk toward its centroid by this fraction, so that it does not touch its neighbours. */
const INSET = 1e-3;
/** A point this near to a triangle lies on it. */
const CONTACT_TOLERANCE = 1e-14;
/** A smaller triangle may shrink by less than that tolerance. */
const MIN_CONTACT_AREA = 1e-9;
/** Long thin triangles can all lie near each other. The search gives up after this many pairs, to stay linear. */
const PAIRS_PER_TRIANGLE = 40;
const MIN_PAIRS = 4_000_000;

/** A point where an edge of one triangle passes through another triangle or lies on it, if any is found. */
export function findSelfIntersection(tree: TriangleTree): Vec3 | undefined {
  const { packed } = tree;
  const { corners } = packed;
  const inset = new Float64Array(9);
  const min: Vec3 = [0, 0, 0];
  const max: Vec3 = [0, 0, 0];
  const closest = new ClosestPoint();
  let pairsLeft = MIN_PAIRS + PAIRS_PER_TRIANGLE * packed.count;
  for (let triangle = 0; triangle < packed.count && pairsLeft > 0; triangle++) {
    if (packed.areas[triangle] === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      const offset = 9 * triangle + axis;
      const centroid = (corners[offset] + corners[offset + 3] + corners[offset + 6]) / 3;
      for (let i = 0; i < 9; i += 3) inset[i + axis] = corners[offset + i] + INSET * (centroid - corners[offset + i]);
      min[axis] = Math.min(inset[axis], inset[3 + axis], inset[6 + axis]);
      max[axis] = Math.max(inset[axis], inset[3 + axis], inset[6 + axis]);
    }
    const isLarge = packed.areas[triangle] > MIN_CONTACT_AREA;
    for (const other of tree.inBox(min, max)) {
      if (other === triangle) continue;
      const point =
        edgeIntersection(inset, packed, other, closest) ??
        (isLarge ? vertexContact(inset, packed, other, closest) : undefined);
      if (point) return point;
      pairsLeft--;
    }
  }
  return undefined;
}

function edgeIntersection(
  c: Float64Array,
  packed: PackedTriangles,
  triangle: number,
  closest: ClosestPoint,
): Vec3 | undefined {
  let before = packed.height(triangle, c[6], c[7], c[8]);
  for (let from = 6, to = 0; to < 9; from = to, to += 3) {
    const after = packed.height(triangle, c[to], c[to + 1], c[to + 2]);
    if (before * after < 0 && Math.abs(before) > MIN_PENETRATION && Math.abs(after) > MIN_PENETRATION) {
      const t = before / (before - after);
      const x = c[from] + t * (c[to] - c[from]);
      const y = c[from + 1] + t * (c[to + 1] - c[from + 1]);
      const z = c[from + 2] + t * (c[to + 2] - c[from + 2]);
      if (packed.squaredDistance(triangle, x, y, z, closest) < CONTACT_TOLERANCE ** 2) return [x, y, z];
    }
    before = after;
  }
  return undefined;
}

function vertexContact(
  c: Float64Array,
  packed: PackedTriangles,
  triangle: number,
  closest: ClosestPoint,
): Vec3 | undefined {
  if (Math.abs(packed.height(triangle, c[0], c[1], c[2])) > CONTACT_TOLERANCE) return undefined;
  return packed.squaredDistance(triangle, c[0], c[1], c[2], closest) < CONTACT_TOLERANCE ** 2
    ? [c[0], c[1], c[2]]
    : undefined;
}
