import type { ReactiveElement } from 'lit';
import { createPreviewRenderer } from '../../../render/create-renderer.js';
import type { HoverListener } from '../../../render/renderer.js';
import { prefetchSolver, solveInPool } from '../../../runtime/index.js';
import { CheegerError } from '../../../solver/core/errors.js';
import type { DomainInput, Problem, Progress, Result } from '../../../solver/core/types.js';
import { CheegerProgressEvent } from '../../events/progress.js';
import { plainData } from '../data.js';
import type { Display } from '../figure/display.js';
import type { Kind } from '../kind.js';
import type { Presence } from '../presence.js';
import type { Settings } from '../settings.js';
import { isLoadedFrom, loadDomain, type LoadedDomain } from './loaded-domain.js';

/** Takes an element's settings through the page's pool and on to its display. */
export class SolverClient {
  private loaded?: LoadedDomain;

  constructor(
    private readonly host: ReactiveElement,
    private readonly display: Display,
    private readonly presence: Presence,
    private readonly onHover: HoverListener,
  ) {}

  /** The domain that was last loaded. */
  get domain(): DomainInput | undefined {
    return this.loaded?.domain;
  }

  async solve(kind: Kind, { src, domain, ...options }: Settings, signal: AbortSignal): Promise<Result> {
    prefetchSolver(kind.problem);
    this.display.begin();
    const loaded = await this.load(kind, { src, domain }, signal);
    signal.throwIfAborted();
    this.display.enter(loaded.renderer);
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      this.display.showProgress(loaded.renderer, progress, kind.problem === 'packing');
      this.host.dispatchEvent(new CheegerProgressEvent(progress));
    };
    const result = await this.ask(kind.problem, { ...options, domain: loaded.domain }, signal, onProgress);
    signal.throwIfAborted();
    await this.display.showResult(loaded.renderer, result);
    return result;
  }

  /** Shows a saved result: its cells at once, and its walls when the domain has been read. */
  async present(kind: Kind, saved: Result, signal: AbortSignal): Promise<Result> {
    const source = { domain: plainData(saved.input.domain) };
    this.display.begin();
    const atHand = isLoadedFrom(this.loaded, source)
      ? this.loaded.renderer
      : createPreviewRenderer(saved, this.onHover);
    if (atHand) this.display.showSaved(atHand, saved);
    else this.display.clear();
    const { renderer } = await this.load(kind, source, signal);
    signal.throwIfAborted();
    if (renderer.geometry.dimension !== saved.dimension) {
      throw new CheegerError('invalid-option', `result is ${saved.dimension}D, but its domain is not.`);
    }
    await this.display.showResult(renderer, saved);
    return saved;
  }

  ask(
    problem: Problem | 'exact',
    options: Settings,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void = () => undefined,
  ): Promise<Result> {
    return solveInPool(problem, options, { signal, onProgress, isVisible: () => this.presence.visible });
  }

  private async load({ problem, dimensions }: Kind, source: Settings, signal: AbortSignal): Promise<LoadedDomain> {
    const loaded = isLoadedFrom(this.loaded, source) ? this.loaded : await loadDomain(source, this.onHover, signal);
    const { dimension } = loaded.renderer.geometry;
    if (!dimensions.includes(dimension)) {
      const [fitting, tag] = dimension === 3 ? ['a plane', 'sphere-packing'] : ['a solid', 'circle-packing'];
      const advice = problem === 'packing' ? ` Use <${tag}> for it.` : '';
      const message = `<${this.host.localName}> needs ${fitting} domain, but this one is ${dimension}D.${advice}`;
      throw new CheegerError('invalid-domain', message);
    }
    this.loaded = loaded;
    return loaded;
  }
}
