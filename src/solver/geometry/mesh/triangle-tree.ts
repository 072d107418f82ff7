import { orient2d, orient3d } from 'robust-predicates';
import type { Vec3 } from '../vector.js';
import { ClosestPoint, type PackedTriangles } from './packed-triangles.js';
import { AXIS_STRIDE, BOUNDS_STRIDE, buildNodes, OBB_OFFSET } from './triangle-tree-nodes.js';

/** A bounding-volume hierarchy that finds the triangles of a mesh near a point, in a box, or on a ray. */
export class TriangleTree {
  readonly packed: PackedTriangles;
  private readonly order: Uint32Array;
  private readonly links: Uint32Array;
  private readonly bounds: Float64Array;
  private readonly closest = new ClosestPoint();
  /** The nodes that a search has yet to visit, and lower bounds on their squared distances. */
  private readonly stack = new Uint32Array(64);
  private readonly lowerBounds = new Float64Array(64);

  constructor(packed: PackedTriangles) {
    this.packed = packed;
    ({ order: this.order, links: this.links, bounds: this.bounds } = buildNodes(packed));
  }

  /** The triangle nearest to a point, by branch and bound. */
  nearest(x: number, y: number, z: number): number {
    const { packed, order, links, stack, lowerBounds, closest } = this;
    let best = 0;
    let minSquared = Infinity;
    stack[0] = lowerBounds[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (lowerBounds[top] >= minSquared) continue;
      const second = links[3 * node + 2];
      if (second) {
        const firstBound = this.lowerBound(node + 1, x, y, z, minSquared);
        const secondBound = this.lowerBound(second, x, y, z, minSquared);
        const firstSlot = firstBound < secondBound ? top + 1 : top;
        const secondSlot = 2 * top + 1 - firstSlot;
        stack[firstSlot] = node + 1;
        lowerBounds[firstSlot] = firstBound;
        stack[secondSlot] = second;
        lowerBounds[secondSlot] = secondBound;
        top += 2;
        continue;
      }
      for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
        if (packed.height(order[i], x, y, z) ** 2 >= minSquared) continue;
        const squared = packed.squaredDistance(order[i], x, y, z, closest);
        if (squared >= minSquared) continue;
        minSquared = squared;
        best = order[i];
      }
    }
    return best;
  }

  /** Fills `found` with every triangle within `radius` of a point, and some just beyond. Returns their count. */
  inBall(x: number, y: number, z: number, radius: number, found: Uint32Array): number {
    const { packed, order, links, stack } = this;
    let count = 0;
    stack[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (this.lowerBound(node, x, y, z, radius * radius) >= radius * radius) continue;
      if (links[3 * node + 2]) top = this.pushChildren(node, top);
      else {
        for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
          if (Math.abs(packed.height(order[i], x, y, z)) < radius) found[count++] = order[i];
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
      const offset = node * BOUNDS_STRIDE;
      if (b[offset] > max[0] || b[offset + 1] > max[1] || b[offset + 2] > max[2]) continue;
      if (b[offset + 3] < min[0] || b[offset + 4] < min[1] || b[offset + 5] < min[2]) continue;
      if (links[3 * node + 2]) top = this.pushChildren(node, top);
      else {
        for (let i = links[3 * node]; i < links[3 * node + 1]; i++) {
          if (meetsBox(this.packed.corners, 9 * order[i], min, max)) found.push(order[i]);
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
          if (liesAbove(this.packed.corners, 9 * order[i], x, y, z)) odd = !odd;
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

  /** A lower bound on the squared distance from a point to a node's triangles. It is not tightened past `cutoff`. */
  private lowerBound(node: number, x: number, y: number, z: number, cutoff: number): number {
    const b = this.bounds;
    const start = node * BOUNDS_STRIDE;
    const dx = positivePart(b[start] - x) + positivePart(x - b[start + 3]);
    const dy = positivePart(b[start + 1] - y) + positivePart(y - b[start + 4]);
    const dz = positivePart(b[start + 2] - z) + positivePart(z - b[start + 5]);
    const toAabb = dx * dx + dy * dy + dz * dz;
    if (toAabb >= cutoff) return toAabb;
    let toObb = 0;
    for (let offset = start + OBB_OFFSET; offset < start + BOUNDS_STRIDE; offset += AXIS_STRIDE) {
      const beyond = positivePart(
        Math.abs(b[offset] * x + b[offset + 1] * y + b[offset + 2] * z - b[offset + 3]) - b[offset + 4],
      );
      toObb += beyond * beyond;
    }
    return toObb > toAabb ? toObb : toAabb;
  }

  private meetsRay(node: number, x: number, y: number, z: number): boolean {
    const b = this.bounds;
    const start = node * BOUNDS_STRIDE;
    if (x < b[start] || x > b[start + 3] || y < b[start + 1] || y > b[start + 4] || z > b[start + 5]) return false;
    const middle = (b[start + 2] + b[start + 5]) / 2;
    const halfHeight = (b[start + 5] - b[start + 2]) / 2;
    for (let offset = start + OBB_OFFSET; offset < start + BOUNDS_STRIDE; offset += AXIS_STRIDE) {
      const apart = Math.abs(b[offset] * x + b[offset + 1] * y + b[offset + 2] * middle - b[offset + 3]);
      if (apart > b[offset + 4] + Math.abs(b[offset + 2]) * halfHeight) return false;
    }
    return true;
  }
}

/** max(value, 0), without a branch. */
function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}

function meetsBox(corners: Float64Array, offset: number, min: Vec3, max: Vec3): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const a = corners[offset + axis];
    const b = corners[offset + 3 + axis];
    const c = corners[offset + 6 + axis];
    if (a > max[axis] && b > max[axis] && c > max[axis]) return false;
    if (a < min[axis] && b < min[axis] && c < min[axis]) return false;
  }
  return true;
}

/** Exact. The ray is perturbed symbolically, so one through an edge or a vertex is never counted twice. */
function liesAbove(c: Float64Array, offset: number, x: number, y: number, z: number): boolean {
  const turn = sideOf(c, offset, offset + 3, x, y);
  if (turn === 0 || sideOf(c, offset + 3, offset + 6, x, y) !== turn || sideOf(c, offset + 6, offset, x, y) !== turn)
    return false;
  // prettier-ignore
  const below = orient3d(c[offset], c[offset + 1], c[offset + 2], c[offset + 3], c[offset + 4], c[offset + 5], c[offset + 6], c[offset + 7], c[offset + 8], x, y, z);
  return turn * below > 0;
}

/** 1 if, seen from above, (x + ε, y + ε²) lies left of the line from one vertex to another; -1 if right. */
function sideOf(c: Float64Array, from: number, to: number, x: number, y: number): number {
  const left = -orient2d(c[from], c[from + 1], c[to], c[to + 1], x, y);
  return Math.sign(left || c[from + 1] - c[to + 1] || c[to] - c[from]);
}
