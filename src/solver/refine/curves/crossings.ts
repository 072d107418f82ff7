import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import type { LoopEdges } from '../../geometry/loop-edges.js';

/** Two edges that cross, and how far along each. */
export interface EdgeCrossing {
  edges: [number, number];
  fractions: [number, number];
}

/** Where an edge of `edges` crosses one of `others`, which may be the same. */
export async function findCrossings(
  edges: LoopEdges,
  others: LoopEdges,
  scheduler: Scheduler,
): Promise<EdgeCrossing[]> {
  const { next, length } = edges;
  const crossings: EdgeCrossing[] = [];
  await chunkedLoop(scheduler, edges.count, (i) => {
    const isNewPair = (j: number): boolean => others !== edges || (j > i && j !== next[i] && i !== next[j]);
    for (const { edge, fraction, distance } of others.intersectEdge(edges, i, isNewPair)) {
      crossings.push({ edges: [i, edge], fractions: [distance / length[i], fraction] });
    }
  });
  return crossings;
}
