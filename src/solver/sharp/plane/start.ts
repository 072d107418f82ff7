import type { Field } from '../../field/field.js';
import type { Pace } from '../../run/job.js';
import { logObjective } from '../measure.js';
import type { CheegerGoal, Outline, Refined } from '../shape.js';
import { admit } from './admit.js';
import { Contours } from './contour.js';
import { lining, type Fence } from './fence.js';
import { logRatio, type Loop } from './loop.js';
import { toOutlines } from './outline.js';
import { dropIdlePieces, fillEmptyHoles } from './pieces.js';
import { seedMissingCells } from './seeds.js';

/** Densities fade toward a wall, so it takes a low level to come near one. */
const LEVELS = [0.2, 0.03, 0.003];
/** How many grid steps a contour keeps from the walls. */
const CLOSE_MARGIN = 0.01;
/** More than half the diagonal of a grid square: such a contour misses even walls that pass between grid points. */
const SAFE_MARGIN = 0.75;
/** A piece with less than this share of its cell's perimeter is noise, unless it lowers the ratio. */
const NOISE_SHARE = 0.2;

/**
 * The best admissible contours of a field, with a small disc for a cell that has none. In a domain thinner than the
 * field's interface, one set starts from all of it if that is better.
 */
export async function startFrom(field: Field, goal: CheegerGoal, fence: Fence, pace: Pace): Promise<Refined<Outline>> {
  const k = field.cells.length;
  const contours = new Contours(field, fence.region);
  const reach = field.cells.map(() => field.grid.step[0]);
  const trace = (level: number, margin: number): Loop[] =>
    dropIdlePieces(fillEmptyHoles(contours.trace(level, margin), fence), goal.alpha, NOISE_SHARE, fence);

  const close: { loops: Loop[]; logValue: number }[] = [];
  for (const level of LEVELS) {
    await pace.breathe();
    if (pace.timeIsUp()) break;
    const loops = trace(level, CLOSE_MARGIN);
    const outlines = toOutlines(loops, fence.period).filter(({ pieces }) => pieces.length > 0);
    if (outlines.length === k) close.push({ loops, logValue: logObjective(outlines, goal) });
  }
  const candidates = [
    ...close
      .sort((a, b) => a.logValue - b.logValue)
      .map(
        ({ loops }) =>
          () =>
            loops,
      ),
    () => seedMissingCells(trace(LEVELS[0], SAFE_MARGIN), k, fence),
  ];
  let shapes: Outline[] | undefined;
  for (const candidate of candidates) shapes ??= await admit(candidate(), k, fence, reach, pace.breathe);
  shapes ??= toOutlines(seedMissingCells([], k, fence), fence.period);
  const logValue = logObjective(shapes, goal);
  const contour = { shapes, logValue, logContourValue: logValue };
  const { measure, wallMeasure } = fence.region;
  if (k > 1 || field.epsilon < measure / wallMeasure || pace.timeIsUp()) return contour;
  if (logRatio({ perimeter: wallMeasure, area: measure }, goal.alpha) > logValue) return contour;
  const whole = await admit(
    fence.walls.loops.map((wall) => lining(wall, 0, fence)),
    k,
    fence,
    [measure / wallMeasure / 4],
    pace.breathe,
  );
  return whole ? { ...contour, shapes: whole, logValue: logObjective(whole, goal) } : contour;
}
