import type { SolidRegion } from '../../core/region.js';
import { dot, minus, plus, type Vec3 } from '../../geometry/vector.js';
import { boxAround, type BoxTree } from './box-tree.js';
import { Chart } from './chart.js';
import { cornersOf, type Survey } from './survey.js';
import { at } from './vector.js';

/** A point this near to a plane lies in it, but for rounding. */
const IN_PLANE = 1e-14;

/** The triangles of the mesh that cross this one, each with the shift to the image that does, among those that `wanted` accepts. */
export function trianglesAcross(
  { corners, faceNormals }: Survey,
  tree: BoxTree,
  triangle: number,
  wanted: (other: number) => boolean,
): [other: number, shift: Vec3][] {
  const own = cornersOf(corners, triangle);
  const normal = at(faceNormals, triangle);
  const found: [number, Vec3][] = [];
  tree.search(boxAround(own), (other, shift) => {
    if (!wanted(other) || !straddles(corners, other, normal, dot(own[0], normal) - dot(shift, normal))) return;
    if (
      !straddles(
        corners,
        triangle,
        at(faceNormals, other),
        dot(plus(at(corners, 3 * other), shift), at(faceNormals, other)),
      )
    )
      return;
    const theirs = cornersOf(corners, other).map((corner) => plus(corner, shift));
    if (meet(own, theirs)) found.push([other, shift]);
  });
  return found;
}

export function crossesWall(region: SolidRegion, own: Vec3[]): boolean {
  const { positions, triangles } = region.surface;
  const chart = new Chart(own);
  return region.trianglesIn(...boxAround(own)).some((wall) => {
    const a = at(positions, triangles[3 * wall]);
    const b = at(positions, triangles[3 * wall + 1]);
    const c = at(positions, triangles[3 * wall + 2]);
    const lowest = Math.min(chart.heightOf(a), chart.heightOf(b), chart.heightOf(c));
    const highest = Math.max(chart.heightOf(a), chart.heightOf(b), chart.heightOf(c));
    return !(lowest > IN_PLANE || highest < -IN_PLANE) && meet(own, [a, b, c]);
  });
}

/** Whether a triangle has corners on both sides of the plane normal · x = level. */
function straddles(corners: Float64Array, triangle: number, normal: Vec3, level: number): boolean {
  const a = dot(at(corners, 3 * triangle), normal);
  const b = dot(at(corners, 3 * triangle + 1), normal);
  const c = dot(at(corners, 3 * triangle + 2), normal);
  return Math.min(a, b, c) < level - IN_PLANE && Math.max(a, b, c) > level + IN_PLANE;
}

function meet(first: Vec3[], second: Vec3[]): boolean {
  return pierces(first, second) || pierces(second, first);
}

/** Whether a side of the first triangle passes through the second. One that only ends on it does not. */
function pierces(sides: Vec3[], face: Vec3[]): boolean {
  const chart = new Chart(face);
  for (let from = 2, to = 0; to < 3; from = to++) {
    const before = chart.heightOf(sides[from]);
    const after = chart.heightOf(sides[to]);
    if (Math.min(before, after) > -IN_PLANE || Math.max(before, after) < IN_PLANE) continue;
    const point = plus(sides[from], minus(sides[to], sides[from]), before / (before - after));
    if (Math.min(...chart.weightsOf(point)) >= 0) return true;
  }
  return false;
}
