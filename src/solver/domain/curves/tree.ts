import type { Box2 } from '../../geometry/box2.js';
import { squaredDistanceToSegment } from '../../geometry/vec2.js';
import type { Curve, CurveRing } from './curve.js';
import { boxOf, concatenate } from './ring.js';
import type { AxisRay } from './winding.js';

// The layout of a node: its bounding box, then its capsule, which is the points within RADIUS of the segment AB.
const MIN_X = 0;
const MIN_Y = 1;
const MAX_X = 2;
const MAX_Y = 3;
const A = 4;
const B = 6;
const RADIUS = 8;
const STRIDE = 9;
/** Twice the depth of any tree that fits in memory. */
const STACK_SIZE = 128;

/** A search around (x, y). `visit` is called for each curve that may be within `reach`, and may reduce `reach`. */
export interface CurveQuery {
  readonly x: number;
  readonly y: number;
  readonly reach: number;
  visit(curve: number): void;
}

/**
 * A bounding volume hierarchy over the curves of some rings or open chains, numbered in order. Each node has a box and a
 * capsule. The capsule fits a smooth run of short sides tightly, which a box does not, so that a nearest-curve query
 * takes logarithmic time.
 */
export class CurveTree {
  readonly curves: Curve[];
  /** The leaves come first, so that a leaf has the number of its curve. */
  private readonly bounds: Float64Array;
  private readonly children: Int32Array;
  /** For each node, the least x and y of the rings that its curves belong to, or −∞ where they are not known. */
  private readonly ringMinima: Float64Array;
  private readonly root: number;
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly lowerBounds = new Float64Array(STACK_SIZE);
  private nodes = 0;

  /** An open chain may be a part of rings. `minima` then starts with their least x and y, for each chain. */
  constructor(rings: readonly CurveRing[], minima?: readonly number[][]) {
    this.curves = concatenate(rings);
    this.bounds = new Float64Array(2 * this.curves.length * STRIDE);
    this.children = new Int32Array(4 * this.curves.length);
    this.ringMinima = new Float64Array(4 * this.curves.length).fill(-Infinity);
    for (const curve of this.curves) this.addLeaf(curve);
    let end = 0;
    this.root = this.joinRings(
      rings.map((ring, i) => {
        const node = this.joinRun(end, (end += ring.length));
        const isClosed = ring[0].x0 === this.curves[end - 1].x1 && ring[0].y0 === this.curves[end - 1].y1;
        const least = minima?.[i] ?? (isClosed ? this.bounds.subarray(node * STRIDE) : undefined);
        if (least) this.ringMinima.set([least[MIN_X], least[MIN_Y]], 2 * node);
        return node;
      }),
    );
  }

  /** The curves that affect the winding numbers at a ray's origin. Rings that lie wholly ahead of it do not. */
  alongRay({ from: [x, y], axis }: AxisRay): number[] {
    const isAhead = (node: number): boolean => this.ringMinima[2 * node + axis] > (axis ? y : x);
    return this.search(axis === 0 ? [x, y, Infinity, y] : [x, y, x, Infinity], isAhead);
  }

