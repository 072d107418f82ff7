import type { Loop } from '../geometry/loop.js';
import { STEP_I, STEP_J, type Terrain } from './terrain.js';

/** Vertices keep this many grid steps apart, so that their normals are not noise. */
const MIN_EDGE = 0.4;

/**
 * The loops round each cell's {u > level}, kept `margin` grid steps (less than 1) from the walls, in the order of the
 * cells; or none, if there are more than `mostLoops`. This is marching squares that follows a loop across the seams of
 * a periodic grid, and knows where a neighbour is denser.
 */
export function traceContours(terrain: Terrain, level: number, margin: number, mostLoops: number): Loop[] {
  const { shape, step, origin } = terrain.grid;
  const labels = terrain.labels(level, margin);
  const labelBeside = (i: number, j: number, side: number): number =>
    labels[terrain.indexOf(i + STEP_I[side], j + STEP_J[side])];
  /** One bit for each side of each point. */
  const traced = new Uint8Array(labels.length);

  const follow = (cell: number, firstI: number, firstJ: number, firstSide: number): Loop => {
    const points: number[] = [];
    const isCrowded = (x: number, y: number): boolean =>
      Math.hypot(x - points.at(-2)!, y - points.at(-1)!) < MIN_EDGE * step[0];
    let [i, j, side] = [firstI, firstJ, firstSide];
    while (!(traced[terrain.indexOf(i, j)] & (1 << side))) {
      traced[terrain.indexOf(i, j)] |= 1 << side;
      const out = terrain.exit(i, j, side, level, margin);
      const x = origin[0] + (i + out * STEP_I[side]) * step[0];
      const y = origin[1] + (j + out * STEP_J[side]) * step[1];
      if (!isCrowded(x, y)) points.push(x, y);
      const ahead = (side + 1) % 4;
      if (labelBeside(i, j, ahead) !== cell) {
        side = ahead;
        continue;
      }
      [i, j] = [i + STEP_I[ahead], j + STEP_J[ahead]];
      if (labelBeside(i, j, side) === cell) [i, j, side] = [i + STEP_I[side], j + STEP_J[side], (side + 3) % 4];
    }
    const lap: Loop['lap'] = [(i - firstI) * step[0], (j - firstJ) * step[1]];
    if (isCrowded(points[0] + lap[0], points[1] + lap[1])) points.length -= 2;
    return { cell, points: Float64Array.from(points), lap };
  };

  const loops: Loop[] = [];
  for (let at = 0; at < labels.length; at++) {
    if (labels[at] < 0) continue;
    const i = at % shape[0];
    const j = (at - i) / shape[0];
    for (let side = 0; side < 4; side++) {
      if (labelBeside(i, j, side) === labels[at] || traced[at] & (1 << side)) continue;
      const loop = follow(labels[at], i, j, side);
      if (loop.points.length >= 6 && loops.push(loop) > mostLoops) return [];
    }
  }
  return loops.sort((a, b) => a.cell - b.cell);
}
