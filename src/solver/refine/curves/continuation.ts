// Continuation: makes the cells of an earlier solution feasible for the new options, and refines them locally.
import type { Job, WarmStart } from '../../core/job.js';
import { measureShape } from '../../core/measure.js';
import { logObjective, logRatio } from '../../core/objective.js';
import { createWallHit, type PlaneRegion } from '../../core/region.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../core/shape.js';
import { withPoints, type CellLoop } from '../../geometry/loops.js';
import { polygonArea } from '../../geometry/polygon.js';
import type { InnerBoundary } from './boundary.js';
import { freeRadii, toLoops } from './cells.js';
import { restoreFeasibility } from './feasibility.js';
import { boundaryFor, refineFine, runSchedule } from './index.js';
import { PREVIEW_WORK_BUDGET, PROJECTION_MARGIN, RANKING_ANGLE, TRUST_RADIUS, WALL_ERROR } from './parameters.js';
import { coarseSchedule, stageWithAllMoves } from './schedule.js';
import { initialShapes } from './start/index.js';
import { rasterise } from './start/rasterise.js';
import { untangle } from './untangle.js';

/** In unit coordinates. A cell that reaches further from the origin is not carried over. */
const MAX_COORDINATE = 4;

export async function continueShapes(
  job: Job,
  warmStart: WarmStart,
  goal: CheegerObjective,
): Promise<RefinedShapes<Outline> | undefined> {
  const { k, preview } = job.spec;
  if (job.region.periodic && k === 1) return;
  const cells = withoutWorst((warmStart.shapes as Outline[]).map(withoutDegenerateRings), k, goal.alpha);
  if (!cells.some(Boolean)) return;
  const boundary = boundaryFor(job, goal, WALL_ERROR.ranking);

  let shapes = cells.filter(Boolean).length === k && (await project(cells as Outline[], goal.alpha, boundary, job));
  let stages = [stageWithAllMoves(RANKING_ANGLE, goal.alpha)];
  if (!shapes) {
    const field = await rasterise(cells, k, boundary, job);
    ({ shapes } = await initialShapes(field, goal, boundary, job));
    stages = coarseSchedule(shapes, field.epsilon, goal.alpha, false);
  }
  if (preview) stages = stages.map((stage) => ({ ...stage, workBudget: PREVIEW_WORK_BUDGET }));
  // Earlier cells with more vertices may have a lower value than the new optimum has with few, but must not be kept.
  const coarse = await runSchedule({ shapes, logValue: Infinity }, stages, goal, boundary, job);
  const start = { shapes: coarse.shapes, logValue: logObjective(coarse.shapes, goal) };
  if (preview) return start;
  const fine = await refineFine(job, start, goal);
  const logValue = logObjective(shapes, goal);
  return logValue < fine.logValue ? { shapes, logValue } : fine;
}

/** Nothing if the cell has no area left. */
function withoutDegenerateRings({ pieces, cutLength }: Outline): Outline | undefined {
  const isProper = (ring: Float64Array): boolean =>
    ring.length >= 6 && ring.every((at) => Math.abs(at) < MAX_COORDINATE) && polygonArea(ring) !== 0;
  const proper = pieces.filter(([outer]) => outer && isProper(outer)).map((rings) => rings.filter(isProper));
  const cell = { pieces: proper, cutLength };
  return proper.length > 0 && measureShape(cell).measure > 0 ? cell : undefined;
}

/** Up to k of the cells, in their order: those with the lowest ratios. */
function withoutWorst(cells: (Outline | undefined)[], k: number, alpha: number): (Outline | undefined)[] {
  const ratios = cells.map((cell) => {
    const measures = cell && measureShape(cell);
    return measures ? logRatio(measures.perimeter, measures.measure, alpha) : Number.MAX_VALUE;
  });
  const kept = new Set([...cells.keys()].sort((a, b) => ratios[a] - ratios[b]).slice(0, k));
  return cells.filter((_, cell) => kept.has(cell));
}

/** The same cells, moved inside the walls, if that makes them feasible. */
async function project(
  cells: Outline[],
  alpha: number,
  boundary: InnerBoundary,
  job: Job,
): Promise<Outline[] | undefined> {
  const { period, region } = boundary;
  const loops = toLoops(cells, period);
  const maxOverlaps = freeRadii(loops, period, Math.min(alpha, 1)).map((radius) => TRUST_RADIUS * radius);
  if (maxOverlaps.filter((overlap) => overlap > 0).length < cells.length) return;
  const inside = moveInside(loops, region, Math.min(...maxOverlaps));
  return inside && restoreFeasibility(await untangle(inside, boundary, job), maxOverlaps, boundary, job);
}

/**
 * Maps each signed distance d below a margin m to m² / (2m − d). That is positive and increasing, so loops that lie
 * beyond a wall do not collapse onto it. Gives nothing if a vertex lies more than `maxDepth` outside.
 */
function moveInside(loops: CellLoop[], region: PlaneRegion, maxDepth: number): CellLoop[] | undefined {
  let depth = 0;
  for (const { points } of loops) {
    for (let i = 0; i < points.length; i += 2)
      depth = Math.max(depth, -region.signedDistance(points[i], points[i + 1], 0));
  }
  if (depth === 0) return loops;
  if (depth > maxDepth) return;
  const margin = PROJECTION_MARGIN * depth;
  const hit = createWallHit();
  return loops.map((loop) => {
    const points = loop.points.slice();
    for (let i = 0; i < points.length; i += 2) {
      const distance = region.signedDistance(points[i], points[i + 1], 0, hit);
      if (distance >= margin) continue;
      const displacement = margin ** 2 / (2 * margin - distance) - distance;
      points[i] += displacement * hit.nx;
      points[i + 1] += displacement * hit.ny;
    }
    return withPoints(loop, points);
  });
}
