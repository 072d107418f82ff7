import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { NEUTRAL_INK, PALETTE, toHex, type ThemeColours } from '../../../render/palette.js';
import type { ViewState } from '../../../render/renderer.js';
import type { Scene } from '../../../render/scene.js';
import type { DomainGeometry } from '../../../solver/core/region.js';
import { runInSlices, runSynchronously, type Coroutine } from '../../../solver/core/scheduler.js';
import type { Progress } from '../../../solver/core/types.js';
import {
  emptyFrame,
  sceneOf,
  type DisplayFrame,
  type DrawnDomain,
  type PreparedFrame,
  type VisibleLayers,
} from './frames.js';
import { prefersReducedMotion, prepareCrossFade } from './motion.js';

/** The picture. What is on screen stays until a newer frame is ready to replace it. */
export class PictureController implements ReactiveController {
  /** The current run's latest report. */
  progress?: Progress;
  /** The frame that is on screen, or about to be. */
  latest?: DisplayFrame;

  private shown?: PreparedFrame;
  /** Counts the pictures begun, so that a slow one cannot replace a newer. */
  private sequence = 0;
  private animating = false;
  private rendered?: PreparedFrame;
  private viewState?: ViewState;

  constructor(
    private readonly host: ReactiveElement,
    private readonly layers: () => VisibleLayers,
  ) {
    host.addController(this);
  }

  get geometry(): DomainGeometry | undefined {
    return this.shown?.frame.renderer.geometry;
  }

  get frame(): DisplayFrame | undefined {
    return this.shown?.frame;
  }

  get showsDensity(): boolean {
    return this.layers().density;
  }

  get drawn(): Promise<void> | undefined {
    return this.shown?.frame.renderer.drawn;
  }

  /** Nothing until the first frame. */
  get scene(): Scene | undefined {
    const { shown } = this;
    if (shown && !sameLayers(shown.layers, this.layers())) this.shown = runSynchronously(this.prepare(shown.frame));
    return this.shown?.scene;
  }

  /** Shows the empty domain while a run waits: in place of another domain's cells, but not of the tag's children. */
  showEmptyDomain(domain: DrawnDomain): void {
    const { latest, host } = this;
    const hasFallback = host.children.length || host.textContent?.trim();
    if (latest ? latest.renderer !== domain.renderer : !hasFallback) void this.show(emptyFrame(domain));
  }

  showProgress(progress: Progress, frame = this.latest): void {
    this.progress = progress;
    this.latest = frame;
    if (!this.animating) void this.showFramesAsTheyCome();
  }

  showResult(frame: DisplayFrame): Promise<void> {
    this.progress = undefined;
    return this.show(frame);
  }

  /** In the next update, however busy the page is. */
  showAtOnce(frame: DisplayFrame): void {
    this.progress = undefined;
    runSynchronously(this.swap(frame));
  }

  /** Frees the 3D view of an element that has left the page. */
  release(): void {
    this.shown?.frame.renderer.release();
  }

  clear(): void {
    this.release();
    this.sequence++;
    this.progress = this.latest = this.shown = this.rendered = undefined;
    this.host.requestUpdate();
  }

  template(viewState: ViewState): TemplateResult {
    this.viewState = viewState;
    const { scene } = this;
    // A canvas cannot read CSS. The swatches resolve the colours for it, and their transitions tell when those change.
    return html`${scene ? this.shown?.frame.renderer.template(scene, viewState) : nothing}
      <span class="swatches" @transitionend=${this.onColourChange}>
        ${PALETTE.map((_, index) => html`<i class="colour-${index + 1}"></i>`)}<i class="ink"></i>
      </span>`;
  }

  toSvg(viewState: ViewState): string | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    const scene = latest === this.shown?.frame ? this.scene! : runSynchronously(this.prepare(latest)).scene;
    return latest.renderer.toSvg(scene, viewState, this.colours().palette);
  }

  hostUpdated(): void {
    const { shown, viewState } = this;
    if (!shown || !viewState || !this.host.isConnected) return;
    const canvas = this.canvas;
    if (canvas) shown.frame.renderer.paint(canvas, shown.scene, viewState, this.colours());
    if (shown === this.rendered) return;
    this.rendered = shown;
    const picture = this.host.renderRoot.querySelector('[part=picture]')!;
    for (const outdated of picture.querySelectorAll('animate, animateTransform')) outdated.remove();
    shown.onShown?.(picture);
  }

  private get canvas(): HTMLCanvasElement | null {
    return this.host.renderRoot.querySelector('canvas:not(.fading)');
  }

  /** Frames that come faster than they can be drawn, or to a hidden tab, are dropped. */
  private async showFramesAsTheyCome(): Promise<void> {
    this.animating = true;
    do {
      await new Promise(requestAnimationFrame);
      if (this.progress && this.latest && this.latest !== this.shown?.frame) await this.show(this.latest);
      this.host.requestUpdate();
    } while (this.progress && this.latest !== this.shown?.frame);
    this.animating = false;
  }

  private show(frame: DisplayFrame): Promise<void> {
    return runInSlices(this.swap(frame));
  }

  private *swap(frame: DisplayFrame): Coroutine<void> {
    this.latest = frame;
    const sequence = ++this.sequence;
    const prepared = yield* this.prepare(frame);
    if (sequence !== this.sequence) return;
    const canvas = this.rendered?.scene.field && !prepared.scene.field && !prefersReducedMotion() && this.canvas;
    if (canvas && canvas.width * canvas.height > 0) prepared.onShown = prepareCrossFade(canvas);
    if (frame.renderer !== this.shown?.frame.renderer) this.release();
    this.shown = prepared;
    this.host.requestUpdate();
  }

  private *prepare(frame: DisplayFrame): Coroutine<PreparedFrame> {
    const layers = this.layers();
    const { shown } = this;
    const { scene, onShown }: Pick<PreparedFrame, 'scene' | 'onShown'> =
      frame.transition && shown && shown.frame !== frame
        ? yield* frame.transition(shown, frame, layers)
        : { scene: yield* sceneOf(frame, layers) };
    if (frame.renderer.prepare) yield* frame.renderer.prepare(scene);
    return { frame, layers, scene, onShown };
  }

  private readonly onColourChange = (event: Event): void => {
    event.stopPropagation();
    if (!this.host.isUpdatePending) this.hostUpdated();
  };

  private colours(): ThemeColours {
    const swatches = this.host.shadowRoot?.querySelectorAll('.swatches i');
    const resolved = [...PALETTE, NEUTRAL_INK].map((fallback, index) => {
      const colour = swatches?.[index] && getComputedStyle(swatches[index]).color;
      return colour ? toHex(colour) : fallback;
    });
    return { palette: resolved.slice(0, -1), ink: resolved[PALETTE.length] };
  }
}

function sameLayers(a: VisibleLayers, b: VisibleLayers): boolean {
  return a.density === b.density && a.contacts === b.contacts && a.exact === b.exact && a.labels === b.labels;
}
