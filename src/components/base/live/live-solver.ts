// What a tag does when it is changed while it shows shapes. It is downloaded at the first such change.
//
//   input     ──┬─┬─┬─┬──────────────────────────────────────────▶
//   preview     └───┴───┴─┘          continuation at low accuracy, always toward the latest settings
//   refine                   └──┘    once the input rests: continuation at full accuracy
//   search                   └───────────────────┘ the usual solve, unseen, whose result is the tag's
import { CheegerError } from '../../../solver/core/errors.js';
import type { Problem, Progress, Result } from '../../../solver/core/types.js';
import { hasShapes, type DisplayFrame } from '../figure/frames.js';
import { prefersReducedMotion } from '../figure/motion.js';
import type { PictureController } from '../figure/picture-controller.js';
import type { Answer, RunSignals, SolverConnection } from '../run/connection.js';
import type { LoadedDomain } from '../run/loaded-domain.js';
import { asksForCount, type Settings } from '../settings.js';
import { transition } from './transition.js';

/** Changes that follow each other within this time are a drag. */
const DRAG_INTERVAL_MS = 300;
/** A drag has come to rest after this time without a change. */
const REST_MS = 150;
/** A preview is not cancelled by a newer change, so it must end soon. */
const PREVIEW_TIME_LIMIT_MS = 1000;
/** The search's layouts are shown on the way if they are this much better than the one on screen. */
const VISIBLE_IMPROVEMENT = 1e-4;

export class LiveSolver {
  /** The latest settings that no preview has started on. Earlier ones are dropped. */
  private pending?: { settings: Settings; isDrag: boolean };
  private previewing?: Promise<void>;
  private previews = new AbortController();
  private lastChangeAt = -Infinity;
  /** The last continuation that succeeded. */
  private continued?: { settings: Settings; result: Result };

  constructor(
    private readonly connection: SolverConnection,
    private readonly picture: PictureController,
  ) {}

  /** For a result that replaces the shapes on screen. */
  get transition(): DisplayFrame['transition'] {
    return transition(!this.isDragging);
  }

  async solve(settings: Settings, signals: RunSignals): Promise<Answer> {
    const isDrag = this.isDragging;
    this.lastChangeAt = performance.now();
    this.pending = { settings, isDrag };
    this.previewing ??= this.previewPending();
    await Promise.all([this.previewing, isDrag && new Promise((resolve) => setTimeout(resolve, REST_MS))]);
    signals.signal.throwIfAborted();
    const answer = await this.search(settings, await this.connection.load(settings, signals.signal), signals);
    this.lastChangeAt = -Infinity;
    return answer;
  }

  /** Drops the previews that are under way. */
  cancel(): void {
    this.pending = undefined;
    this.previews.abort();
    this.previews = new AbortController();
  }

  private get isDragging(): boolean {
    return performance.now() - this.lastChangeAt < DRAG_INTERVAL_MS;
  }

  private async previewPending(): Promise<void> {
    while (this.pending) {
      const { settings, isDrag } = this.pending;
      this.pending = undefined;
      await this.continueTo(settings, this.previews.signal, { preview: true, animate: !isDrag });
    }
    this.previewing = undefined;
  }

  /** Shows the continuation of the latest shapes. It never rejects: the search reports what is wrong with the settings. */
  private async continueTo(
    settings: Settings,
    signal: AbortSignal,
    { preview, animate }: { preview: boolean; animate: boolean },
  ): Promise<void> {
    const { connection } = this;
    try {
      const loaded = await connection.load(settings, signal);
      const from = asResult(this.picture.latest, connection.problem, loaded.renderer.geometry.dimension);
      const timeLimitMs = preview ? PREVIEW_TIME_LIMIT_MS : settings.timeLimitMs;
      const options = { ...settings, from, effort: 0, timeLimitMs };
      const result = await connection.solve(options, loaded, { signal, preview });
      signal.throwIfAborted();
      this.continued = { settings, result };
      const frame = { ...loaded, layout: result, transition: transition(animate) };
      connection.report(asProgress(result, preview ? 0 : (this.picture.progress?.fraction ?? 0)), frame);
    } catch (error) {
      if (error instanceof CheegerError && error.code === 'internal') reportError(error);
    }
  }

  private async search(settings: Settings, loaded: LoadedDomain, { signal, stopSignal }: RunSignals): Promise<Answer> {
    const { connection } = this;
    const refinement = new AbortController();
    const endRefinement = (): void => refinement.abort();
    signal.addEventListener('abort', endRefinement);
    if (this.continued?.settings === settings) {
      void this.continueTo(settings, refinement.signal, { preview: false, animate: true });
    }

    let field: Answer['field'];
    const onProgress = ({ field: newField, ...progress }: Progress): void => {
      if (signal.aborted) return;
      field = newField ?? field;
      const shown = this.picture.progress;
      const isSharp = progress.stage === 'search' && (connection.problem === 'packing' || progress.cells);
      const toBeat = shown && this.continued?.settings === settings ? this.costOf(shown, settings) : Infinity;
      if (isSharp && !prefersReducedMotion() && this.costOf(progress, settings) < toBeat - VISIBLE_IMPROVEMENT) {
        endRefinement();
        connection.report(progress, { ...loaded, layout: progress, transition: transition(true) });
      } else if (shown) {
        connection.report({ ...shown, stage: 'search', fraction: progress.fraction });
      }
    };
    const searched = await connection
      .solve(settings, loaded, { signal, stopSignal, onProgress })
      .finally(endRefinement);
    return { loaded, field, result: this.bestIfStopped(searched, settings) };
  }

  /** A search that was stopped early may not have caught up with the shapes on screen. */
  private bestIfStopped(searched: Result, settings: Settings): Result {
    const continued = this.continued?.settings === settings && this.continued.result;
    if (searched.run.stoppedBy !== 'stop' || !continued) return searched;
    if (this.costOf(searched, settings) <= this.costOf(continued, settings)) return searched;
    return { ...continued, input: searched.input, run: { ...continued.run, stoppedBy: 'stop' } };
  }

  /** The logarithm of the objective, signed so that less is better. */
  private costOf({ value, centres }: Pick<Progress, 'value' | 'centres'>, settings: Settings): number {
    if (this.connection.problem !== 'packing' || settings.objective === 'container') return Math.log(value);
    return -Math.log(asksForCount(settings) ? centres.length : value);
  }
}

function asProgress(result: Result, fraction: number): Progress {
  const { problem, value, centres, radii, cells, placed, containerScale } = result;
  const shapes =
    problem === 'packing' ? { ...(placed && { placed }), ...(containerScale && { containerScale }) } : { cells };
  return { stage: 'refine', fraction, value, centres, radii, ...shapes };
}

/** A frame's shapes with as much of a result as `from` needs. A frame of a run has no more than that. */
function asResult(frame: DisplayFrame | undefined, problem: Problem, dimension: number): object | undefined {
  if (!frame || !hasShapes(frame) || frame.renderer.geometry.dimension !== dimension) return undefined;
  const { centres, radii, placed, containerScale } = frame.layout;
  const cells = frame.layout.cells ?? radii.map(() => ({ perimeter: 0, measure: 0 }));
  const input = { domain: frame.domain };
  return {
    format: 1,
    problem,
    dimension,
    input,
    run: {},
    value: 0,
    density: 0,
    centres,
    radii,
    cells,
    placed,
    containerScale,
  };
}
