import { nearestShift } from '../geometry/periodic.js';
import { CellList } from './cell-list.js';
import { WORK_PER_LISTED_BALL } from './parameters.js';
import type { PackingProblem } from './problem.js';

/** The pairs of balls that are near each other. In a periodic box a ball may meet several images, even its own. */
export class NeighbourList {
  count = 0;
  /** Two balls for each pair, the lower index first. */
  pairs: Int32Array;
  /** In a periodic box: for each pair, the translation of its second ball, as x, y, z. */
  shifts: Float64Array;

  private cellList?: CellList;
  /** The balls in the order in which they begin along the domain's longest side, and where each begins. */
  private readonly order: Int32Array;
  private readonly starts: Float64Array;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
  ) {
    const capacity = 4 * k;
    this.pairs = new Int32Array(2 * capacity);
    this.shifts = new Float64Array(problem.region.periodic ? 3 * capacity : 0);
    this.order = new Int32Array(k);
    this.starts = new Float64Array(k);
    for (let i = 0; i < k; i++) this.order[i] = i;
  }

  /** Lists the pairs whose clearance is at most `reach`. */
  build(centres: Float64Array, radii: Float64Array, reach: number): void {
    const { problem } = this;
    this.count = 0;
    if (problem.region.periodic) this.searchCells(centres, radii, problem.gap + reach);
    else this.sweepAndPrune(centres, radii, problem.gap + reach);
    problem.work += WORK_PER_LISTED_BALL * radii.length;
  }

  /** Unlike a grid, this needs no common size of the balls. */
  private sweepAndPrune(centres: Float64Array, radii: Float64Array, apart: number): void {
    const { order, starts } = this;
    const { dimension, longestAxis } = this.problem;
    const k = order.length;
    for (let n = 0; n < k; n++) starts[n] = centres[order[n] * dimension + longestAxis] - radii[order[n]];
    shellSort(starts, order);
    for (let n = 0; n < k; n++) {
      const i = order[n];
      const x = centres[i * dimension];
      const y = centres[i * dimension + 1];
      const z = dimension === 3 ? centres[i * 3 + 2] : 0;
      const reach = radii[i] + apart;
      const end = starts[n] + radii[i] + reach;
      for (let m = n + 1; m < k && starts[m] <= end; m++) {
        const j = order[m];
        const dx = centres[j * dimension] - x;
        const dy = centres[j * dimension + 1] - y;
        const dz = dimension === 3 ? centres[j * 3 + 2] - z : 0;
        if (dx * dx + dy * dy + dz * dz <= (reach + radii[j]) ** 2) this.add(Math.min(i, j), Math.max(i, j));
      }
    }
  }

  private searchCells(centres: Float64Array, radii: Float64Array, apart: number): void {
    const { region, dimension } = this.problem;
    const cellList = (this.cellList ??= new CellList(region, radii.length));
    let largest = -Infinity;
    for (let i = 0; i < radii.length; i++) largest = Math.max(largest, radii[i]);
    cellList.build(centres, 2 * largest + apart);
    for (let i = 0, at = 0; i < radii.length; i++, at += dimension) {
      const z = dimension === 3 ? centres[at + 2] : 0;
      const count = cellList.query(centres[at], centres[at + 1], z, radii[i] + largest + apart, i);
      for (let n = 0; n < count; n++) {
        const j = cellList.found[n];
        const square = cellList.squaredDistanceTo(n);
        // A ball finds itself at a distance of round-off, and its images at a period or more.
        if (square > (radii[i] + radii[j] + apart) ** 2 || (i === j && square < Number.EPSILON ** 1.5)) continue;
        const pair = this.add(i, j);
        for (let axis = 0; axis < dimension; axis++) {
          const direct = centres[j * dimension + axis] - centres[at + axis];
          this.shifts[3 * pair + axis] = nearestShift(cellList.offsets[3 * n + axis] - direct, region.size[axis]);
        }
      }
    }
  }

  /** Returns the new pair's index. */
  private add(ball: number, other: number): number {
    const { count, pairs, shifts } = this;
    if (2 * count === pairs.length) {
      (this.pairs = new Int32Array(2 * pairs.length)).set(pairs);
      (this.shifts = new Float64Array(2 * shifts.length)).set(shifts);
    }
    this.pairs[2 * count] = ball;
    this.pairs[2 * count + 1] = other;
    return this.count++;
  }
}

/** Sorts the keys, and the items with them. It allocates nothing, and is fast where they are nearly sorted. */
function shellSort(keys: Float64Array, items: Int32Array): void {
  for (let gap = keys.length; gap > 1;) {
    gap = (gap >> 3) | 1;
    for (let i = gap; i < keys.length; i++) {
      const key = keys[i];
      const item = items[i];
      let at = i;
      for (; at >= gap && keys[at - gap] > key; at -= gap) {
        keys[at] = keys[at - gap];
        items[at] = items[at - gap];
      }
      keys[at] = key;
      items[at] = item;
    }
  }
}
