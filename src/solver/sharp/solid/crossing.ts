import type { SolidRegion, Triple } from '../../domain/region.js';
import { boxAround, type BoxTree } from './box-tree.js';
import { barycentric } from './contacts.js';
import { verticesOf } from './mesh.js';
import { cornersOf, type Survey } from './survey.js';
import { cross, dot, minus, plus, unit } from '../../triples.js';
import { at } from './vector.js';

/** A point this near to a plane lies in it, but for rounding. */
const IN_PLANE = 1e-14;

/** The triangles of the mesh that cross this one, each with the shift to the image that does, among those that `wanted` accepts. */
export function trianglesAcross(
  { corners, faceNormals }: Survey,
  tree: BoxTree,
  triangle: number,
  wanted: (other: number) => boolean,
): [other: number, shift: Triple][] {
  const own = cornersOf(corners, triangle);
  const normal = at(faceNormals, triangle);
  const found: [number, Triple][] = [];
  tree.search(boxAround(own), (other, shift) => {
    if (!wanted(other) || !straddles(corners, other, normal, dot(own[0], normal) - dot(shift, normal))) return;
    const theirs = cornersOf(corners, other).map((corner) => plus(corner, shift));
    if (meet(own, theirs)) found.push([other, shift]);
  });
  return found;
}

export function crossesWall(region: SolidRegion, own: Triple[]): boolean {
  const { positions, triangles } = region.surface;
  return region.trianglesIn(...boxAround(own)).some((wall) => {
    const theirs = verticesOf(triangles, wall).map((vertex) => at(positions, vertex));
    return meet(own, theirs);
  });
}

/** Whether a triangle has corners on both sides of the plane normal · x = level. */
function straddles(corners: Float64Array, triangle: number, normal: Triple, level: number): boolean {
  const a = dot(at(corners, 3 * triangle), normal);
  const b = dot(at(corners, 3 * triangle + 1), normal);
  const c = dot(at(corners, 3 * triangle + 2), normal);
  return Math.min(a, b, c) < level - IN_PLANE && Math.max(a, b, c) > level + IN_PLANE;
}

function meet(first: Triple[], second: Triple[]): boolean {
  return pierces(first, second) || pierces(second, first);
}

/** Whether a side of the first triangle passes through the second. One that only ends on it does not. */
function pierces(sides: Triple[], face: Triple[]): boolean {
  const normal = unit(cross(minus(face[1], face[0]), minus(face[2], face[0])));
  const level = dot(face[0], normal);
  for (let from = 2, to = 0; to < 3; from = to++) {
    const before = dot(sides[from], normal) - level;
    const after = dot(sides[to], normal) - level;
    if (Math.min(before, after) > -IN_PLANE || Math.max(before, after) < IN_PLANE) continue;
    const point = plus(sides[from], minus(sides[to], sides[from]), before / (before - after));
    if (Math.min(...barycentric(face, point)) >= 0) return true;
  }
  return false;
}
