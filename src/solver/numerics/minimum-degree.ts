/** An order in which to eliminate the unknowns of a symmetric matrix, and the pattern of L that follows from it. */
export interface EliminationOrder {
  order: Int32Array;
  /** Column j has the unknowns from `below[start[j]]` up to `below[start[j + 1]]` under its diagonal. */
  below: Int32Array;
  start: Int32Array;
}

const FIRST_DEGREE = 6;
/** Each pass accepts degrees this much higher than the one before. */
const DEGREE_GROWTH = 1.15;
const ELIMINATED = 2 ** 31 - 1;
/** The first room for L, in entries for each unknown. */
const FIRST_CAPACITY = 12;

/**
 * Minimum degree ordering with a threshold: each pass eliminates every unknown whose degree is below a rising
 * threshold. A path or a ladder graph costs linear time. `pairs` lists the entries i, j, i, j…, with repeats allowed.
 * `forEachIndex` runs the long loops, so that the caller can yield in them.
 */
export async function minimumDegreeOrder(
  size: number,
  pairs: Int32Array,
  forEachIndex: (count: number, visit: (index: number) => void) => Promise<void>,
): Promise<EliminationOrder> {
  const graph = new QuotientGraph(size, pairs);
  const waiting = new Int32Array(size).map((_, i) => i);
  for (let maxDegree = FIRST_DEGREE, count = size; count > 0; maxDegree = Math.ceil(maxDegree * DEGREE_GROWTH)) {
    let postponed = 0;
    await forEachIndex(count, (at) => {
      if (!graph.eliminate(waiting[at], maxDegree)) waiting[postponed++] = waiting[at];
    });
    count = postponed;
  }
  return graph;
}

/**
 * The graph that elimination leaves (George and Liu, 1989). A column of L couples all its unknowns, and stands for
 * those edges until a later column absorbs it.
 */
class QuotientGraph implements EliminationOrder {
  readonly order: Int32Array;
  readonly start: Int32Array;
  below: Int32Array;
  /** The places of each unknown in `pairs`, and in `below`, as linked lists that end with −1. */
  private readonly firstPair: Int32Array;
  private readonly nextPair: Int32Array;
  private readonly firstEntry: Int32Array;
  private nextEntry: Int32Array;
  private columnOfEntry: Int32Array;
  private readonly absorbed: Int32Array;
  private readonly lastSeen: Int32Array;
  private visits = 0;
  private columns = 0;

  constructor(
    size: number,
    private readonly pairs: Int32Array,
  ) {
    this.order = new Int32Array(size);
    this.start = new Int32Array(size + 1);
    this.below = new Int32Array(FIRST_CAPACITY * size);
    this.nextEntry = new Int32Array(FIRST_CAPACITY * size);
    this.columnOfEntry = new Int32Array(FIRST_CAPACITY * size);
    this.absorbed = new Int32Array(size);
    this.lastSeen = new Int32Array(size);
    this.firstEntry = new Int32Array(size).fill(-1);
    const firstPair = (this.firstPair = new Int32Array(size).fill(-1));
    const nextPair = (this.nextPair = new Int32Array(pairs.length));
    for (let at = 0; at < pairs.length; at++) {
      nextPair[at] = firstPair[pairs[at]];
      firstPair[pairs[at]] = at;
    }
  }

  /** Makes i the next column, unless it has more than `maxDegree` neighbours. */
  eliminate(i: number, maxDegree: number): boolean {
    const { start, pairs, nextPair, firstEntry, absorbed, lastSeen, columns } = this;
    if (start[columns] + lastSeen.length > this.below.length) this.grow();
    const { below, nextEntry, columnOfEntry } = this;
    const visit = (lastSeen[i] = ++this.visits);
    const limit = start[columns] + maxDegree;
    let end = start[columns];
    for (let at = this.firstPair[i]; at >= 0 && end <= limit; at = nextPair[at]) {
      const other = pairs[at ^ 1];
      if (lastSeen[other] < visit) lastSeen[(below[end++] = other)] = visit;
    }
    for (let entry = firstEntry[i]; entry >= 0 && end <= limit; entry = nextEntry[entry]) {
      const column = columnOfEntry[entry];
      if (absorbed[column]) continue;
      for (let at = start[column]; at < start[column + 1]; at++) {
        const other = below[at];
        if (lastSeen[other] < visit) lastSeen[(below[end++] = other)] = visit;
      }
    }
    if (end > limit) return false;

    for (let entry = firstEntry[i]; entry >= 0; entry = nextEntry[entry]) absorbed[columnOfEntry[entry]] = 1;
    for (let at = start[columns]; at < end; at++) {
      columnOfEntry[at] = columns;
      nextEntry[at] = firstEntry[below[at]];
      firstEntry[below[at]] = at;
    }
    lastSeen[i] = ELIMINATED;
    this.order[columns] = i;
    start[++this.columns] = end;
    return true;
  }

  private grow(): void {
    [this.below, this.nextEntry, this.columnOfEntry] = [this.below, this.nextEntry, this.columnOfEntry].map((old) => {
      const larger = new Int32Array(2 * old.length);
      larger.set(old);
      return larger;
    });
  }
}
