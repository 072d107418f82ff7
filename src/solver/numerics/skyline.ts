/** A pivot that has lost this share of its size is noise, and its unknown is left at 0. */
const LOST_PIVOT = 1e-15;

/** A symmetric positive matrix, of which each row is stored from its first entry to the diagonal. */
export class Skyline {
  /** Entry (row, column) is `entries[rowAt[row] + column]`. */
  readonly entries: Float64Array;
  readonly rowAt: Int32Array;

  private readonly firsts: Int32Array;

  /** `firsts` holds each row's first column. */
  constructor(firsts: Int32Array) {
    let stored = 0;
    this.firsts = firsts;
    this.rowAt = firsts.map((first, row) => (stored += row - first + 1) - row - 1);
    this.entries = new Float64Array(stored);
  }

  /**
   * Turns one row into that of the Cholesky factor L, with the diagonal inverted. Do the rows in order. Returns the
   * number of products that it took.
   */
  factorRow(row: number): number {
    const { entries, rowAt, firsts } = this;
    const at = rowAt[row];
    const first = firsts[row];
    let pivot = entries[at + row];
    let products = 0;
    for (let column = first; column < row; column++) {
      const above = rowAt[column];
      const from = Math.max(first, firsts[column]);
      let entry = entries[at + column];
      for (let i = from; i < column; i++) entry -= entries[at + i] * entries[above + i];
      entry *= entries[above + column];
      entries[at + column] = entry;
      pivot -= entry * entry;
      products += column - from;
    }
    entries[at + row] = pivot > LOST_PIVOT * entries[at + row] ? 1 / Math.sqrt(pivot) : 0;
    return products;
  }

  /** Solves L Lᵀ x = vector, in place. */
  solve(vector: Float64Array): void {
    const { entries, rowAt, firsts } = this;
    for (let row = 0; row < vector.length; row++) {
      const at = rowAt[row];
      let value = vector[row];
      for (let i = firsts[row]; i < row; i++) value -= entries[at + i] * vector[i];
      vector[row] = value * entries[at + row];
    }
    for (let row = vector.length - 1; row >= 0; row--) {
      const at = rowAt[row];
      const value = (vector[row] *= entries[at + row]);
      for (let i = firsts[row]; i < row; i++) vector[i] -= entries[at + i] * value;
    }
  }
}
