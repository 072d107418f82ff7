import { interiorSamples } from '../../../domain/samples.js';
import type { EmptyBall } from '../../../geometry/empty-balls.js';
import { groupByCell, measureCells, type CellLoop } from '../../../geometry/loops.js';
import type { Vec3 } from '../../../geometry/vector.js';
import type { InnerBoundary } from '../boundary.js';
import { freeRadius, logRatios, toOutlines } from '../cells.js';
import { ballsOutsideCells, placeDisc } from '../discs.js';
import {
  MIN_NUCLEUS_RADIUS,
  NUCLEUS_FILL,
  NUCLEUS_SAMPLES,
  NUCLEUS_WALL_DISTANCES,
  TRIAL_STEPS,
} from '../parameters.js';
import type { MoveContext } from './move.js';

/**
 * For α > 1 a cell may gain from a piece that it cannot grow into. This gives the worst cell discs in the empty places.
 */
export async function nucleatePieces(context: MoveContext): Promise<void> {
  const { boundary, alpha, loops } = context;
  if (alpha <= 1 || boundary.region.convex || boundary.period) return;
  const ratios = logRatios(loops, boundary.period, alpha);
  const cell = ratios.indexOf(Math.max(...ratios));
  const radius = freeRadius(measureCells(loops)[cell], alpha);
  const nearWalls = NUCLEUS_WALL_DISTANCES.flatMap((offset) => ballsOffWalls(boundary, offset * radius));
  const balls = ballsOutsideCells(
    [...interiorSamples(boundary.region, NUCLEUS_SAMPLES), ...nearWalls],
    loops,
    boundary,
  );
  const nuclei: CellLoop[] = [];
  for (let disc; (disc = placeDisc(balls, cell, NUCLEUS_FILL, MIN_NUCLEUS_RADIUS * radius));) nuclei.push(disc);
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

/** Balls centred at this distance from the middles of some walls of each ring. */
function ballsOffWalls({ walls, region }: InnerBoundary, distance: number): EmptyBall[] {
  const { x, y, ex, ey, length } = walls;
  const balls: EmptyBall[] = [];
  let first = 0;
  for (const ring of walls.loops) {
    const count = ring.points.length / 2;
    for (let i = first; i < first + count; i += Math.ceil(count / NUCLEUS_SAMPLES)) {
      const out = distance / length[i];
      const centre: Vec3 = [x[i] + ex[i] / 2 + out * ey[i], y[i] + ey[i] / 2 - out * ex[i], 0];
      balls.push({ centre, radius: region.signedDistance(...centre) });
    }
    first += count;
  }
  return balls;
}
