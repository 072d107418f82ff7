import type { EliminationOrder } from './minimum-degree.js';

/**
 * A sparse symmetric matrix of fixed pattern, with its right-looking LDLᵀ factorisation. There is no pivoting. The place
 * of every update is found once, which pays where a pattern with short columns is factored several times.
 */
export class SparseLdl {
  /** The lower triangle: add to it at the slots. `factor` overwrites it. */
  readonly values: Float64Array;
  /** Where each unknown's diagonal entry lies in `values`, and where the entry of each pair does. */
  readonly diagonalSlots: Int32Array;
  readonly pairSlots: Int32Array;
  /** The place of each unknown in the order of elimination. */
  private readonly rank: Int32Array;
  /** Column j takes up `start[j]` to `start[j + 1]`: its diagonal, then rising rows. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  /** For each column, and each two of its entries a ≤ b under the diagonal: the slot that their product updates. */
  private readonly targets: Int32Array;
  private readonly work: Float64Array;

  /** `pairs` lists the entries i, j, i, j… for which the order was found. */
  constructor(elimination: EliminationOrder, pairs: Int32Array) {
    const { order, start } = elimination;
    const size = order.length;
    this.rank = new Int32Array(size);
    this.start = new Int32Array(size + 1);
    this.rows = new Int32Array(start[size] + size);
    this.values = new Float64Array(this.rows.length);
    this.diagonalSlots = new Int32Array(size);
    this.pairSlots = new Int32Array(pairs.length / 2);
    this.work = new Float64Array(size);
    this.targets = new Int32Array(this.sortRows(elimination));
    this.findTargets();
    this.findSlots(pairs);
  }

  /** Gives the number of negative pivots, which by Sylvester's law of inertia is that of negative eigenvalues. */
  factor(): number {
    const { values, start, targets } = this;
    let negatives = 0;
    for (let j = 0, update = 0; j < start.length - 1; j++) {
      const end = start[j + 1];
      const inverse = 1 / values[start[j]];
      if (!(inverse > 0)) negatives++;
      values[start[j]] = inverse;
      // Two entries to a pass, since the loops are short.
      for (let a = start[j] + 1; a < end; a += 2) {
        const first = values[a] * inverse;
        const length = end - a - 1;
        values[targets[update++]] -= first * values[a];
        values[a] = first;
        if (length === 0) break;
        const second = values[a + 1] * inverse;
        for (let b = a + 1; b < end; b++, update++) {
          const value = values[b];
          values[targets[update]] -= first * value;
          values[targets[update + length]] -= second * value;
        }
        update += length;
        values[a + 1] = second;
      }
    }
    return negatives;
  }

  /** Replaces a right-hand side by the solution. Entries past its end count as zero. */
  solve(vector: Float64Array): void {
    const { values, rows, start, rank, work } = this;
    work.fill(0);
    for (let i = 0; i < vector.length; i++) work[rank[i]] = vector[i];
    for (let j = 0; j < work.length; j++) {
      const value = work[j];
      for (let p = start[j] + 1, end = start[j + 1]; p < end; p++) work[rows[p]] -= values[p] * value;
    }
    for (let j = work.length - 1; j >= 0; j--) {
      let value = work[j] * values[start[j]];
      for (let p = start[j + 1] - 1, diagonal = start[j]; p > diagonal; p--) value -= values[p] * work[rows[p]];
      work[j] = value;
    }
    for (let i = 0; i < vector.length; i++) vector[i] = work[rank[i]];
  }

  /** Gives the number of updates in a factorisation. */
  private sortRows({ order, below, start }: EliminationOrder): number {
    const { rank, rows, diagonalSlots } = this;
    let updates = 0;
    for (let j = 0; j < order.length; j++) rank[order[j]] = j;
    for (let j = 0, end = 0; j < order.length; j++) {
      diagonalSlots[order[j]] = end;
      rows[end++] = j;
      for (let from = start[j]; from < start[j + 1]; from++) {
        const row = rank[below[from]];
        let at = end++;
        for (; rows[at - 1] > row; at--) rows[at] = rows[at - 1];
        rows[at] = row;
      }
      this.start[j + 1] = end;
      updates += triangular(start[j + 1] - start[j]);
    }
    return updates;
  }

  /** A column's rows all occur in its parent in the elimination tree, so its targets are among the parent's. */
  private findTargets(): void {
    const { start, rows, targets } = this;
    const ends = new Int32Array(start.length);
    const inParent = new Int32Array(start.length);
    for (let j = start.length - 2, update = targets.length; j >= 0; j--) {
      const first = start[j] + 1;
      const count = start[j + 1] - first;
      if (count === 0) continue;
      ends[j] = update;
      let at = (update -= triangular(count));
      const parent = rows[first];
      for (let b = 0, slot = start[parent]; b < count; b++) {
        while (rows[slot] < rows[first + b]) slot++;
        targets[at++] = inParent[b] = slot;
      }
      for (let a = 1; a < count; a++) {
        const offset = ends[parent] - triangular(start[parent + 1] - inParent[a]) - inParent[a];
        for (let b = a; b < count; b++) targets[at++] = targets[offset + inParent[b]];
      }
    }
  }

  private findSlots(pairs: Int32Array): void {
    const { rank, start, rows, pairSlots } = this;
    for (let pair = 0; pair < pairSlots.length; pair++) {
      const i = rank[pairs[2 * pair]];
      const j = rank[pairs[2 * pair + 1]];
      let slot = start[Math.min(i, j)];
      for (const row = Math.max(i, j); rows[slot] < row;) slot++;
      pairSlots[pair] = slot;
    }
  }
}

/** 1 + 2 + … + n. */
function triangular(n: number): number {
  return (n * (n + 1)) >> 1;
}
