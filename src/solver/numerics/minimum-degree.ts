import { inSlices, type Breathe } from '../refine/curves/breathe.js';

/** An order in which to eliminate the unknowns of a symmetric matrix, and the pattern of L that follows from it. */
export interface Elimination {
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
 * Eliminates unknowns of low degree first, so that a chain or a ladder of vertices costs time linear in its length.
 * `links[i]` lists the unknowns coupled to i, both ways round, with repeats allowed; the lists are used up.
 *
 * The fill is kept as a quotient graph (George and Liu, 1989): a column couples all its unknowns, and stands in their
 * lists as ~j until a later column takes it in.
 */
export async function leastDegreeFirst(links: number[][], breathe: Breathe): Promise<Elimination> {
  const [order, below, start]: number[][] = [[], [], [0]];
  const lastSeen = new Int32Array(links.length);
  const absorbed = new Uint8Array(links.length);
  let visit = 0;
  let end = 0;

  const gather = (unknown: number): void => {
    if (lastSeen[unknown] >= visit) return;
    lastSeen[unknown] = visit;
    below[end++] = unknown;
  };

  const eliminate = (i: number, mostDegree: number): boolean => {
    const own = links[i];
    const column = order.length;
    lastSeen[i] = ++visit;
    end = start[column];
    for (const link of own) {
      if (link >= 0) gather(link);
      else if (!absorbed[~link]) for (let at = start[~link]; at < start[~link + 1]; at++) gather(below[at]);
      if (end - start[column] > mostDegree) return false;
    }
    for (const link of own) if (link < 0) absorbed[~link] = 1;
    for (let at = start[column]; at < end; at++) links[below[at]].push(~column);
    lastSeen[i] = ELIMINATED;
    order.push(i);
    start.push(end);
    return true;
  };

  let waiting = [...links.keys()];
  for (let mostDegree = FIRST_DEGREE; waiting.length > 0; mostDegree = Math.ceil(mostDegree * DEGREE_GROWTH)) {
    const postponed: number[] = [];
    await inSlices(waiting.length, breathe, (at) => {
      if (!eliminate(waiting[at], mostDegree)) postponed.push(waiting[at]);
    });
    waiting = postponed;
  }
  return { order, below, start };
}
