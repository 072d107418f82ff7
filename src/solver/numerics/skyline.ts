/** A pivot below this fraction of its diagonal entry is round-off, and its unknown is left at 0. */
const PIVOT_TOLERANCE = 1e-15;

/** A symmetric positive definite matrix in skyline storage: each row from its first non-zero to the diagonal. */
export class SkylineMatrix {
  /** Entry (row, column) is `entries[rowOffsets[row] + column]`. */
  readonly entries: Float64Array;
  readonly rowOffsets: Int32Array;

  constructor(private readonly firstColumns: Int32Array) {
    let stored = 0;
    this.rowOffsets = firstColumns.map((first, row) => (stored += row - first + 1) - row - 1);
    this.entries = new Float64Array(stored);
  }

  /**
   * Cholesky factorisation by rows, which must be taken in order: replaces this row by that of L, with the diagonal
   * entry inverted. Returns the number of multiplications.
   */
  factorRow(row: number): number {
    const { entries, rowOffsets, firstColumns } = this;
    const at = rowOffsets[row];
    const first = firstColumns[row];
    let pivot = entries[at + row];
    let multiplications = 0;
    for (let column = first; column < row; column++) {
      const above = rowOffsets[column];
      const from = Math.max(first, firstColumns[column]);
      let entry = entries[at + column];
      for (let i = from; i < column; i++) entry -= entries[at + i] * entries[above + i];
      entry *= entries[above + column];
      entries[at + column] = entry;
      pivot -= entry * entry;
      multiplications += column - from;
    }
    entries[at + row] = pivot > PIVOT_TOLERANCE * entries[at + row] ? 1 / Math.sqrt(pivot) : 0;
    return multiplications;
  }

  /** Solves L Lᵀ x = vector in place, by forward and back substitution. */
  solve(vector: Float64Array): void {
    const { entries, rowOffsets, firstColumns } = this;
    for (let row = 0; row < vector.length; row++) {
      const at = rowOffsets[row];
      let value = vector[row];
      for (let i = firstColumns[row]; i < row; i++) value -= entries[at + i] * vector[i];
      vector[row] = value * entries[at + row];
    }
    for (let row = vector.length - 1; row >= 0; row--) {
      const at = rowOffsets[row];
      const value = (vector[row] *= entries[at + row]);
      for (let i = firstColumns[row]; i < row; i++) vector[i] -= entries[at + i] * value;
    }
  }
}
