import type { Pace } from '../../run/job.js';
import { logObjective } from '../measure.js';
import type { CheegerGoal, Outline, Refined } from '../shape.js';
import type { Fence } from './fence.js';
import type { Loop } from './loop.js';
import { toLoops, toOutlines } from './outline.js';
import type { Schedule } from './schedule.js';
import { Settling, type State } from './settling.js';

/** In squared angles: far more than a stage gains by its finer polygons alone. */
const FAR_GAIN = 1.5;
const MOST_DETOURS = 2;

/** Thrown at the first breath after the time is up, to leave whatever step is under way. */
class OutOfTime extends Error {}

/** Takes admissible outlines through the stages, and gives the best admissible ones that it meets. */
export async function tighten(
  start: Refined<Outline>,
  { stages, detour }: Schedule,
  goal: CheegerGoal,
  fence: Fence,
  pace: Pace,
): Promise<Refined<Outline>> {
  const breathe = async (): Promise<void> => {
    await pace.breathe();
    if (pace.timeIsUp()) throw new OutOfTime();
  };
  let best = start;
  const onAdmitted = (shapes: Outline[]): void => {
    const logValue = logObjective(shapes, goal);
    if (logValue < best.logValue) best = { ...best, shapes, logValue };
  };
  let state: State = {
    loops: toLoops(start.shapes, fence.period),
    weights: start.shapes.map(() => 1 / start.shapes.length),
    settled: false,
  };
  try {
    for (const [index, stage] of stages.entries()) {
      const onRound = (loops: Loop[]): void =>
        pace.show('refine', index / stages.length, () => ({
          shapes: toOutlines(loops, fence.period).filter(({ pieces }) => pieces.length > 0),
        }));
      const setting = { goal, fence, breathe, onRound, onAdmitted };
      for (let detours = 0; ; detours++) {
        const before = best.logValue;
        state = await new Settling(state, stage, setting).run();
        const hasFarToGo = !state.settled && before - best.logValue > FAR_GAIN * stage.angle ** 2;
        if (!hasFarToGo || stage.angle >= detour.angle || detours === MOST_DETOURS) break;
        state = await new Settling(state, detour, setting).run();
      }
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best;
}
