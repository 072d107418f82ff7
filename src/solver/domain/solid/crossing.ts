import type { Vec3 } from '../../geometry/vector.js';
import { Foot, type Facets } from './facets.js';
import type { TriangleTree } from './triangle-tree.js';

/** A crossing shallower than this may be the rounding of floats, and is let pass. */
const SHALLOWEST = 1e-6;
/** Sides are drawn in toward the triangle's middle by this share, so that neighbours do not count as touching. */
const INSET = 1e-3;
/** A point this near to a triangle lies on it. */
const TOUCHING = 1e-14;
/** In a smaller triangle, the sides may be drawn in by less than that. */
const MIN_TOUCHING_AREA = 1e-9;
/** Long thin triangles can all lie near each other. The search gives up after this many pairs, to stay linear. */
const PAIRS_PER_TRIANGLE = 40;
const PAIRS_AT_LEAST = 4_000_000;

/** A point where a side of one triangle passes through another triangle or lies on it, if any is found. */
export function findCrossing(tree: TriangleTree): Vec3 | undefined {
  const { facets } = tree;
  const { corners } = facets;
  const inset = new Float64Array(9);
  const min: Vec3 = [0, 0, 0];
  const max: Vec3 = [0, 0, 0];
  const foot = new Foot();
  let pairsLeft = PAIRS_AT_LEAST + PAIRS_PER_TRIANGLE * facets.count;
  for (let triangle = 0; triangle < facets.count && pairsLeft > 0; triangle++) {
    if (facets.areas[triangle] === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      const at = 9 * triangle + axis;
      const middle = (corners[at] + corners[at + 3] + corners[at + 6]) / 3;
      for (let i = 0; i < 9; i += 3) inset[i + axis] = corners[at + i] + INSET * (middle - corners[at + i]);
      min[axis] = Math.min(inset[axis], inset[3 + axis], inset[6 + axis]);
      max[axis] = Math.max(inset[axis], inset[3 + axis], inset[6 + axis]);
    }
    const isWide = facets.areas[triangle] > MIN_TOUCHING_AREA;
    for (const other of tree.inBox(min, max)) {
      if (other === triangle) continue;
      const point = pierce(inset, facets, other, foot) ?? (isWide ? touch(inset, facets, other, foot) : undefined);
      if (point) return point;
      pairsLeft--;
    }
  }
  return undefined;
}

function pierce(c: Float64Array, facets: Facets, triangle: number, foot: Foot): Vec3 | undefined {
  let before = facets.height(triangle, c[6], c[7], c[8]);
  for (let from = 6, to = 0; to < 9; from = to, to += 3) {
    const after = facets.height(triangle, c[to], c[to + 1], c[to + 2]);
    if (before * after < 0 && Math.abs(before) > SHALLOWEST && Math.abs(after) > SHALLOWEST) {
      const t = before / (before - after);
      const x = c[from] + t * (c[to] - c[from]);
      const y = c[from + 1] + t * (c[to + 1] - c[from + 1]);
      const z = c[from + 2] + t * (c[to + 2] - c[from + 2]);
      if (facets.project(triangle, x, y, z, foot) < TOUCHING ** 2) return [x, y, z];
    }
    before = after;
  }
  return undefined;
}

function touch(c: Float64Array, facets: Facets, triangle: number, foot: Foot): Vec3 | undefined {
  if (Math.abs(facets.height(triangle, c[0], c[1], c[2])) > TOUCHING) return undefined;
  return facets.project(triangle, c[0], c[1], c[2], foot) < TOUCHING ** 2 ? [c[0], c[1], c[2]] : undefined;
}
