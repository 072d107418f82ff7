import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import type { Aabb } from '../../../geometry/mesh/aabb.js';
import { minus, type Vec3 } from '../../../geometry/vector.js';

const MORTON_BITS = 10;
const NO_SHIFT: Vec3 = [0, 0, 0];

type Visitor = (item: number, shift: Vec3) => void;

/**
 * A linear bounding-volume hierarchy (Lauterbach et al., 2009) of triangles or segments. It splits them by the bits of
 * their Morton codes, so it is quick to build, and to refit when they have moved a little.
 */
export class LinearBvh {
  /** The nodes lie in depth-first order. For each: its min and max, the node after its subtree, and a leaf's item. */
  private readonly boxes: Float64Array;
  private readonly skips: Uint32Array;
  private readonly items: Uint32Array;
  private readonly pointsPerItem: number;
  private readonly period: Vec3 | undefined;

  /** Each item is `pointsPerItem` consecutive points. With a `period`, searches find their images too. */
  static async build(
    scheduler: Scheduler,
    points: Float64Array,
    pointsPerItem: number,
    period?: Vec3,
  ): Promise<LinearBvh> {
    const { codes, order } = sortByMortonCode(points, 3 * pointsPerItem);
    await scheduler.yield();
    const tree = new LinearBvh(order.length, pointsPerItem, period);
    const { skips, items } = tree;
    // Until a node is visited, its item is where its range starts in `order`, and its skip where that ends.
    skips.fill(order.length, 0, 1);
    await chunkedLoop(scheduler, skips.length, (node) => {
      const from = items[node];
      const to = skips[node];
      skips[node] = node + 2 * (to - from) - 1;
      items[node] = order[from];
      if (to - from === 1) return;
      const middle = splitOf(codes, from, to);
      const second = node + 2 * (middle - from);
      items[node + 1] = from;
      skips[node + 1] = items[second] = middle;
      skips[second] = to;
    });
    await tree.refit(scheduler, points);
    return tree;
  }

  private constructor(count: number, pointsPerItem: number, period: Vec3 | undefined) {
    this.skips = new Uint32Array(Math.max(0, 2 * count - 1));
    this.items = new Uint32Array(this.skips.length);
    this.boxes = new Float64Array(6 * this.skips.length);
    this.pointsPerItem = pointsPerItem;
    this.period = period;
  }

  refit(scheduler: Scheduler, points: Float64Array): Promise<void> {
    const { boxes, skips, items, pointsPerItem } = this;
    return chunkedLoop(scheduler, skips.length, (done) => {
      const node = skips.length - 1 - done;
      if (skips[node] === node + 1)
        return enclose(boxes, node, points, items[node] * pointsPerItem, (items[node] + 1) * pointsPerItem);
      for (let i = 6 * node, j = 6 * skips[node + 1]; i < 6 * node + 3; i++, j++) {
        boxes[i] = Math.min(boxes[i + 6], boxes[j]);
        boxes[i + 3] = Math.max(boxes[i + 9], boxes[j + 3]);
      }
    });
  }

  /** Visits each item that meets the box once `shift` is added to it. */
  search([min, max]: Aabb, visit: Visitor): void {
    const { period, boxes: root } = this;
    if (!period) return this.traverse(min, max, NO_SHIFT, visit);
    const first = (axis: number): number => Math.ceil((min[axis] - root[3 + axis]) / period[axis]);
    for (let i = first(0); root[0] + i * period[0] <= max[0]; i++) {
      for (let j = first(1); root[1] + j * period[1] <= max[1]; j++) {
        for (let l = first(2); root[2] + l * period[2] <= max[2]; l++) {
          const shift: Vec3 = [i * period[0], j * period[1], l * period[2]];
          this.traverse(minus(min, shift), minus(max, shift), shift, visit);
        }
      }
    }
  }

  private traverse(min: Vec3, max: Vec3, shift: Vec3, visit: Visitor): void {
    const { boxes: b, skips, items } = this;
    const [left, front, bottom, right, back, top] = [min[0], min[1], min[2], max[0], max[1], max[2]];
    for (let node = 0; node < skips.length;) {
      const i = 6 * node;
      const misses =
        b[i] > right || b[i + 3] < left || b[i + 1] > back || b[i + 4] < front || b[i + 2] > top || b[i + 5] < bottom;
      if (!misses && skips[node] === node + 1) visit(items[node], shift);
      node = misses ? skips[node] : node + 1;
    }
  }
}

/** Sets box `index` to enclose the points `from` to `to`. */
function enclose(boxes: Float64Array, index: number, points: Float64Array, from: number, to: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 3 * from + axis; i < 3 * to; i += 3) {
      if (points[i] < low) low = points[i];
      if (points[i] > high) high = points[i];
    }
    boxes[6 * index + axis] = low;
    boxes[6 * index + 3 + axis] = high;
  }
}

/** Radix-sorts items of `stride` numbers by their first points, which lie in the unit cube or near it. */
function sortByMortonCode(points: Float64Array, stride: number): { codes: Uint32Array; order: Uint32Array } {
  const count = points.length / stride;
  const last = 2 ** MORTON_BITS - 1;
  const codes = new Uint32Array(count);
  let order = new Uint32Array(count);
  for (let item = 0; item < count; item++) {
    order[item] = item;
    for (let axis = 0; axis < 3; axis++) {
      codes[item] |= SPACED_BITS[Math.min(last, Math.max(0, points[stride * item + axis] * last)) | 0] << axis;
    }
  }
  for (let bit = 0; bit < 3 * MORTON_BITS; bit += MORTON_BITS) {
    const sorted = new Uint32Array(count);
    const offsets = new Uint32Array(last + 2);
    for (let i = 0; i < count; i++) offsets[((codes[i] >> bit) & last) + 1]++;
    for (let digit = 0; digit <= last; digit++) offsets[digit + 1] += offsets[digit];
    for (let i = 0; i < count; i++) sorted[offsets[(codes[order[i]] >> bit) & last]++] = order[i];
    order = sorted;
  }
  return { codes: order.map((item) => codes[item]), order };
}

/** Each number with two zeros put after each of its bits. */
const SPACED_BITS = new Uint32Array(2 ** MORTON_BITS).map((_, value) => parseInt(value.toString(2), 8));

/** Where the highest bit in which these sorted codes differ turns on. */
function splitOf(codes: Uint32Array, from: number, to: number): number {
  if (codes[from] === codes[to - 1]) return (from + to) >> 1;
  const bit = 1 << (31 - Math.clz32(codes[from] ^ codes[to - 1]));
  let low = from;
  let high = to - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (codes[middle] & bit) high = middle;
    else low = middle;
  }
  return high;
}
