import type { ReactiveElement } from 'lit';
import type { HoverListener } from '../../../render/renderer.js';
import { solveInPool, type SolveCallOptions } from '../../../runtime/index.js';
import type { FieldPicture, Problem, Progress, Result } from '../../../solver/core/types.js';
import { CheegerProgressEvent } from '../../events/progress.js';
import { checkDimension, type TagDefinition } from '../../../tags.js';
import type { DisplayFrame } from '../figure/frames.js';
import type { PictureController } from '../figure/picture-controller.js';
import type { Settings } from '../settings.js';
import { isLoadedFrom, loadDomain, type LoadedDomain } from './loaded-domain.js';

export interface RunSignals {
  signal: AbortSignal;
  stopSignal: AbortSignal;
}

/** A result, with what it takes to show it. */
export interface Answer {
  result: Result;
  loaded: LoadedDomain;
  /** For the density view. */
  field?: FieldPicture;
}

export interface ConnectionHost {
  element: ReactiveElement;
  definition(): TagDefinition;
  picture: PictureController;
  isVisible(): boolean;
  onHover: HoverListener;
}

/** An element's link to the page's worker pool: it loads domains, sends solves, and reports their frames. */
export class SolverConnection {
  /** The domain that was last loaded. */
  loaded?: LoadedDomain;

  constructor(private readonly host: ConnectionHost) {}

  get problem(): Problem {
    return this.host.definition().problem;
  }

  async load(source: Settings, signal: AbortSignal): Promise<LoadedDomain> {
    const { element, onHover } = this.host;
    const loaded = isLoadedFrom(this.loaded, source) ? this.loaded : await loadDomain(source, onHover, signal);
    checkDimension(this.host.definition(), element.localName, loaded.renderer.geometry.dimension);
    signal.throwIfAborted();
    return (this.loaded = loaded);
  }

  solve(
    settings: Settings,
    { domain }: Pick<LoadedDomain, 'domain'>,
    options: SolveCallOptions,
    problem: Problem | 'exact' = this.problem,
  ): Promise<Result> {
    return solveInPool(
      problem,
      { ...settings, src: undefined, domain },
      { ...options, isVisible: this.host.isVisible },
    );
  }

  /** Without a frame, the picture stays as it is. */
  report(progress: Progress, frame?: DisplayFrame): void {
    this.host.picture.showProgress(progress, frame);
    this.host.element.dispatchEvent(new CheegerProgressEvent(progress));
  }
}
