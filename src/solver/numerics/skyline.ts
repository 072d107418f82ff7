/** A pivot below this fraction of its diagonal entry is round-off, and its unknown is left at 0. */
const PIVOT_TOLERANCE = 1e-15;

/**
 * A symmetric positive definite matrix in skyline storage: each row from its first non-zero to the diagonal. It is
 * stored and factored in 2 × 2 blocks, which halves the loads for each multiplication.
 */
export class SkylineMatrix {
  /** The number of rows, rounded up to an even number. */
  readonly size: number;
  /** Entry (row, column) is `entries[rowOffsets[row] + column]`. */
  readonly entries: Float64Array;
  readonly rowOffsets: Int32Array;

  private readonly firstColumns: Int32Array;

  constructor(firstColumns: Int32Array) {
    this.size = firstColumns.length + (firstColumns.length % 2);
    this.firstColumns = new Int32Array(this.size);
    this.rowOffsets = new Int32Array(this.size);
    let stored = 0;
    for (let row = 0; row < this.size; row++) {
      const first = Math.min(firstColumns[row & ~1], firstColumns[Math.min(row | 1, firstColumns.length - 1)]) & ~1;
      this.firstColumns[row] = first;
      this.rowOffsets[row] = stored - first;
      stored += (row | 1) + 1 - first;
    }
    this.entries = new Float64Array(stored);
  }

  /**
   * Cholesky factorisation by pairs of rows, which must be taken in order: replaces this even row and the next by those
   * of L, with the diagonal entries inverted. Returns the number of multiplications.
   */
  factorRows(row: number): number {
    const { entries, rowOffsets, firstColumns } = this;
    const upper = rowOffsets[row];
    const lower = rowOffsets[row + 1];
    const first = firstColumns[row];
    let multiplications = 0;
    for (let column = first; column <= row; column += 2) {
      const left = rowOffsets[column];
      const right = rowOffsets[column + 1];
      const from = Math.max(first, firstColumns[column]);
      // The block is [a b; c d].
      let a = entries[upper + column];
      let b = entries[upper + column + 1];
      let c = entries[lower + column];
      let d = entries[lower + column + 1];
      for (let i = from; i < column; i++) {
        const ofUpper = entries[upper + i];
        const ofLower = entries[lower + i];
        const ofLeft = entries[left + i];
        const ofRight = entries[right + i];
        a -= ofUpper * ofLeft;
        b -= ofUpper * ofRight;
        c -= ofLower * ofLeft;
        d -= ofLower * ofRight;
      }
      multiplications += 4 * (column - from);
      if (column < row) {
        entries[upper + column] = a *= entries[left + column];
        entries[lower + column] = c *= entries[left + column];
        entries[upper + column + 1] = (b - a * entries[right + column]) * entries[right + column + 1];
        entries[lower + column + 1] = (d - c * entries[right + column]) * entries[right + column + 1];
      } else {
        entries[upper + row] = a = inverseRoot(a, entries[upper + row]);
        entries[lower + row] = c *= a;
        entries[lower + row + 1] = inverseRoot(d - c * c, entries[lower + row + 1]);
      }
    }
    return multiplications;
  }

  /** Solves L Lᵀ x = vector in place, by forward and back substitution. The vector has `size` entries. */
  solve(vector: Float64Array): void {
    const { entries, rowOffsets, firstColumns, size } = this;
    for (let row = 0; row < size; row += 2) {
      const upper = rowOffsets[row];
      const lower = rowOffsets[row + 1];
      let a = vector[row];
      let b = vector[row + 1];
      for (let i = firstColumns[row]; i < row; i++) {
        a -= entries[upper + i] * vector[i];
        b -= entries[lower + i] * vector[i];
      }
      vector[row] = a *= entries[upper + row];
      vector[row + 1] = (b - a * entries[lower + row]) * entries[lower + row + 1];
    }
    for (let row = size - 2; row >= 0; row -= 2) {
      const upper = rowOffsets[row];
      const lower = rowOffsets[row + 1];
      const b = (vector[row + 1] *= entries[lower + row + 1]);
      const a = (vector[row] = (vector[row] - b * entries[lower + row]) * entries[upper + row]);
      for (let i = firstColumns[row]; i < row; i++) vector[i] -= entries[upper + i] * a + entries[lower + i] * b;
    }
  }
}

function inverseRoot(pivot: number, diagonal: number): number {
  return pivot > PIVOT_TOLERANCE * diagonal ? 1 / Math.sqrt(pivot) : 0;
}
