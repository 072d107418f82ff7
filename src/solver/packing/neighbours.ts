import type { Arena } from './arena.js';
import { CellGrid } from './cell-grid.js';

const WORK_PER_BALL = 3;

/** The pairs of balls that are near each other. In a periodic box a ball may meet several images, even its own. */
export class Neighbours {
  count = 0;
  /** Two balls for each pair, the lower index first. */
  pairs = new Int32Array(0);
  /** Three numbers for each pair: the whole periods by which its second ball is moved. */
  shifts = new Float64Array(0);

  private readonly arena: Arena;
  private readonly grid: CellGrid;

  constructor(arena: Arena, k: number) {
    this.arena = arena;
    this.grid = new CellGrid(arena, k);
  }

  /** Lists the pairs that are no further apart than the gap and `slack`. */
  find(centres: Float64Array, radii: Float64Array, slack: number): void {
    const { arena, grid } = this;
    const { dimension, periodic } = arena.region;
    const { found, offsets } = grid;
    let largest = -Infinity;
    for (let i = 0; i < radii.length; i++) largest = Math.max(largest, radii[i]);
    const apart = arena.gap + slack;
    grid.fill(centres, 2 * largest + apart);
    this.count = 0;
    for (let i = 0; i < radii.length; i++) {
      const at = i * dimension;
      const z = dimension === 3 ? centres[at + 2] : 0;
      const near = grid.gather(centres[at], centres[at + 1], z, radii[i] + largest + apart, periodic ? i : i + 1);
      for (let n = 0; n < near; n++) {
        const square = offsets[3 * n] ** 2 + offsets[3 * n + 1] ** 2 + offsets[3 * n + 2] ** 2;
        if (square <= (radii[i] + radii[found[n]] + apart) ** 2) this.add(centres, i, n);
      }
    }
    arena.work += WORK_PER_BALL * radii.length;
  }

  private add(centres: Float64Array, ball: number, find: number): void {
    const { dimension, periodic, size } = this.arena.region;
    const { count, grid } = this;
    const other = grid.found[find];
    if (2 * count === this.pairs.length) this.grow();
    if (periodic) {
      let moved = false;
      for (let axis = 0; axis < dimension; axis++) {
        const direct = centres[other * dimension + axis] - centres[ball * dimension + axis];
        const turns = Math.round((grid.offsets[3 * find + axis] - direct) / size[axis]);
        this.shifts[3 * count + axis] = turns * size[axis];
        moved ||= turns !== 0;
      }
      if (ball === other && !moved) return;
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
