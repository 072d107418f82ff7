import { nearestShift } from '../geometry/periodic.js';
import { CellList } from './cell-list.js';
import { WORK_PER_LISTED_BALL } from './parameters.js';
import type { PackingProblem } from './problem.js';

/** The pairs of balls that are near each other. In a periodic box a ball may meet several images, even its own. */
export class NeighbourList {
  count = 0;
  /** Two balls for each pair, the lower index first. */
  pairs = new Int32Array(0);
  /** For each pair, the periodic translation of its second ball, as x, y, z. */
  shifts = new Float64Array(0);

  private readonly cellList: CellList;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
  ) {
    this.cellList = new CellList(problem.region, k);
  }

  /** Lists the pairs whose clearance is at most `reach`. */
  build(centres: Float64Array, radii: Float64Array, reach: number): void {
    const { problem, cellList } = this;
    const { dimension, periodic } = problem.region;
    let largest = -Infinity;
    for (let i = 0; i < radii.length; i++) largest = Math.max(largest, radii[i]);
    const apart = problem.gap + reach;
    cellList.build(centres, 2 * largest + apart);
    this.count = 0;
    for (let i = 0, at = 0; i < radii.length; i++, at += dimension) {
      const z = dimension === 3 ? centres[at + 2] : 0;
      const count = cellList.query(centres[at], centres[at + 1], z, radii[i] + largest + apart, periodic ? i : i + 1);
      for (let n = 0; n < count; n++) {
        if (cellList.squaredDistanceTo(n) <= (radii[i] + radii[cellList.found[n]] + apart) ** 2)
          this.add(centres, i, n);
      }
    }
    problem.work += WORK_PER_LISTED_BALL * radii.length;
  }

  /** Pairs a ball with the nth point of the last query. */
  private add(centres: Float64Array, ball: number, n: number): void {
    const { dimension, periodic, size } = this.problem.region;
    const { count, cellList } = this;
    const other = cellList.found[n];
    if (2 * count === this.pairs.length) this.grow();
    if (periodic) {
      let isImage = false;
      for (let axis = 0; axis < dimension; axis++) {
        const direct = centres[other * dimension + axis] - centres[ball * dimension + axis];
        const shift = nearestShift(cellList.offsets[3 * n + axis] - direct, size[axis]);
        this.shifts[3 * count + axis] = shift;
        isImage ||= shift !== 0;
      }
      if (ball === other && !isImage) return;
    }
    this.pairs[2 * count] = ball;
    this.pairs[2 * count + 1] = other;
    this.count++;
  }

  private grow(): void {
    const { pairs, shifts } = this;
    const capacity = 2 * this.count + 64;
    (this.pairs = new Int32Array(2 * capacity)).set(pairs);
    (this.shifts = new Float64Array(3 * capacity)).set(shifts);
  }
}