  /** The curves whose boxes meet this one. */
  search([minX, minY, maxX, maxY]: Box2, skip?: (node: number) => boolean): number[] {
    const { bounds, children, stack } = this;
    const found: number[] = [];
    stack[0] = this.root;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      const at = node * STRIDE;
      if (bounds[at + MIN_X] > maxX || bounds[at + MAX_X] < minX) continue;
      if (bounds[at + MIN_Y] > maxY || bounds[at + MAX_Y] < minY) continue;
      if (skip?.(node)) continue;
      if (node < this.curves.length) found.push(node);
      else for (let side = 1; side >= 0; side--) stack[top++] = children[2 * node + side];
    }
    return found;
  }

  /** Branch and bound: visits each curve that may be within the query's reach, the nearer child of each node first. */
  visitNear(query: CurveQuery): void {
    const { children, stack, lowerBounds } = this;
    stack[0] = this.root;
    lowerBounds[0] = 0;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      if (lowerBounds[top] > query.reach) continue;
      if (node < this.curves.length) {
        query.visit(node);
        continue;
      }
      const left = this.lowerBound(children[2 * node], query);
      const right = this.lowerBound(children[2 * node + 1], query);
      const nearer = left < right ? 0 : 1;
      stack[top] = children[2 * node + 1 - nearer];
      lowerBounds[top++] = Math.max(left, right);
      stack[top] = children[2 * node + nearer];
      lowerBounds[top++] = Math.min(left, right);
    }
  }

  /** Calls `visit` once for each pair of curves that may come within `margin` of each other. */
  forPairs(margin: number, visit: (first: number, second: number) => void): void {
    const { children } = this;
    const leaves = this.curves.length;
    const visitPairs = (p: number, q: number): void => {
      if (this.areSeparated(p * STRIDE, q * STRIDE, margin)) return;
      if (p < leaves && q < leaves) return visit(Math.min(p, q), Math.max(p, q));
      const larger = q < leaves || (p >= leaves && this.capsuleRadius(p) > this.capsuleRadius(q)) ? p : q;
      visitPairs(children[2 * larger], p + q - larger);
      visitPairs(children[2 * larger + 1], p + q - larger);
    };
    for (let node = leaves; node < this.nodes; node++) visitPairs(children[2 * node], children[2 * node + 1]);
  }

  /** A lower bound on the distance from the query point to the node's curves. */
  private lowerBound(node: number, query: CurveQuery): number {
    const { bounds } = this;
    const { x, y } = query;
    const at = node * STRIDE;
    const dx = Math.max(bounds[at + MIN_X] - x, 0, x - bounds[at + MAX_X]);
    const dy = Math.max(bounds[at + MIN_Y] - y, 0, y - bounds[at + MAX_Y]);
    const toBox = Math.sqrt(dx * dx + dy * dy);
    if (toBox > query.reach) return toBox;
    return Math.max(toBox, Math.sqrt(squaredToAxis(bounds, at, x, y)) - bounds[at + RADIUS]);
  }

  private capsuleRadius(node: number): number {
    return this.bounds[node * STRIDE + RADIUS];
  }

  private areSeparated(p: number, q: number, margin: number): boolean {
    const { bounds } = this;
    if (bounds[p + MIN_X] - bounds[q + MAX_X] > margin || bounds[q + MIN_X] - bounds[p + MAX_X] > margin) return true;
    if (bounds[p + MIN_Y] - bounds[q + MAX_Y] > margin || bounds[q + MIN_Y] - bounds[p + MAX_Y] > margin) return true;
    const width = bounds[p + RADIUS] + bounds[q + RADIUS] + margin;
    return this.isOnOneSide(p, q, width) || this.isOnOneSide(q, p, width);
  }

  /** A separating axis test: whether q's segment lies to one side of the line of p's, by more than `width`. */
  private isOnOneSide(p: number, q: number, width: number): boolean {
    const { bounds } = this;
    const dx = bounds[p + B] - bounds[p + A];
    const dy = bounds[p + B + 1] - bounds[p + A + 1];
    const ofA = dx * (bounds[q + A + 1] - bounds[p + A + 1]) - dy * (bounds[q + A] - bounds[p + A]);
    const ofB = dx * (bounds[q + B + 1] - bounds[p + A + 1]) - dy * (bounds[q + B] - bounds[p + A]);
    const threshold = width * Math.sqrt(dx * dx + dy * dy);
    return Math.min(ofA, ofB) > threshold || Math.max(ofA, ofB) < -threshold;
  }

  private addLeaf(curve: Curve): void {
    const { bounds } = this;
    const { x0, y0, x1, y1 } = curve;
    const at = this.nodes++ * STRIDE;
    bounds[at + A] = x0;
    bounds[at + A + 1] = y0;
    bounds[at + B] = x1;
    bounds[at + B + 1] = y1;
    if (curve.kind === 'line') {
      bounds[at + MIN_X] = Math.min(x0, x1);
      bounds[at + MIN_Y] = Math.min(y0, y1);
      bounds[at + MAX_X] = Math.max(x0, x1);
      bounds[at + MAX_Y] = Math.max(y0, y1);
    } else {
      const box = boxOf([[curve]]);
      bounds.set(box, at);
      bounds[at + RADIUS] = Math.min(curve.maxAcceleration / 8, Math.hypot(box[2] - box[0], box[3] - box[1]));
    }
  }

  private joinRun(from: number, to: number): number {
    const middle = (from + to) >> 1;
    return to - from === 1 ? from : this.join(this.joinRun(from, middle), this.joinRun(middle, to));
  }

  /** Splits the rings at the median, along the axis on which they spread most. */
  private joinRings(roots: number[]): number {
    if (roots.length <= 1) return roots[0] ?? 0;
    const [alongX, alongY] = [0, 1].map((axis) => {
      const position = (node: number): number => this.bounds[node * STRIDE + axis];
      const sorted = roots.toSorted((p, q) => position(p) - position(q));
      return { sorted, spread: position(sorted[sorted.length - 1]) - position(sorted[0]) };
    });
    const { sorted } = alongX.spread > alongY.spread ? alongX : alongY;
    const middle = sorted.length >> 1;
    return this.join(this.joinRings(sorted.slice(0, middle)), this.joinRings(sorted.slice(middle)));
  }

  private join(left: number, right: number): number {
    const node = this.nodes++;
    this.children[2 * node] = left;
    this.children[2 * node + 1] = right;
    const { ringMinima } = this;
    for (let axis = 0; axis < 2; axis++)
      ringMinima[2 * node + axis] = Math.min(ringMinima[2 * left + axis], ringMinima[2 * right + axis]);
    enclose(this.bounds, node * STRIDE, left * STRIDE, right * STRIDE);
    return node;
  }
}

