import { inSlices, type Breathe } from '../breathe.js';
import type { Edges } from './edges.js';

/** Two edges that cross, and how far along each. */
export interface Crossing {
  edges: [number, number];
  shares: [number, number];
}

/** Where an edge of `edges` crosses one of `others`, which may be the same. */
export async function findCrossings(edges: Edges, others: Edges, breathe: Breathe): Promise<Crossing[]> {
  const { x, y, ex, ey, next } = edges;
  const crossings: Crossing[] = [];
  await inSlices(edges.count, breathe, (i) => {
    const found = others.near(edges, i, 0);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (others === edges && (j <= i || j === next[i] || i === next[j])) continue;
      const [fromX, fromY] = [x[i] - found.shiftX[at], y[i] - found.shiftY[at]];
      const onSecond = others.crossing(j, fromX, fromY, ex[i], ey[i]);
      if (onSecond < 0) continue;
      const wayX = others.x[j] + onSecond * others.ex[j] - fromX;
      const wayY = others.y[j] + onSecond * others.ey[j] - fromY;
      crossings.push({ edges: [i, j], shares: [Math.hypot(wayX, wayY) / edges.length[i], onSecond] });
    }
  });
  return crossings;
}
