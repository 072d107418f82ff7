import { CheegerError } from '../../../core/errors.js';
import type { Job } from '../../../core/job.js';
import { logObjective, logRatio } from '../../../core/objective.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../../core/shape.js';
import { interiorSamples } from '../../../domain/samples.js';
import { groupByCell, type CellLoop, type LoopMeasures } from '../../../geometry/loops.js';
import { inwardOffset, type InnerBoundary } from '../boundary.js';
import { toOutlines } from '../cells.js';
import { ballsOutsideCells, placeDisc } from '../discs.js';
import { restoreFeasibility } from '../feasibility.js';
import {
  CONTOUR_LEVELS,
  CONTOUR_MARGIN,
  heuristics,
  MAX_CONTOURS_PER_CELL,
  NOISE_PERIMETER,
  SEED_FILL,
  SEED_SAMPLES,
  SEED_SAMPLES_PER_CELL,
} from '../parameters.js';
import { fillEmptyHoles, removeUnprofitablePieces } from '../pieces.js';
import { ContourGrid, type Densities } from './contour-grid.js';
import { traceContours } from './contour.js';

/** More than half the diagonal of a grid square: such a contour misses even walls that pass between grid points. */
const SAFE_MARGIN = 0.75;

/**
 * The best feasible contours of a field. In a domain thinner than the field's interface, one set may start from all of
 * it.
 */
export async function initialShapes(
  field: Densities,
  goal: CheegerObjective,
  boundary: InnerBoundary,
  job: Job,
): Promise<RefinedShapes<Outline>> {
  const shapes = await bestContours(field, goal, boundary, job);
  const logValue = logObjective(shapes, goal);
  const contours = { shapes, logValue, logContourValue: logValue };
  const { measure, wallMeasure } = boundary.region;
  const thickness = measure / wallMeasure;
  if (!heuristics.wholeDomainStart || shapes.length > 1 || field.epsilon < thickness || job.shouldStop())
    return contours;
  if (logRatio(wallMeasure, measure, goal.alpha) > logValue) return contours;
  const offsets = boundary.walls.loops.map((ring) => inwardOffset(ring, 0, boundary));
  const whole = await restoreFeasibility(offsets, [thickness / 4], boundary, job);
  return whole ? { ...contours, shapes: whole, logValue: logObjective(whole, goal) } : contours;
}

/**
 * Tries contours close to the walls, best first; then contours at a safe margin; then discs, which are always feasible.
 */
async function bestContours(
  field: Densities,
  goal: CheegerObjective,
  boundary: InnerBoundary,
  job: Job,
): Promise<Outline[]> {
  const k = field.cells.length;
  const grid = new ContourGrid(field, boundary.region);
  const maxOverlaps = field.cells.map(() => field.grid.step[0]);
  const trace = (level: number, margin: number): CellLoop[] => {
    const loops = traceContours(grid, level, margin, MAX_CONTOURS_PER_CELL * (k + 2 + boundary.walls.loops.length));
    const maxPerimeter = ({ perimeter }: LoopMeasures): number => NOISE_PERIMETER * perimeter;
    return fillEmptyHoles(removeUnprofitablePieces(loops, goal.alpha, boundary, maxPerimeter), boundary);
  };

  // Past the deadline, a single set has its first answer to fall back on.
  const givesUp = (): boolean => k === 1 && job.shouldStop();
  const candidates: { loops: CellLoop[]; logValue: number }[] = [];
  for (const level of heuristics.lowContours ? CONTOUR_LEVELS : [CONTOUR_LEVELS[0]]) {
    await job.yield();
    if (job.shouldStop()) break;
    const loops = trace(level, CONTOUR_MARGIN);
    const outlines = toOutlines(loops, boundary.period);
    if (outlines.length === k) candidates.push({ loops, logValue: logObjective(outlines, goal) });
  }
  for (const { loops } of candidates.sort((a, b) => a.logValue - b.logValue)) {
    if (givesUp()) break;
    const shapes = await restoreFeasibility(loops, maxOverlaps, boundary, job);
    if (shapes) return shapes;
    if (job.shouldStop()) break;
  }

  const safe = heuristics.safeContours && !givesUp() ? trace(CONTOUR_LEVELS[0], SAFE_MARGIN) : [];
  const shapes =
    safe.length > 0 && (await restoreFeasibility(seedMissingCells(safe, k, boundary), maxOverlaps, boundary, job));
  return shapes || toOutlines(seedMissingCells([], k, boundary), boundary.period);
}

/** Gives a small disc to each of the k cells that has no loop. If one does not fit, all cells start as discs. */
function seedMissingCells(loops: CellLoop[], k: number, boundary: InnerBoundary): CellLoop[] {
  const cells = groupByCell(loops);
  const missing = Array.from({ length: k }, (_, cell) => cell).filter((cell) => !cells[cell]);
  if (missing.length === 0) return loops;
  const samples = interiorSamples(boundary.region, SEED_SAMPLES + SEED_SAMPLES_PER_CELL * k);
  const balls = ballsOutsideCells(samples, loops, boundary);
  for (const cell of missing) {
    const disc = placeDisc(balls, cell, SEED_FILL, 2 * boundary.clearance);
    if (disc) cells[cell] = [disc];
    else if (loops.length > 0) return seedMissingCells([], k, boundary);
    else throw new CheegerError('no-solution', `The domain is too thin to hold ${k} cells. Give it more width.`);
  }
  return cells.flat();
}