/** Bounds a node by its two children. Its capsule's segment joins the two of their four ends that are farthest apart. */
function enclose(bounds: Float64Array, at: number, left: number, right: number): void {
  for (let axis = 0; axis < 2; axis++) {
    bounds[at + MIN_X + axis] = Math.min(bounds[left + MIN_X + axis], bounds[right + MIN_X + axis]);
    bounds[at + MAX_X + axis] = Math.max(bounds[left + MAX_X + axis], bounds[right + MAX_X + axis]);
  }
  let longest = -1;
  let a = 0;
  let b = 0;
  for (let i = 1; i < 4; i++) {
    const p = (i < 2 ? left : right) + (i % 2 ? B : A);
    for (let j = 0; j < i; j++) {
      const q = (j < 2 ? left : right) + (j % 2 ? B : A);
      const dx = bounds[p] - bounds[q];
      const dy = bounds[p + 1] - bounds[q + 1];
      if (dx * dx + dy * dy <= longest) continue;
      longest = dx * dx + dy * dy;
      a = p;
      b = q;
    }
  }
  for (let axis = 0; axis < 2; axis++) {
    bounds[at + A + axis] = bounds[a + axis];
    bounds[at + B + axis] = bounds[b + axis];
  }
  for (let i = 0; i < 4; i++) {
    const child = i < 2 ? left : right;
    const p = child + (i % 2 ? B : A);
    const toAxis = Math.sqrt(squaredToAxis(bounds, at, bounds[p], bounds[p + 1]));
    bounds[at + RADIUS] = Math.max(bounds[at + RADIUS], toAxis + bounds[child + RADIUS]);
  }
}

function squaredToAxis(bounds: Float64Array, at: number, x: number, y: number): number {
  return squaredDistanceToSegment(x, y, bounds[at + A], bounds[at + A + 1], bounds[at + B], bounds[at + B + 1]);
}
