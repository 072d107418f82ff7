import type { EliminationOrder } from './minimum-degree.js';

/** A sparse symmetric matrix of fixed pattern, with its left-looking LDLᵀ factorisation. There is no pivoting. */
export class SparseLdl {
  /** The lower triangle: add to it at `slot`. `factor` overwrites it. */
  readonly values: Float64Array;
  private readonly size: number;
  /** The place of each unknown in the order of elimination. */
  private readonly rank: Int32Array;
  /** Column j takes up `start[j]` to `start[j + 1]`: its diagonal, then rising rows. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly work: Float64Array;
  private readonly cursors: Int32Array;
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;

  constructor({ order, below, start }: EliminationOrder) {
    const size = (this.size = order.length);
    const rank = (this.rank = new Int32Array(size));
    const rows = (this.rows = new Int32Array(start[size] + size));
    this.start = new Int32Array(size + 1);
    for (let j = 0; j < size; j++) rank[order[j]] = j;
    for (let j = 0, end = 0; j < size; j++) {
      rows[end++] = j;
      for (let from = start[j]; from < start[j + 1]; from++) {
        const row = rank[below[from]];
        let at = end++;
        for (; rows[at - 1] > row; at--) rows[at] = rows[at - 1];
        rows[at] = row;
      }
      this.start[j + 1] = end;
    }
    this.values = new Float64Array(rows.length);
    this.work = new Float64Array(size);
    this.cursors = new Int32Array(size);
    this.firstWaiting = new Int32Array(size);
    this.nextWaiting = new Int32Array(size);
  }

  /** Where the entry (i, j), which is also (j, i), lies in `values`. */
  slot(i: number, j: number): number {
    const row = Math.max(this.rank[i], this.rank[j]);
    let at = this.start[Math.min(this.rank[i], this.rank[j])];
    while (this.rows[at] < row) at++;
    return at;
  }

  /** Gives the number of negative pivots, which by Sylvester's law of inertia is that of negative eigenvalues. */
  factor(): number {
    const { values, rows, start, work, cursors, firstWaiting, nextWaiting } = this;
    firstWaiting.fill(-1);
    let negatives = 0;
    for (let j = 0; j < this.size; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) work[rows[p]] = values[p];
      for (let column = firstWaiting[j]; column >= 0;) {
        const cursor = cursors[column];
        const end = start[column + 1];
        const following = nextWaiting[column];
        const multiple = values[cursor] * values[start[column]];
        for (let p = cursor; p < end; p++) work[rows[p]] -= multiple * values[p];
        this.enqueue(column, cursor + 1);
        column = following;
      }
      const pivot = (values[start[j]] = work[j]);
      if (!(pivot > 0)) negatives++;
      for (let p = start[j] + 1; p < start[j + 1]; p++) values[p] = work[rows[p]] / pivot;
      this.enqueue(j, start[j] + 1);
    }
    return negatives;
  }

  /** Replaces a right-hand side by the solution. Entries past its end count as zero. */
  solve(vector: Float64Array): void {
    const { values, rows, start, rank, work, size } = this;
    work.fill(0);
    for (let i = 0; i < vector.length; i++) work[rank[i]] = vector[i];
    for (let j = 0; j < size; j++) {
      const value = work[j];
      for (let p = start[j] + 1; p < start[j + 1]; p++) work[rows[p]] -= values[p] * value;
    }
    for (let j = size - 1; j >= 0; j--) {
      let value = work[j] / values[start[j]];
      for (let p = start[j] + 1; p < start[j + 1]; p++) value -= values[p] * work[rows[p]];
      work[j] = value;
    }
    for (let i = 0; i < vector.length; i++) vector[i] = work[rank[i]];
  }

  /** Puts a finished column in the list of the next column that it updates. */
  private enqueue(column: number, cursor: number): void {
    if (cursor === this.start[column + 1]) return;
    const row = this.rows[cursor];
    this.cursors[column] = cursor;
    this.nextWaiting[column] = this.firstWaiting[row];
    this.firstWaiting[row] = column;
  }
}
