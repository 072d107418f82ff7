import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import type { Look, Painter } from '../../render/painter.js';
import { NEUTRAL_INK, PALETTE, toHex, type Colours } from '../../render/palette.js';
import type { Scene } from '../../render/scene.js';
import type { Backdrop } from '../../solver/domain/region.js';
import type { FieldPicture, Progress, Result } from '../../solver/types.js';
import { BLANK_FRAME, frameOf, sceneOf, type Choices, type Frame } from './frames.js';

/** The picture. What is on show stays there until something newer takes its place. */
export class Display implements ReactiveController {
  /** The current run's latest frame. */
  progress?: Progress;

  private painter?: Painter;
  private frame?: Frame;
  private field?: FieldPicture;
  private drawn?: { inputs: unknown[]; scene: Scene };
  private look?: Look;
  private redrawing = false;

  constructor(
    private readonly host: ReactiveElement,
    private readonly choices: () => Choices,
  ) {
    host.addController(this);
  }

  get backdrop(): Backdrop | undefined {
    return this.painter?.backdrop;
  }

  /** Nothing until the first frame. */
  get scene(): Scene | undefined {
    const { painter, frame } = this;
    if (!painter || !frame) return undefined;
    const choices = this.choices();
    const inputs = [painter, frame, choices.density, choices.contacts, choices.exact];
    if (!this.drawn?.inputs.every((input, index) => input === inputs[index])) {
      this.drawn = { inputs, scene: sceneOf(frame, choices, painter.backdrop) };
    }
    return this.drawn.scene;
  }

  /** Makes way for another run, or a saved result. */
  begin(): void {
    this.progress = this.field = undefined;
  }

  use(painter: Painter | undefined): void {
    if (painter === this.painter) return;
    this.painter?.release();
    this.painter = painter;
    this.frame &&= BLANK_FRAME;
    this.host.requestUpdate();
  }

  showProgress(progress: Progress, balls: boolean): void {
    this.progress = progress;
    this.field = progress.field ?? this.field;
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    if (still) this.frame ??= BLANK_FRAME;
    else if (balls || this.field || progress.cells) this.frame = frameOf(progress, this.field, balls);
    // Frames that come faster than the screen, or to a hidden tab, are never drawn.
    if (this.redrawing) return;
    this.redrawing = true;
    requestAnimationFrame(() => {
      this.redrawing = false;
      this.host.requestUpdate();
    });
  }

  showResult(result: Result): void {
    this.progress = undefined;
    this.frame = { layout: result, field: this.field, forming: false };
    this.host.requestUpdate();
  }

  /** For an element that has left the page. The frame of a run that was stopped is let go too. */
  release(keepFrame: boolean): void {
    this.painter?.release();
    if (keepFrame) return;
    this.begin();
    this.frame = this.drawn = undefined;
    this.host.requestUpdate();
  }

  template(look: Look): TemplateResult {
    this.look = look;
    const { scene } = this;
    // A canvas cannot read CSS. The swatches resolve the colours for it, and their transitions tell when those change.
    return html`${scene ? this.painter?.template(scene, look) : nothing}
      <span class="swatches" @transitionend=${this.recolour}>
        ${PALETTE.map((_, index) => html`<i class="shade-${index + 1}"></i>`)}<i class="ink"></i>
      </span>`;
  }

  toSvg(label: string): string | undefined {
    const { scene } = this;
    return scene && this.painter?.toSvg(scene, label, this.colours());
  }

  hostUpdated(): void {
    const canvas = this.host.isConnected && this.host.renderRoot.querySelector('canvas');
    const { scene, look } = this;
    if (canvas && scene && look) this.painter?.paint(canvas, scene, look, this.colours());
  }

  private readonly recolour = (event: Event): void => {
    event.stopPropagation();
    this.hostUpdated();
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
