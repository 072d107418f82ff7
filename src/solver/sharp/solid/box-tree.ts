import type { Triple } from '../../domain/region.js';
import { AXES, minus } from './vector.js';

const BRANCHES = 4;
const MORTON_BITS = 10;
const NO_SHIFT: Triple = [0, 0, 0];

/**
 * Finds the triangles or segments whose bounding boxes meet a box. They are packed along a Morton curve, so the tree is
 * quick to build, and to fit again when they have moved a little.
 */
export class BoxTree {
  private readonly order: Uint32Array;
  /** From the items up to the root: six numbers, min and max, for each node. */
  private readonly levels: Float64Array[] = [];

  /** Each item is `pointsEach` points in a row. With a `period`, searches find their images too. */
  constructor(
    points: Float64Array,
    private readonly pointsEach: number,
    private readonly period?: Triple,
  ) {
    this.order = mortonOrder(points, 3 * pointsEach);
    for (let count = this.order.length; ; count = Math.ceil(count / BRANCHES)) {
      this.levels.push(new Float64Array(6 * count));
      if (count <= 1) break;
    }
    this.fit(points);
  }

  fit(points: Float64Array): void {
    const { order, levels, pointsEach } = this;
    for (let i = 0; i < order.length; i++) {
      enclose(levels[0], i, points, order[i] * pointsEach, (order[i] + 1) * pointsEach);
    }
    for (let level = 1; level < levels.length; level++) {
      const below = levels[level - 1];
      for (let i = 0; 6 * i < levels[level].length; i++) {
        enclose(levels[level], i, below, 2 * BRANCHES * i, Math.min(below.length / 3, 2 * BRANCHES * (i + 1)));
      }
    }
  }

  /** Visits each item that meets the box once `shift` is added to it. */
  search([min, max]: Box, visit: (item: number, shift: Triple) => void): void {
    const { period, levels } = this;
    const top = levels.length - 1;
    if (!period) return this.descend(top, 0, min, max, NO_SHIFT, visit);
    const root = levels[top];
    const first = AXES.map((axis) => Math.ceil((min[axis] - root[3 + axis]) / period[axis]));
    for (let i = first[0]; root[0] + i * period[0] <= max[0]; i++) {
      for (let j = first[1]; root[1] + j * period[1] <= max[1]; j++) {
        for (let l = first[2]; root[2] + l * period[2] <= max[2]; l++) {
          const shift: Triple = [i * period[0], j * period[1], l * period[2]];
          this.descend(top, 0, minus(min, shift), minus(max, shift), shift, visit);
        }
      }
    }
  }

  private descend(
    level: number,
    first: number,
    min: Triple,
    max: Triple,
    shift: Triple,
    visit: (item: number, shift: Triple) => void,
  ): void {
    const boxes = this.levels[level];
    for (let node = first, i = 6 * first; node < first + BRANCHES && i < boxes.length; node++, i += 6) {
      if (boxes[i] > max[0] || boxes[i + 1] > max[1] || boxes[i + 2] > max[2]) continue;
      if (boxes[i + 3] < min[0] || boxes[i + 4] < min[1] || boxes[i + 5] < min[2]) continue;
      if (level) this.descend(level - 1, BRANCHES * node, min, max, shift, visit);
      else visit(this.order[node], shift);
    }
  }
}

export type Box = [min: Triple, max: Triple];

export function boxAround(points: Triple[], margin = 0): Box {
  const min: Triple = [Infinity, Infinity, Infinity];
  const max: Triple = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis] - margin);
      max[axis] = Math.max(max[axis], point[axis] + margin);
    }
  }
  return [min, max];
}

/** Sets box `index` to hold the points `from` to `to`. */
export function enclose(boxes: Float64Array, index: number, points: Float64Array, from: number, to: number): void {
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

/** Sorts items of `stride` numbers by their first points, which lie in the unit cube or near it. */
function mortonOrder(points: Float64Array, stride: number): Uint32Array {
  const count = points.length / stride;
  const last = 2 ** MORTON_BITS - 1;
  const keys = new Float64Array(count);
  for (let item = 0; item < count; item++) {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      const place = Math.min(last, Math.max(0, points[stride * item + axis] * last));
      for (let bit = 0; bit < MORTON_BITS; bit++) code |= ((place >> bit) & 1) << (3 * bit + axis);
    }
    keys[item] = code * count + item;
  }
  return new Uint32Array(keys.sort().map((key) => key % count));
}
