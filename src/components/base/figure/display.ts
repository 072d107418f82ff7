import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { NEUTRAL_INK, PALETTE, toHex, type ThemeColours } from '../../../render/palette.js';
import type { Renderer, ViewState } from '../../../render/renderer.js';
import type { Scene } from '../../../render/scene.js';
import type { DomainGeometry } from '../../../solver/core/region.js';
import { runInSlices, runSynchronously, type Coroutine } from '../../../solver/core/scheduler.js';
import type { FieldPicture, Progress, Result } from '../../../solver/core/types.js';
import { blankFrame, frameOf, sceneOf, type Choices, type Frame } from './frames.js';

interface Picture {
  frame: Frame;
  choices: Choices;
  scene: Scene;
}

/** The picture. What is on show stays there until something newer is ready to take its place. */
export class Display implements ReactiveController {
  /** The current run's latest report, and its latest field. */
  progress?: Progress;
  private field?: FieldPicture;

  private latest?: Frame;
  private shown?: Picture;
  /** Counts the pictures begun, so that a slow one cannot replace a newer. */
  private turn = 0;
  private following = false;
  private viewState?: ViewState;

  constructor(
    private readonly host: ReactiveElement,
    private readonly choices: () => Choices,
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
    if (shown && !sameChoices(shown.choices, this.choices()))
      this.shown = runSynchronously(this.pictureOf(shown.frame));
    return this.shown?.scene;
  }

  /** Makes way for another run, or a saved result. */
  begin(): void {
    this.progress = this.field = undefined;
  }

  /** Shows the empty domain while a run waits: in place of another domain's cells, but not of the tag's children. */
  enter(renderer: Renderer): void {
    const { latest, host } = this;
    const hasPoster = host.children.length || host.textContent?.trim();
    if (latest ? latest.renderer !== renderer : !hasPoster) void this.show(blankFrame(renderer));
  }

  showProgress(renderer: Renderer, progress: Progress, balls: boolean): void {
    this.progress = progress;
    this.field = progress.field ?? this.field;
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const frame = still ? undefined : frameOf(renderer, progress, this.field, balls);
    this.latest = frame ?? this.latest ?? blankFrame(renderer);
    if (!this.following) void this.follow();
  }

  showResult(renderer: Renderer, result: Result): Promise<void> {
    this.progress = undefined;
    return this.show({ renderer, layout: result, field: this.field, forming: false });
  }

  /** In the next update, however busy the page is. */
  showSaved(renderer: Renderer, saved: Result): void {
    runSynchronously(this.swap({ renderer, layout: saved, forming: false }));
  }

  /** Frees the 3D view of an element that has left the page. */
  release(): void {
    this.shown?.frame.renderer.release();
  }

  clear(): void {
    this.begin();
    this.release();
    this.turn++;
    this.latest = this.shown = undefined;
    this.host.requestUpdate();
  }

  template(viewState: ViewState): TemplateResult {
    this.viewState = viewState;
    const { scene } = this;
    // A canvas cannot read CSS. The swatches resolve the colours for it, and their transitions tell when those change.
    return html`${scene ? this.shown?.frame.renderer.template(scene, viewState) : nothing}
      <span class="swatches" @transitionend=${this.recolour}>
        ${PALETTE.map((_, index) => html`<i class="colour-${index + 1}"></i>`)}<i class="ink"></i>
      </span>`;
  }

  toSvg(viewState: ViewState): string | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    const scene = latest === this.shown?.frame ? this.scene! : runSynchronously(this.pictureOf(latest)).scene;
    return latest.renderer.toSvg(scene, viewState, this.colours().palette);
  }

  hostUpdated(): void {
    const canvas = this.host.isConnected && this.host.renderRoot.querySelector('canvas');
    const { shown, viewState } = this;
    if (canvas && shown && viewState) shown.frame.renderer.paint(canvas, shown.scene, viewState, this.colours());
  }

  /** Frames that come faster than they can be drawn, or to a hidden tab, are dropped. */
  private async follow(): Promise<void> {
    this.following = true;
    do {
      await new Promise(requestAnimationFrame);
      if (this.progress && this.latest && this.latest !== this.shown?.frame) await this.show(this.latest);
      this.host.requestUpdate();
    } while (this.progress && this.latest !== this.shown?.frame);
    this.following = false;
  }

  private show(frame: Frame): Promise<void> {
    return runInSlices(this.swap(frame));
  }

  private *swap(frame: Frame): Coroutine<void> {
    this.latest = frame;
    const turn = ++this.turn;
    const picture = yield* this.pictureOf(frame);
    if (turn !== this.turn) return;
    if (frame.renderer !== this.shown?.frame.renderer) this.release();
    this.shown = picture;
    this.host.requestUpdate();
  }

  private *pictureOf(frame: Frame): Coroutine<Picture> {
    const choices = this.choices();
    const scene = yield* sceneOf(frame, choices);
    if (frame.renderer.prepare) yield* frame.renderer.prepare(scene);
    return { frame, choices, scene };
  }

  private readonly recolour = (event: Event): void => {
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

function sameChoices(a: Choices, b: Choices): boolean {
  return a.density === b.density && a.contacts === b.contacts && a.exact === b.exact;
}
