/** An order in which to eliminate the unknowns of a symmetric matrix, and the pattern of L that follows from it. */
export interface EliminationOrder {
  order: number[];
  /** Column j has the unknowns from `below[start[j]]` up to `below[start[j + 1]]` under its diagonal. */
  below: number[];
  start: number[];
}

const FIRST_DEGREE = 6;
/** Each pass accepts degrees this much higher than the one before. */
const DEGREE_GROWTH = 1.15;
const ELIMINATED = 2 ** 31 - 1;

/**
 * Minimum degree ordering with a threshold: each pass eliminates every unknown whose degree is below a rising
 * threshold. A path or a ladder graph costs linear time. `adjacency[i]` lists the unknowns coupled to i, both ways
 * round, with repeats allowed, and is overwritten. `forEachIndex` runs the long loops, so that the caller can yield in
 * them.
 *
 * The fill is kept as a quotient graph (George and Liu, 1989): a column j couples all its unknowns, and stands in their
 * lists as ~j until a later column absorbs it.
 */
export async function minimumDegreeOrder(
  adjacency: number[][],
  forEachIndex: (count: number, visit: (index: number) => void) => Promise<void>,
): Promise<EliminationOrder> {
  const [order, below, start]: number[][] = [[], [], [0]];
  const lastSeen = new Int32Array(adjacency.length);
  const absorbed = new Uint8Array(adjacency.length);
  let visit = 0;
  let end = 0;

  const gather = (unknown: number): void => {
    if (lastSeen[unknown] >= visit) return;
    lastSeen[unknown] = visit;
    below[end++] = unknown;
  };

  const eliminate = (i: number, maxDegree: number): boolean => {
    const own = adjacency[i];
    const column = order.length;
    lastSeen[i] = ++visit;
    end = start[column];
    for (const neighbour of own) {
      if (neighbour >= 0) gather(neighbour);
      else if (!absorbed[~neighbour])
        for (let at = start[~neighbour]; at < start[~neighbour + 1]; at++) gather(below[at]);
      if (end - start[column] > maxDegree) return false;
    }
    for (const neighbour of own) if (neighbour < 0) absorbed[~neighbour] = 1;
    for (let at = start[column]; at < end; at++) adjacency[below[at]].push(~column);
    lastSeen[i] = ELIMINATED;
    order.push(i);
    start.push(end);
    return true;
  };

  let waiting = [...adjacency.keys()];
  for (let maxDegree = FIRST_DEGREE; waiting.length > 0; maxDegree = Math.ceil(maxDegree * DEGREE_GROWTH)) {
    const postponed: number[] = [];
    await forEachIndex(waiting.length, (at) => {
      if (!eliminate(waiting[at], maxDegree)) postponed.push(waiting[at]);
    });
    waiting = postponed;
  }
  return { order, below, start };
}
