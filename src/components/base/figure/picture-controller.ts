import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { NEUTRAL_INK, PALETTE, toHex, type ThemeColours } from '../../../render/palette.js';
import type { Renderer, ViewState } from '../../../render/renderer.js';
import type { Scene } from '../../../render/scene.js';
import type { DomainGeometry } from '../../../solver/core/region.js';
import { runInSlices, runSynchronously, type Coroutine } from '../../../solver/core/scheduler.js';
import type { FieldPicture, Progress, Result } from '../../../solver/core/types.js';
import { emptyFrame, frameOf, sceneOf, type DisplayFrame, type VisibleLayers } from './frames.js';

interface PreparedFrame {
  frame: DisplayFrame;
  choices: VisibleLayers;
  scene: Scene;
}

/** The picture. What is on screen stays until a newer frame is ready to replace it. */
export class PictureController implements ReactiveController {
  /** The current run's latest report, and its latest field. */
  progress?: Progress;
  private field?: FieldPicture;

  private latest?: DisplayFrame;
  private shown?: PreparedFrame;
  /** Counts the pictures begun, so that a slow one cannot replace a newer. */
  private sequence = 0;
  private animating = false;
  private viewState?: ViewState;

  constructor(
    private readonly host: ReactiveElement,
    private readonly choices: () => VisibleLayers,
  ) {
    host.addController(this);
  }

  get geometry(): DomainGeometry | undefined {
    return this.shown?.frame.renderer.geometry;
  }

  get drawn(): Promise<void> | undefined {
    return this.shown?.frame.renderer.drawn;
  }

  /** Nothing until the first frame. */
  get scene(): Scene | undefined {
    const { shown } = this;
    if (shown && !sameLayers(shown.choices, this.choices())) this.shown = runSynchronously(this.prepare(shown.frame));
    return this.shown?.scene;
  }

  /** Forgets the last run's progress. */
  reset(): void {
    this.progress = this.field = undefined;
  }

  /** Shows the empty domain while a run waits: in place of another domain's cells, but not of the tag's children. */
  showEmptyDomain(renderer: Renderer): void {
    const { latest, host } = this;
    const hasFallback = host.children.length || host.textContent?.trim();
    if (latest ? latest.renderer !== renderer : !hasFallback) void this.show(emptyFrame(renderer));
  }

  showProgress(renderer: Renderer, progress: Progress, balls: boolean): void {
    this.progress = progress;
    this.field = progress.field ?? this.field;
    const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const frame = reducedMotion ? undefined : frameOf(renderer, progress, this.field, balls);
    this.latest = frame ?? this.latest ?? emptyFrame(renderer);
    if (!this.animating) void this.showFramesAsTheyCome();
  }

  showResult(renderer: Renderer, result: Result): Promise<void> {
    this.progress = undefined;
    return this.show({ renderer, layout: result, field: this.field, fieldOnly: false });
  }

  /** In the next update, however busy the page is. */
  showSaved(renderer: Renderer, saved: Result): void {
    runSynchronously(this.swap({ renderer, layout: saved, fieldOnly: false }));
  }

  /** Frees the 3D view of an element that has left the page. */
  release(): void {
    this.shown?.frame.renderer.release();
  }

  clear(): void {
    this.reset();
    this.release();
    this.sequence++;
    this.latest = this.shown = undefined;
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
    const canvas = this.host.isConnected && this.host.renderRoot.querySelector('canvas');
    const { shown, viewState } = this;
    if (canvas && shown && viewState) shown.frame.renderer.paint(canvas, shown.scene, viewState, this.colours());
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
    const picture = yield* this.prepare(frame);
    if (sequence !== this.sequence) return;
    if (frame.renderer !== this.shown?.frame.renderer) this.release();
    this.shown = picture;
    this.host.requestUpdate();
  }

  private *prepare(frame: DisplayFrame): Coroutine<PreparedFrame> {
    const choices = this.choices();
    const scene = yield* sceneOf(frame, choices);
    if (frame.renderer.prepare) yield* frame.renderer.prepare(scene);
    return { frame, choices, scene };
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
  return a.density === b.density && a.contacts === b.contacts && a.exact === b.exact;
}
