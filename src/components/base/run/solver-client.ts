import { createPreviewRenderer } from '../../../render/create-renderer.js';
import { prefetchSolver } from '../../../runtime/index.js';
import { CheegerError } from '../../../solver/core/errors.js';
import type { Progress, Result } from '../../../solver/core/types.js';
import { emptyFrame, frameOf, hasShapes } from '../figure/frames.js';
import { prefersReducedMotion } from '../figure/motion.js';
import type { LiveSolver } from '../live/live-solver.js';
import { plainData } from '../plain-data.js';
import type { Settings } from '../settings.js';
import { AnswerCache } from './answer-cache.js';
import { SolverConnection, type Answer, type ConnectionHost, type RunSignals } from './connection.js';
import { isLoadedFrom } from './loaded-domain.js';

/** Gets the answer to an element's settings, and shows it: from the cache, by continuation, or from scratch. */
export class SolverClient {
  readonly connection: SolverConnection;
  private readonly cache = new AnswerCache();
  private live?: LiveSolver;

  constructor(private readonly host: ConnectionHost) {
    this.connection = new SolverConnection(host);
  }

  async solve(settings: Settings, signals: RunSignals): Promise<Result> {
    const { picture } = this.host;
    const { signal } = signals;
    prefetchSolver(this.connection.problem);
    const live =
      picture.latest && hasShapes(picture.latest) && !picture.showsDensity ? await this.loadLive() : undefined;
    signal.throwIfAborted();
    try {
      const answer =
        this.cache.get(settings) ??
        (await (live?.solve(settings, signals) ?? this.solveFromScratch(settings, signals)));
      signal.throwIfAborted();
      const { result, loaded, field } = answer;
      if (result.run.stoppedBy !== 'stop') this.cache.set(settings, answer);
      this.connection.loaded = loaded;
      this.cancelPreviews();
      await picture.showResult({ ...loaded, layout: result, field, transition: live?.transition });
      return result;
    } finally {
      // After a change, the preview that is under way is the next run's first frame.
      if (!signal.aborted) this.cancelPreviews();
    }
  }

  /** Shows a saved result: its cells at once, and its walls when the domain has been read. */
  async showSaved(saved: Result, signal: AbortSignal): Promise<Result> {
    const { element, picture, onHover } = this.host;
    const domain = plainData(saved.input.domain);
    const { loaded: last } = this.connection;
    this.cancelPreviews();
    // A finished picture among the children is better than cells without walls.
    const needsPreview = picture.latest || !element.querySelector(':scope>svg');
    const renderer = isLoadedFrom(last, { domain })
      ? last.renderer
      : needsPreview && createPreviewRenderer(saved, onHover);
    if (renderer) picture.showAtOnce({ renderer, domain, layout: saved });
    else picture.clear();
    const loaded = await this.connection.load({ domain }, signal);
    if (loaded.renderer.geometry.dimension !== saved.dimension) {
      throw new CheegerError('invalid-option', `result is ${saved.dimension}D, but its domain is not.`);
    }
    await picture.showResult({ ...loaded, layout: saved });
    return saved;
  }

  cancelPreviews(): void {
    this.live?.cancel();
  }

  /** If its code does not arrive, changes are solved from scratch. */
  async loadLive(): Promise<LiveSolver | undefined> {
    const module = this.live ? undefined : await import('../live/live-solver.js').catch(() => undefined);
    return (this.live ??= module && new module.LiveSolver(this.connection, this.host.picture));
  }

  private async solveFromScratch(settings: Settings, { signal, stopSignal }: RunSignals): Promise<Answer> {
    const { connection } = this;
    const { picture } = this.host;
    this.cancelPreviews();
    picture.progress = undefined;
    const loaded = await connection.load(settings, signal);
    picture.showEmptyDomain(loaded);
    let field: Answer['field'];
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      field = progress.field ?? field;
      const frame = prefersReducedMotion() ? undefined : frameOf(loaded, progress, field, connection.problem);
      connection.report(progress, frame ?? picture.latest ?? emptyFrame(loaded));
    };
    const result = await connection.solve(settings, loaded, { signal, stopSignal, onProgress });
    return { result, loaded, field };
  }
}
