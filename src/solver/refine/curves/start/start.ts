import type { Field } from '../../../core/field.js';
import type { Job } from '../../../core/job.js';
import { logObjective } from '../../../core/objective.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../../core/shape.js';
import { admit } from '../admit.js';
import { lining, type Fence } from '../geometry/fence.js';
import { logRatio, type Loop } from '../geometry/loop.js';
import { toOutlines } from '../geometry/outline.js';
import { dropIdlePieces, fillEmptyHoles } from '../pieces.js';
import { traceContours } from './contour.js';
import { seedMissingCells } from './seeds.js';
import { Terrain } from './terrain.js';

/** Densities fade toward a wall, so it takes a low level to come near one. */
const LEVELS = [0.2, 0.02, 0.001];
/** How many grid steps a contour keeps from the walls. */
const CLOSE_MARGIN = 0.01;
/** More than half the diagonal of a grid square: such a contour misses even walls that pass between grid points. */
const SAFE_MARGIN = 0.75;
/** A piece with less than this share of its cell's perimeter is noise, unless it lowers the ratio. */
const NOISE_SHARE = 0.2;
/** A field that was cut short is still noise. It has more loops than this for each cell and each ring of walls. */
const MAX_LOOPS = 6;

/**
 * The best admissible contours of a field, with a small disc for a cell that has none. In a domain thinner than the
 * field's interface, one set starts from all of it if that is better.
 */
export async function startFrom(
  field: Field,
  goal: CheegerObjective,
  fence: Fence,
  job: Job,
): Promise<RefinedShapes<Outline>> {
  const shapes = await bestContours(field, goal, fence, job);
  const logValue = logObjective(shapes, goal);
  const contour = { shapes, logValue, logContourValue: logValue };
  const { measure: area, wallMeasure: perimeter } = fence.region;
  if (shapes.length > 1 || field.epsilon < area / perimeter || job.shouldStop()) return contour;
  if (logRatio({ perimeter, area }, goal.alpha) > logValue) return contour;
  const linings = fence.walls.loops.map((wall) => lining(wall, 0, fence));
  const whole = await admit(linings, 1, fence, [area / perimeter / 4], job.yield);
  return whole ? { ...contour, shapes: whole, logValue: logObjective(whole, goal) } : contour;
}

async function bestContours(field: Field, goal: CheegerObjective, fence: Fence, job: Job): Promise<Outline[]> {
  const k = field.cells.length;
  const terrain = new Terrain(field, fence.region);
  const reach = field.cells.map(() => field.grid.step[0]);
  const trace = (level: number, margin: number): Loop[] => {
    const loops = traceContours(terrain, level, margin, MAX_LOOPS * (k + 2 + fence.walls.loops.length));
    return fillEmptyHoles(
      dropIdlePieces(loops, goal.alpha, fence, ({ perimeter }) => NOISE_SHARE * perimeter),
      fence,
    );
  };
  const close: { loops: Loop[]; logValue: number }[] = [];
  for (const level of LEVELS) {
    await job.yield();
    if (job.shouldStop()) break;
    const loops = trace(level, CLOSE_MARGIN);
    const outlines = toOutlines(loops, fence.period).filter(({ pieces }) => pieces.length > 0);
    if (outlines.length === k) close.push({ loops, logValue: logObjective(outlines, goal) });
  }
  for (const { loops } of close.sort((a, b) => a.logValue - b.logValue)) {
    const shapes = await admit(loops, k, fence, reach, job.yield);
    if (shapes) return shapes;
    if (job.shouldStop()) break;
  }
  const safe = trace(LEVELS[0], SAFE_MARGIN);
  const shapes = safe.length > 0 && (await admit(seedMissingCells(safe, k, fence), k, fence, reach, job.yield));
  return shapes || toOutlines(seedMissingCells([], k, fence), fence.period);
}
