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
  const { x, y, ex, ey, next } = edges;
  const crossings: EdgeCrossing[] = [];
  await chunkedLoop(scheduler, edges.count, (i) => {
    const found = others.near(edges, i, 0);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (others === edges && (j <= i || j === next[i] || i === next[j])) continue;
      const [fromX, fromY] = [x[i] - found.shiftX[at], y[i] - found.shiftY[at]];
      const onSecond = others.crossing(j, fromX, fromY, ex[i], ey[i]);
      if (onSecond < 0) continue;
      const wayX = others.x[j] + onSecond * others.ex[j] - fromX;
      const wayY = others.y[j] + onSecond * others.ey[j] - fromY;
      crossings.push({ edges: [i, j], fractions: [Math.hypot(wayX, wayY) / edges.length[i], onSecond] });
    }
  });
  return crossings;
}
