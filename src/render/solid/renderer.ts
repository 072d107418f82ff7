import { html, nothing, type TemplateResult } from 'lit';
import { NEUTRAL_INK, type ThemeColours } from '../palette.js';
import type { HoverListener, Renderer, ViewState } from '../renderer.js';
import type { DomainGeometry3D, Scene } from '../scene.js';
import { clampCamera, DEFAULT_CAMERA } from './camera.js';
import { observeSize, unobserveSize } from './size-observer.js';
import { solidSvg } from './software/svg.js';
import { SolidView } from './view.js';

/** Keeps a `SolidView` attached to the template's canvas. */
export class SolidRenderer implements Renderer {
  private view?: SolidView;
  /** What the view's scene was last made from. */
  private lastInputs: unknown[] = [];

  constructor(
    readonly geometry: DomainGeometry3D,
    private readonly onHover: HoverListener,
  ) {}

  get drawn(): Promise<void> | undefined {
    return this.view?.drawn;
  }

  template(_: Scene, { label, interactive }: ViewState): TemplateResult {
    return html`<canvas
      part="picture"
      role="img"
      aria-label=${label}
      aria-describedby=${interactive ? 'keys' : nothing}
      tabindex="0"
    ></canvas>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, { highlight, explode, cut }: ViewState, colours: ThemeColours): void {
    if (canvas !== this.view?.canvas) this.release();
    const view = (this.view ??= this.attach(canvas));
    view.moveCamera({ explode, cut });
    const inputs = [scene, highlight, colours.ink, colours.palette.join()];
    if (inputs.every((input, index) => input === this.lastInputs[index])) return;
    this.lastInputs = inputs;
    view.show({ ...scene, ...colours, geometry: this.geometry, highlight });
  }

  toSvg(scene: Scene, { label, explode, cut }: ViewState, palette: string[]): string {
    const camera = clampCamera({ ...(this.view?.camera ?? DEFAULT_CAMERA), explode, cut });
    return solidSvg({ ...scene, palette, ink: NEUTRAL_INK, geometry: this.geometry }, camera, label);
  }

  release(): void {
    if (this.view) unobserveSize(this.view.canvas);
    this.view?.dispose();
    this.view = undefined;
    this.lastInputs = [];
  }

  private attach(canvas: HTMLCanvasElement): SolidView {
    const view = new SolidView(canvas, this.onHover);
    observeSize(canvas, () => view.resize());
    return view;
  }
}
