import { groupByCell, measureCells, type CellLoop } from '../../../geometry/loops.js';
import type { Vec2 } from '../../../geometry/vector.js';
import type { InnerBoundary } from '../boundary.js';
import { freeRadius, logRatios, toOutlines } from '../cells.js';
import {
  MIN_NUCLEUS_RADIUS,
  NUCLEUS_FILL,
  NUCLEUS_SAMPLES,
  NUCLEUS_WALL_DISTANCES,
  TRIAL_STEPS,
} from '../parameters.js';
import { Gaps, scatter } from '../start/gaps.js';
import type { MoveContext } from './move.js';

/** For α > 1 a cell may gain from a piece that it cannot grow into. This gives the worst cell discs in the empty places. */
export async function nucleatePieces(context: MoveContext): Promise<void> {
  const { boundary, alpha, loops } = context;
  if (alpha <= 1 || boundary.region.convex || boundary.period) return;
  const ratios = logRatios(loops, boundary.period, alpha);
  const cell = ratios.indexOf(Math.max(...ratios));
  const radius = freeRadius(measureCells(loops)[cell], alpha);
  const nearWalls = NUCLEUS_WALL_DISTANCES.flatMap((offset) => pointsOffWalls(boundary, offset * radius));
  const gaps = new Gaps([...scatter(NUCLEUS_SAMPLES, boundary.region), ...nearWalls], loops, boundary);
  const nuclei: CellLoop[] = [];
  for (let seed; (seed = gaps.take(cell, NUCLEUS_FILL, MIN_NUCLEUS_RADIUS * radius));) nuclei.push(seed);
  if (nuclei.length > 0) await context.attempt([...loops, ...nuclei], TRIAL_STEPS.piece);
}

/** For α > 1 cells may have several pieces. This gives the worst cell a minor piece of another. */
export async function transferPieces(context: MoveContext): Promise<void> {
  const { boundary, alpha } = context;
  if (alpha <= 1 || boundary.period) return;
  for (let before: CellLoop[] | undefined; before !== context.loops;) {
    const loops = (before = context.loops);
    const ratios = logRatios(loops, boundary.period, alpha);
    const cell = ratios.indexOf(Math.max(...ratios));
    const pieces = toOutlines(loops).flatMap(({ pieces }) => pieces.slice(1));
    for (const rings of pieces.reverse()) {
      const transferred = loops.map((loop) => (rings.includes(loop.points) ? { ...loop, cell } : loop));
      if (context.improves(transferred) && (await context.attempt(groupByCell(transferred).flat(), TRIAL_STEPS.piece)))
        break;
    }
  }
}

/** Points at this distance from the middles of some walls of each ring. */
function pointsOffWalls({ walls }: InnerBoundary, distance: number): Vec2[] {
  const { x, y, ex, ey, length } = walls;
  const points: Vec2[] = [];
  let first = 0;
  for (const ring of walls.loops) {
    const count = ring.points.length / 2;
    for (let i = first; i < first + count; i += Math.ceil(count / NUCLEUS_SAMPLES)) {
      const out = distance / length[i];
      points.push([x[i] + ex[i] / 2 + out * ey[i], y[i] + ey[i] / 2 - out * ex[i]]);
    }
    first += count;
  }
  return points;
}
