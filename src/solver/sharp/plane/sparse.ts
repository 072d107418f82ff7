/** Each pass of the ordering accepts degrees this much higher than the one before. */
const DEGREE_GROWTH = 1.15;

/**
 * A sparse symmetric matrix of fixed pattern, factored as LDLᵀ without pivoting. The unknowns are ordered by least
 * degree, so a chain or a ladder of vertices costs time linear in its length.
 */
export class SparseSystem {
  /** The lower triangle: add to it at `slot`. `factor` overwrites it. */
  readonly values: Float64Array;
  private readonly size: number;
  /** The place of each unknown in the order of elimination. */
  private readonly rank: Int32Array;
  /** Column j takes up `start[j]` to `start[j + 1]`: its diagonal, then rising rows. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly work: Float64Array;

  /** `links[i]` lists the unknowns coupled to i, both ways round, with repeats allowed. The lists are used up. */
  constructor(links: number[][]) {
    const size = links.length;
    const order = eliminate(links);
    this.size = size;
    this.rank = new Int32Array(size);
    this.start = new Int32Array(size + 1);
    for (let j = 0; j < size; j++) {
      this.rank[order[j]] = j;
      this.start[j + 1] = this.start[j] + 1 + links[order[j]].length;
    }
    const { start, rank } = this;
    const rows = (this.rows = new Int32Array(start[size]));
    for (let j = 0; j < size; j++) {
      let end = start[j];
      rows[end++] = j;
      for (const other of links[order[j]]) {
        let at = end++;
        for (; rows[at - 1] > rank[other]; at--) rows[at] = rows[at - 1];
        rows[at] = rank[other];
      }
    }
    this.values = new Float64Array(rows.length);
    this.work = new Float64Array(size);
  }

  /** Where the entry (i, j), which is also (j, i), lies in `values`. */
  slot(i: number, j: number): number {
    const row = Math.max(this.rank[i], this.rank[j]);
    let at = this.start[Math.min(this.rank[i], this.rank[j])];
    while (this.rows[at] < row) at++;
    return at;
  }

  /** Gives the number of negative pivots, which by Sylvester's law is that of negative eigenvalues. */
  factor(): number {
    const { values, rows, start } = this;
    let negatives = 0;
    for (let j = 0; j < this.size; j++) {
      const end = start[j + 1];
      const pivot = values[start[j]];
      if (!(pivot > 0)) negatives++;
      for (let p = start[j] + 1; p < end; p++) {
        const multiple = values[p] / pivot;
        let at = start[rows[p]];
        for (let q = p; q < end; q++, at++) {
          while (rows[at] < rows[q]) at++;
          values[at] -= multiple * values[q];
        }
        values[p] = multiple;
      }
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
}

/** Gives an order of elimination, and leaves in each list the unknowns of that column of L. */
function eliminate(links: number[][]): number[] {
  const order: number[] = [];
  const seen = new Int32Array(links.length);
  const gone = 2 ** 31 - 1;
  let visit = 0;
  let waiting = links.map((_, i) => i);
  for (let limit = 4; waiting.length > 0; limit = Math.ceil(limit * DEGREE_GROWTH)) {
    const postponed: number[] = [];
    for (const i of waiting) {
      const own = links[i];
      let degree = 0;
      seen[i] = ++visit;
      for (let at = 0; at < own.length; at++) {
        if (seen[own[at]] >= visit) continue;
        seen[own[at]] = visit;
        own[degree++] = own[at];
      }
      own.length = degree;
      if (degree > limit) {
        postponed.push(i);
        continue;
      }
      seen[i] = gone;
      order.push(i);
      for (const a of own) for (const b of own) links[a].push(b);
    }
    waiting = postponed;
  }
  return order;
}
