import type { SolverState } from '../core/job.js';
import type { Progress } from '../core/types.js';
import { pictureOf } from '../field/picture.js';
import { toUserPoint } from './coordinates.js';
import { describeState, type Instance } from './describe.js';

const FRAME_INTERVAL_MS = 30;
/** Frames may take one part in this many of the run's time. */
const FRAME_COST_RATIO = 10;

/** Carries what the user's own callback threw, so that it is not taken for a bug of ours. */
export class ProgressCallbackError extends Error {}

/** Throttles a run's reports, and passes them to `onProgress` in the user's coordinates. */
export class ProgressReporter {
  private readonly began = performance.now();
  private nextFrameAt = 0;
  private fraction = 0;
  private stage?: Progress['stage'];

  constructor(
    private readonly instance: Instance,
    private readonly deadline: number,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  report(stage: Progress['stage'], fraction: number, state: () => SolverState, force = false): void {
    const { began, deadline } = this;
    const now = performance.now();
    if (!force && now < this.nextFrameAt && stage === this.stage) return;
    const timeUsed = deadline > began ? Math.min(1, (now - began) / (deadline - began)) : 0;
    this.fraction = Math.max(this.fraction, fraction || 0, timeUsed);
    this.stage = stage;
    const frame = describeFrame(this.instance, state());
    try {
      this.onProgress({ stage, fraction: this.fraction, ...frame });
    } catch (cause) {
      throw new ProgressCallbackError('onProgress threw.', { cause });
    }
    this.nextFrameAt = now + Math.max(FRAME_INTERVAL_MS, FRAME_COST_RATIO * (performance.now() - now));
  }
}

function describeFrame(instance: Instance, state: SolverState): Omit<Progress, 'stage' | 'fraction'> {
  const { domain } = instance;
  const { cells, ...figures } = describeState(instance, state);
  const picture = state.field && pictureOf(state.field);
  return {
    ...figures,
    ...(state.shapes && { cells }),
    ...(picture && {
      field: { ...picture, min: toUserPoint(domain, picture.min), max: toUserPoint(domain, picture.max) },
    }),
  };
}
