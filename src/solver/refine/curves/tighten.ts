import type { Job } from '../../core/job.js';
import { logObjective } from '../../core/objective.js';
import type { CheegerObjective, Outline, RefinedShapes } from '../../core/shape.js';
import { coarsened, type Fence } from './geometry/fence.js';
import { countVertices, freeRadius, measureCells, type Loop } from './geometry/loop.js';
import { toLoops, toOutlines } from './geometry/outline.js';
import type { Setting, State } from './play.js';
import type { Schedule, Stage } from './schedule.js';
import { admitPlayed, Settling } from './settling.js';

/** In squared angles: far more than a stage gains by its finer polygons alone. */
const FAR_GAIN = 1.5;
const MAX_DETOURS = 2;
/** When the time is up, the last round is still checked if it has few enough vertices to take only milliseconds. */
const QUICK_VERTICES = 2500;

/** Thrown at the first breath after the time is up, to leave whatever step is under way. */
class OutOfTime extends Error {}

/** Takes admissible outlines through the stages, and gives the best admissible ones that it meets. */
export async function tighten(
  start: RefinedShapes<Outline>,
  { stages, detour }: Schedule,
  goal: CheegerObjective,
  fence: Fence,
  job: Job,
): Promise<RefinedShapes<Outline>> {
  const breathe = async (): Promise<void> => {
    await job.yield();
    if (job.shouldStop()) throw new OutOfTime();
  };
  const k = start.shapes.length;
  let best = start;
  let unchecked: { loops: Loop[]; setting: Setting } | undefined;
  const offer = (shapes: Outline[] | undefined): void => {
    unchecked = undefined;
    const logValue = shapes ? logObjective(shapes, goal) : Infinity;
    if (shapes && logValue < best.logValue) best = { ...best, shapes, logValue };
  };

  const loops = toLoops(start.shapes, fence.period);
  let state: State = { loops, weights: Array<number>(k).fill(1 / k), value: Infinity, settled: false };
  const settle = async (stage: Stage, fraction: number): Promise<void> => {
    const onRound = (loops: Loop[]): void => {
      unchecked = { loops, setting };
      job.report('refine', fraction, () => ({
        shapes: toOutlines(loops, fence.period).filter(({ pieces }) => pieces.length > 0),
      }));
    };
    const setting = { stage, goal, fence: fenceAt(stage, state.loops, fence), boldness: 1, breathe, onRound };
    state = await new Settling(state, setting, offer).run();
  };

  try {
    for (const [index, stage] of stages.entries()) {
      for (let detours = 0; ; detours++) {
        const before = best.logValue;
        await settle(stage, index / stages.length);
        const hasFarToGo = !state.settled && before - best.logValue > FAR_GAIN * stage.angle ** 2;
        if (!hasFarToGo || stage.angle >= detour.angle || detours === MAX_DETOURS) break;
        await settle(detour, index / stages.length);
      }
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    if (unchecked && countVertices(unchecked.loops) <= QUICK_VERTICES)
      offer(await admitPlayed(unchecked.loops, k, { ...unchecked.setting, breathe: job.yield }));
  }
  return best;
}

function fenceAt({ alpha, angle, exactWalls }: Stage, loops: Loop[], fence: Fence): Fence {
  if (exactWalls) return fence;
  const radii = measureCells(loops, fence.period).map((size) => freeRadius(size, alpha));
  return coarsened(fence, Math.min(...radii), angle);
}
