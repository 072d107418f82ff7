// The nodes of a bounding-volume hierarchy. Each holds its triangles in two boxes: an upright one, and one turned to
// fit them. Seen from deep inside a fine mesh, upright boxes alone all look equally near.
import type { Facets } from './facets.js';

const LEAF_SIZE = 6;
/** Past this depth nodes are halved by count, so that no mesh can make the tree deep. */
const DEEPEST_SPATIAL_SPLIT = 32;
/** Covers the rounding in a turned box. */
const PADDING = 1e-14;

/** A node's bounds: the upright box's min and max; then, for each axis of the turned box, x, y, z, middle, half width. */
export const BOUNDS_STRIDE = 21;
export const TURNED_BOX = 6;
export const AXIS_STRIDE = 5;

export interface TreeNodes {
  /** The triangles, arranged so that each node holds a run of them. */
  order: Uint32Array;
  /** For each node: the start and end of its run, and its second child, or 0 in a leaf. The first child follows it. */
  links: Uint32Array;
  bounds: Float64Array;
}

export function buildNodes(facets: Facets): TreeNodes {
  const { corners, count } = facets;
  const order = new Uint32Array(count).map((_, i) => i);
  const centres = new Float64Array(3 * count).map((_, i) => {
    const at = 3 * i - 2 * (i % 3);
    return (corners[at] + corners[at + 3] + corners[at + 6]) / 3;
  });

  const links: number[] = [];
  function divide(start: number, end: number, depth: number): void {
    const at = links.push(start, end, 0) - 1;
    if (end - start <= LEAF_SIZE) return;
    let middle = depth < DEEPEST_SPATIAL_SPLIT ? splitAtMiddle(order, start, end, centres) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    divide(start, middle, depth + 1);
    links[at] = links.length / 3;
    divide(middle, end, depth + 1);
  }
  divide(0, count, 0);

  const nodes = { order, links: Uint32Array.from(links), bounds: new Float64Array((links.length / 3) * BOUNDS_STRIDE) };
  for (let node = links.length / 3 - 1; node >= 0; node--) {
    fitUprightBox(nodes, node, corners);
    chooseAxes(nodes, node, facets);
    fitTurnedBox(nodes, node, corners);
  }
  return nodes;
}

/** Sorts a run to the two sides of the plane that halves its centres' widest extent. Returns where the second begins. */
function splitAtMiddle(order: Uint32Array, start: number, end: number, centres: Float64Array): number {
  let widest = 0;
  let width = -1;
  let cut = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = centres[3 * order[i] + axis];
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
    if (centres[3 * triangle + widest] >= cut) continue;
    order[i] = order[middle];
    order[middle++] = triangle;
  }
  return middle;
}

function fitUprightBox({ order, links, bounds }: TreeNodes, node: number, corners: Float64Array): void {
  const first = (node + 1) * BOUNDS_STRIDE;
  const second = links[3 * node + 2] * BOUNDS_STRIDE;
  for (let axis = 0; axis < 3; axis++) {
    let low = second ? Math.min(bounds[first + axis], bounds[second + axis]) : Infinity;
    let high = second ? Math.max(bounds[first + 3 + axis], bounds[second + 3 + axis]) : -Infinity;
    for (let i = links[3 * node]; !second && i < links[3 * node + 1]; i++) {
      const at = 9 * order[i] + axis;
      low = Math.min(low, corners[at], corners[at + 3], corners[at + 6]);
      high = Math.max(high, corners[at], corners[at + 3], corners[at + 6]);
    }
    bounds[node * BOUNDS_STRIDE + axis] = low;
    bounds[node * BOUNDS_STRIDE + 3 + axis] = high;
  }
}

/** The axes are the mean normal, and two across it, of which one follows a long side of the middle triangle. */
function chooseAxes({ order, links, bounds }: TreeNodes, node: number, { corners, normals, areas }: Facets): void {
  const [start, end] = [links[3 * node], links[3 * node + 1]];
  let nx = 0;
  let ny = 0;
  let nz = 0;
  for (let i = start; i < end; i++) {
    const at = 3 * order[i];
    // The triangles may not be wound alike yet.
    const agrees = nx * normals[at] + ny * normals[at + 1] + nz * normals[at + 2] >= 0;
    const weight = agrees ? areas[order[i]] : -areas[order[i]];
    nx += weight * normals[at];
    ny += weight * normals[at + 1];
    nz += weight * normals[at + 2];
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

  const at = node * BOUNDS_STRIDE + TURNED_BOX;
  const [vx, vy, vz] = [ny * uz - nz * uy, nz * ux - nx * uz, nx * uy - ny * ux];
  setAxis(bounds, at, nx, ny, nz);
  setAxis(bounds, at + AXIS_STRIDE, vx, vy, vz);
  // Crossed once more, so that the axes are square to each other even where u is mostly rounding.
  setAxis(bounds, at + 2 * AXIS_STRIDE, ny * vz - nz * vy, nz * vx - nx * vz, nx * vy - ny * vx);
}

/** A zero vector stays zero: such an axis bounds nothing. */
function setAxis(bounds: Float64Array, at: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || Infinity;
  bounds[at] = x / length;
  bounds[at + 1] = y / length;
  bounds[at + 2] = z / length;
}

function fitTurnedBox({ order, links, bounds }: TreeNodes, node: number, corners: Float64Array): void {
  for (let at = node * BOUNDS_STRIDE + TURNED_BOX; at < (node + 1) * BOUNDS_STRIDE; at += AXIS_STRIDE) {
    const [x, y, z] = [bounds[at], bounds[at + 1], bounds[at + 2]];
    let low = Infinity;
    let high = -Infinity;
    for (let i = links[3 * node], end = links[3 * node + 1]; i < end; i++) {
      for (let corner = 9 * order[i], last = corner + 9; corner < last; corner += 3) {
        const along = x * corners[corner] + y * corners[corner + 1] + z * corners[corner + 2];
        if (along < low) low = along;
        if (along > high) high = along;
      }
    }
    bounds[at + 3] = (low + high) / 2;
    bounds[at + 4] = (high - low) / 2 + PADDING;
  }
}
