import { orient2d, orient3d } from 'robust-predicates';
import type { Vec3 } from '../../geometry/vector.js';
import { Foot, type Facets } from './facets.js';
import { AXIS_STRIDE, BOUNDS_STRIDE, buildNodes, TURNED_BOX } from './tree-nodes.js';

/** Finds the triangles of a mesh that lie near a point, in a box, or on a ray. */
export class TriangleTree {
  readonly facets: Facets;
  private readonly order: Uint32Array;
  private readonly links: Uint32Array;
  private readonly bounds: Float64Array;
  private readonly foot = new Foot();
  /** The nodes that a search has yet to visit, and their squared distances. */
  private readonly stack = new Uint32Array(64);
  private readonly gaps = new Float64Array(64);

  constructor(facets: Facets) {
    this.facets = facets;
    ({ order: this.order, links: this.links, bounds: this.bounds } = buildNodes(facets));
  }

  /** The triangle nearest to a point. */
  nearest(x: number, y: number, z: number): number {
    const { facets, order, links, stack, gaps, foot } = this;
    let best = 0;
    let least = Infinity;
    stack[0] = gaps[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (gaps[top] >= least) continue;
      const second = links[3 * node + 2];
      if (second) {
        const firstGap = this.squaredGap(node + 1, x, y, z, least);
        const secondGap = this.squaredGap(second, x, y, z, least);
        const firstSlot = firstGap < secondGap ? top + 1 : top;
        const secondSlot = 2 * top + 1 - firstSlot;
        stack[firstSlot] = node + 1;
        gaps[firstSlot] = firstGap;
        stack[secondSlot] = second;
        gaps[secondSlot] = secondGap;
        top += 2;
        continue;
      }
      for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
        if (facets.height(order[i], x, y, z) ** 2 >= least) continue;
        const squared = facets.project(order[i], x, y, z, foot);
        if (squared >= least) continue;
        least = squared;
        best = order[i];
      }
    }
    return best;
  }

  /** Fills `found` with every triangle within `reach` of a point, and some just beyond. Returns their count. */
  around(x: number, y: number, z: number, reach: number, found: Uint32Array): number {
    const { facets, order, links, stack } = this;
    let count = 0;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (this.squaredGap(node, x, y, z, reach * reach) >= reach * reach) continue;
      if (links[3 * node + 2]) top = this.pushChildren(node, top);
      else {
        for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
          if (Math.abs(facets.height(order[i], x, y, z)) < reach) found[count++] = order[i];
        }
      }
    }
    return count;
  }

  /** The triangles whose bounding boxes meet this box. */
  inBox(min: Vec3, max: Vec3): number[] {
    const { order, links, stack, bounds: b } = this;
    const found: number[] = [];
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      const at = node * BOUNDS_STRIDE;
      if (b[at] > max[0] || b[at + 1] > max[1] || b[at + 2] > max[2]) continue;
      if (b[at + 3] < min[0] || b[at + 4] < min[1] || b[at + 5] < min[2]) continue;
      if (links[3 * node + 2]) top = this.pushChildren(node, top);
      else {
        for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
          if (meetsBox(this.facets.corners, 9 * order[i], min, max)) found.push(order[i]);
        }
      }
    }
    return found;
  }

  /** Whether a ray from this point straight up crosses an odd number of triangles. */
  encloses(x: number, y: number, z: number): boolean {
    const { order, links, stack } = this;
    let odd = false;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (!this.meetsRay(node, x, y, z)) continue;
      if (links[3 * node + 2]) top = this.pushChildren(node, top);
      else {
        for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
          if (liesAbove(this.facets.corners, 9 * order[i], x, y, z)) odd = !odd;
        }
      }
    }
    return odd;
  }

  private pushChildren(node: number, top: number): number {
    this.stack[top] = this.links[3 * node + 2];
    this.stack[top + 1] = node + 1;
    return top + 2;
  }

  /** A lower bound on the squared distance from a point to a node's triangles. It need be no better than `enough`. */
  private squaredGap(node: number, x: number, y: number, z: number, enough: number): number {
    const b = this.bounds;
    const start = node * BOUNDS_STRIDE;
    const dx = positivePart(b[start] - x) + positivePart(x - b[start + 3]);
    const dy = positivePart(b[start + 1] - y) + positivePart(y - b[start + 4]);
    const dz = positivePart(b[start + 2] - z) + positivePart(z - b[start + 5]);
    const upright = dx * dx + dy * dy + dz * dz;
    if (upright >= enough) return upright;
    let turned = 0;
    for (let at = start + TURNED_BOX; at < start + BOUNDS_STRIDE; at += AXIS_STRIDE) {
      const beyond = positivePart(Math.abs(b[at] * x + b[at + 1] * y + b[at + 2] * z - b[at + 3]) - b[at + 4]);
      turned += beyond * beyond;
    }
    return turned > upright ? turned : upright;
  }

  private meetsRay(node: number, x: number, y: number, z: number): boolean {
    const b = this.bounds;
    const start = node * BOUNDS_STRIDE;
    if (x < b[start] || x > b[start + 3] || y < b[start + 1] || y > b[start + 4] || z > b[start + 5]) return false;
    const middle = (b[start + 2] + b[start + 5]) / 2;
    const halfHeight = (b[start + 5] - b[start + 2]) / 2;
    for (let at = start + TURNED_BOX; at < start + BOUNDS_STRIDE; at += AXIS_STRIDE) {
      const apart = Math.abs(b[at] * x + b[at + 1] * y + b[at + 2] * middle - b[at + 3]);
      if (apart > b[at + 4] + Math.abs(b[at + 2]) * halfHeight) return false;
    }
    return true;
  }
}

/** max(value, 0), without a branch. */
function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}

function meetsBox(corners: Float64Array, at: number, min: Vec3, max: Vec3): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const a = corners[at + axis];
    const b = corners[at + 3 + axis];
    const c = corners[at + 6 + axis];
    if (a > max[axis] && b > max[axis] && c > max[axis]) return false;
    if (a < min[axis] && b < min[axis] && c < min[axis]) return false;
  }
  return true;
}

/** Exact. A ray through an edge or a corner is taken to pass just beside it, so it is never counted twice. */
function liesAbove(c: Float64Array, at: number, x: number, y: number, z: number): boolean {
  const turn = sideOf(c, at, at + 3, x, y);
  if (turn === 0 || sideOf(c, at + 3, at + 6, x, y) !== turn || sideOf(c, at + 6, at, x, y) !== turn) return false;
  // prettier-ignore
  const below = orient3d(c[at], c[at + 1], c[at + 2], c[at + 3], c[at + 4], c[at + 5], c[at + 6], c[at + 7], c[at + 8], x, y, z);
  return turn * below > 0;
}

/** 1 if, seen from above, (x + ε, y + ε²) lies left of the line from one corner to another; -1 if right. */
function sideOf(c: Float64Array, from: number, to: number, x: number, y: number): number {
  const left = -orient2d(c[from], c[from + 1], c[to], c[to + 1], x, y);
  return Math.sign(left || c[from + 1] - c[to + 1] || c[to] - c[from]);
}
