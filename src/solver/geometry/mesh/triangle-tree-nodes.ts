// Builds a bounding-volume hierarchy from the top down. Each node has an axis-aligned box (AABB) and an oriented one
// (OBB): from a point far inside a fine mesh all AABBs are about equally near, so they alone prune little.
import type { PackedTriangles } from './packed-triangles.js';

const LEAF_SIZE = 6;
/** Past this depth nodes are halved by count, so that no mesh can make the tree deep. */
const MAX_SPATIAL_SPLIT_DEPTH = 32;
/** Covers the rounding error of an OBB. */
const PADDING = 1e-14;

/** A node's bounds are the AABB's min and max, then for each axis of the OBB its x, y, z, centre and half width. */
export const BOUNDS_STRIDE = 21;
export const OBB_OFFSET = 6;
export const AXIS_STRIDE = 5;

export interface TriangleTreeNodes {
  /** The triangles, arranged so that each node holds a range of them. */
  order: Uint32Array;
  /** For each node: the start and end of its range, and its second child, or 0 in a leaf. The first child follows it. */
  links: Uint32Array;
  bounds: Float64Array;
}

export function buildNodes(packed: PackedTriangles): TriangleTreeNodes {
  const { corners, count } = packed;
  const order = new Uint32Array(count).map((_, i) => i);
  const centroids = new Float64Array(3 * count).map((_, i) => {
    const offset = 3 * i - 2 * (i % 3);
    return (corners[offset] + corners[offset + 3] + corners[offset + 6]) / 3;
  });

  const links: number[] = [];
  function divide(start: number, end: number, depth: number): void {
    const offset = links.push(start, end, 0) - 1;
    if (end - start <= LEAF_SIZE) return;
    let middle = depth < MAX_SPATIAL_SPLIT_DEPTH ? splitAtMiddle(order, start, end, centroids) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    divide(start, middle, depth + 1);
    links[offset] = links.length / 3;
    divide(middle, end, depth + 1);
  }
  divide(0, count, 0);

  const nodes = { order, links: Uint32Array.from(links), bounds: new Float64Array((links.length / 3) * BOUNDS_STRIDE) };
  for (let node = links.length / 3 - 1; node >= 0; node--) {
    fitAabb(nodes, node, corners);
    chooseObbAxes(nodes, node, packed);
    fitObb(nodes, node, corners);
  }
  return nodes;
}

/** Partitions a range by the plane that halves its centroids' widest extent. Returns the start of the second part. */
function splitAtMiddle(order: Uint32Array, start: number, end: number, centroids: Float64Array): number {
  let widest = 0;
  let width = -1;
  let cut = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = centroids[3 * order[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low <= width) continue;
    widest = axis;
    width = high - low;
    cut = (low + high) / 2;
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const triangle = order[i];
    if (centroids[3 * triangle + widest] >= cut) continue;
    order[i] = order[middle];
    order[middle++] = triangle;
  }
  return middle;
}

function fitAabb({ order, links, bounds }: TriangleTreeNodes, node: number, corners: Float64Array): void {
  const first = (node + 1) * BOUNDS_STRIDE;
  const second = links[3 * node + 2] * BOUNDS_STRIDE;
  for (let axis = 0; axis < 3; axis++) {
    let low = second ? Math.min(bounds[first + axis], bounds[second + axis]) : Infinity;
    let high = second ? Math.max(bounds[first + 3 + axis], bounds[second + 3 + axis]) : -Infinity;
    for (let i = links[3 * node]; !second && i < links[3 * node + 1]; i++) {
      const offset = 9 * order[i] + axis;
      low = Math.min(low, corners[offset], corners[offset + 3], corners[offset + 6]);
      high = Math.max(high, corners[offset], corners[offset + 3], corners[offset + 6]);
    }
    bounds[node * BOUNDS_STRIDE + axis] = low;
    bounds[node * BOUNDS_STRIDE + 3 + axis] = high;
  }
}

/** The axes are the mean normal and two tangents, of which one follows a long edge of the middle triangle. */
function chooseObbAxes(
  { order, links, bounds }: TriangleTreeNodes,
  node: number,
  { corners, normals, areas }: PackedTriangles,
): void {
  const [start, end] = [links[3 * node], links[3 * node + 1]];
  let nx = 0;
  let ny = 0;
  let nz = 0;
  for (let i = start; i < end; i++) {
    const offset = 3 * order[i];
    // The triangles may not be oriented consistently yet.
    const agrees = nx * normals[offset] + ny * normals[offset + 1] + nz * normals[offset + 2] >= 0;
    const weight = agrees ? areas[order[i]] : -areas[order[i]];
    nx += weight * normals[offset];
    ny += weight * normals[offset + 1];
    nz += weight * normals[offset + 2];
  }

  let ux = 0;
  let uy = 0;
  let uz = 0;
  const sample = 9 * order[(start + end) >> 1];
  for (let to = sample + 3; to < sample + 9; to += 3) {
    const ex = corners[to] - corners[sample];
    const ey = corners[to + 1] - corners[sample + 1];
    const ez = corners[to + 2] - corners[sample + 2];
    const cx = ny * ez - nz * ey;
    const cy = nz * ex - nx * ez;
    const cz = nx * ey - ny * ex;
    if (cx * cx + cy * cy + cz * cz > ux * ux + uy * uy + uz * uz) [ux, uy, uz] = [cx, cy, cz];
  }

  const offset = node * BOUNDS_STRIDE + OBB_OFFSET;
  const [vx, vy, vz] = [ny * uz - nz * uy, nz * ux - nx * uz, nx * uy - ny * ux];
  setAxis(bounds, offset, nx, ny, nz);
  setAxis(bounds, offset + AXIS_STRIDE, vx, vy, vz);
  // A second cross product keeps the axes orthogonal even where u is mostly rounding error.
  setAxis(bounds, offset + 2 * AXIS_STRIDE, ny * vz - nz * vy, nz * vx - nx * vz, nx * vy - ny * vx);
}

/** A zero vector stays zero: such an axis bounds nothing. */
function setAxis(bounds: Float64Array, offset: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || Infinity;
  bounds[offset] = x / length;
  bounds[offset + 1] = y / length;
  bounds[offset + 2] = z / length;
}

function fitObb({ order, links, bounds }: TriangleTreeNodes, node: number, corners: Float64Array): void {
  for (let offset = node * BOUNDS_STRIDE + OBB_OFFSET; offset < (node + 1) * BOUNDS_STRIDE; offset += AXIS_STRIDE) {
    const [x, y, z] = [bounds[offset], bounds[offset + 1], bounds[offset + 2]];
    let low = Infinity;
    let high = -Infinity;
    for (let i = links[3 * node], end = links[3 * node + 1]; i < end; i++) {
      for (let corner = 9 * order[i], last = corner + 9; corner < last; corner += 3) {
        const along = x * corners[corner] + y * corners[corner + 1] + z * corners[corner + 2];
        if (along < low) low = along;
        if (along > high) high = along;
      }
    }
    bounds[offset + 3] = (low + high) / 2;
    bounds[offset + 4] = (high - low) / 2 + PADDING;
  }
}
