import type { ReactiveElement } from 'lit';
import { createPreviewRenderer } from '../../../render/create-renderer.js';
import type { HoverListener } from '../../../render/renderer.js';
import { prefetchSolver, solveInPool } from '../../../runtime/index.js';
import { CheegerError } from '../../../solver/core/errors.js';
import type { DomainInput, Problem, Progress, Result } from '../../../solver/core/types.js';
import { CheegerProgressEvent } from '../../events/progress.js';
import type { TagDefinition } from '../../tags.js';
import type { PictureController } from '../figure/picture-controller.js';
import { plainData } from '../plain-data.js';
import type { Settings } from '../settings.js';
import type { VisibilityController } from '../visibility-controller.js';
import { isLoadedFrom, loadDomain, type LoadedDomain } from './loaded-domain.js';

/** Sends an element's settings to the page's worker pool, and the frames and the result to its picture. */
export class SolverClient {
  private loaded?: LoadedDomain;

  constructor(
    private readonly host: ReactiveElement,
    private readonly picture: PictureController,
    private readonly visibility: VisibilityController,
    private readonly onHover: HoverListener,
  ) {}

  /** The domain that was last loaded. */
  get domain(): DomainInput | undefined {
    return this.loaded?.domain;
  }

  async solve(tag: TagDefinition, { src, domain, ...options }: Settings, signal: AbortSignal): Promise<Result> {
    prefetchSolver(tag.problem);
    this.picture.reset();
    const loaded = await this.load(tag, { src, domain }, signal);
    signal.throwIfAborted();
    this.picture.showEmptyDomain(loaded.renderer);
    const onProgress = (progress: Progress): void => {
      if (signal.aborted) return;
      this.picture.showProgress(loaded.renderer, progress, tag.problem === 'packing');
      this.host.dispatchEvent(new CheegerProgressEvent(progress));
    };
    const result = await this.request(tag.problem, { ...options, domain: loaded.domain }, signal, onProgress);
    signal.throwIfAborted();
    await this.picture.showResult(loaded.renderer, result);
    return result;
  }

  /** Shows a saved result: its cells at once, and its walls when the domain has been read. */
  async showSaved(tag: TagDefinition, saved: Result, signal: AbortSignal): Promise<Result> {
    const source = { domain: plainData(saved.input.domain) };
    this.picture.reset();
    const available = isLoadedFrom(this.loaded, source)
      ? this.loaded.renderer
      : createPreviewRenderer(saved, this.onHover);
    if (available) this.picture.showSaved(available, saved);
    else this.picture.clear();
    const { renderer } = await this.load(tag, source, signal);
    signal.throwIfAborted();
    if (renderer.geometry.dimension !== saved.dimension) {
      throw new CheegerError('invalid-option', `result is ${saved.dimension}D, but its domain is not.`);
    }
    await this.picture.showResult(renderer, saved);
    return saved;
  }

  request(
    problem: Problem | 'exact',
    options: Settings,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void = () => undefined,
  ): Promise<Result> {
    return solveInPool(problem, options, { signal, onProgress, isVisible: () => this.visibility.visible });
  }

  private async load(
    { problem, dimensions }: TagDefinition,
    source: Settings,
    signal: AbortSignal,
  ): Promise<LoadedDomain> {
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
