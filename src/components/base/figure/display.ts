import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import type { Look, Painter } from '../../../render/painter.js';
import { NEUTRAL_INK, PALETTE, toHex, type Colours } from '../../../render/palette.js';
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
  private look?: Look;

  constructor(
    private readonly host: ReactiveElement,
    private readonly choices: () => Choices,
  ) {
    host.addController(this);
  }

  get backdrop(): DomainGeometry | undefined {
    return this.shown?.frame.painter.backdrop;
  }

  get drawn(): Promise<void> | undefined {
    return this.shown?.frame.painter.drawn;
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
  enter(painter: Painter): void {
    const { latest, host } = this;
    const hasPoster = host.children.length || host.textContent?.trim();
    if (latest ? latest.painter !== painter : !hasPoster) void this.show(blankFrame(painter));
  }

  showProgress(painter: Painter, progress: Progress, balls: boolean): void {
    this.progress = progress;
    this.field = progress.field ?? this.field;
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const frame = still ? undefined : frameOf(painter, progress, this.field, balls);
    this.latest = frame ?? this.latest ?? blankFrame(painter);
    if (!this.following) void this.follow();
  }

  showResult(painter: Painter, result: Result): Promise<void> {
    this.progress = undefined;
    return this.show({ painter, layout: result, field: this.field, forming: false });
  }

  /** In the next update, however busy the page is. */
  showSaved(painter: Painter, saved: Result): void {
    runSynchronously(this.swap({ painter, layout: saved, forming: false }));
  }

  /** Frees the 3D view of an element that has left the page. */
  release(): void {
    this.shown?.frame.painter.release();
  }

  clear(): void {
    this.begin();
    this.release();
    this.turn++;
    this.latest = this.shown = undefined;
    this.host.requestUpdate();
  }

  template(look: Look): TemplateResult {
    this.look = look;
    const { scene } = this;
    // A canvas cannot read CSS. The swatches resolve the colours for it, and their transitions tell when those change.
    return html`${scene ? this.shown?.frame.painter.template(scene, look) : nothing}
      <span class="swatches" @transitionend=${this.recolour}>
        ${PALETTE.map((_, index) => html`<i class="shade-${index + 1}"></i>`)}<i class="ink"></i>
      </span>`;
  }

  toSvg(look: Look): string | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    const scene = latest === this.shown?.frame ? this.scene! : runSynchronously(this.pictureOf(latest)).scene;
    return latest.painter.toSvg(scene, look, this.colours().palette);
  }

  hostUpdated(): void {
    const canvas = this.host.isConnected && this.host.renderRoot.querySelector('canvas');
    const { shown, look } = this;
    if (canvas && shown && look) shown.frame.painter.paint(canvas, shown.scene, look, this.colours());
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
    if (frame.painter !== this.shown?.frame.painter) this.release();
    this.shown = picture;
    this.host.requestUpdate();
  }

  private *pictureOf(frame: Frame): Coroutine<Picture> {
    const choices = this.choices();
    const scene = yield* sceneOf(frame, choices);
    if (frame.painter.prepare) yield* frame.painter.prepare(scene);
    return { frame, choices, scene };
  }

  private readonly recolour = (event: Event): void => {
    event.stopPropagation();
    if (!this.host.isUpdatePending) this.hostUpdated();
  };

  private colours(): Colours {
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
