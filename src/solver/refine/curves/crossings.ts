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
  const crossings: EdgeCrossing[] = [];
  await chunkedLoop(scheduler, edges.count, (i) => addCrossings(edges, i, others, crossings));
  return crossings;
}

function addCrossings(edges: LoopEdges, i: number, others: LoopEdges, crossings: EdgeCrossing[]): void {
  const { x, y, next, length } = edges;
  const { count, edge, shiftX, shiftY } = others.near(edges, i, 0);
  for (let at = 0; at < count; at++) {
    const j = edge[at];
    if (others === edges && (j <= i || j === next[i] || i === next[j])) continue;
    const fromX = x[i] - shiftX[at];
    const fromY = y[i] - shiftY[at];
    const fraction = others.crossing(j, fromX, fromY, edges.end(i, 0) - shiftX[at], edges.end(i, 1) - shiftY[at]);
    if (fraction < 0) continue;
    const offsetX = others.x[j] + fraction * others.ex[j] - fromX;
    const offsetY = others.y[j] + fraction * others.ey[j] - fromY;
    crossings.push({ edges: [i, j], fractions: [Math.hypot(offsetX, offsetY) / length[i], fraction] });
  }
}
