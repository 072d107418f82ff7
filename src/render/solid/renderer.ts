import { html, nothing, type TemplateResult } from 'lit';
import type { DomainGeometry } from '../../solver/core/region.js';
import { NEUTRAL_INK, type ThemeColours } from '../palette.js';
import type { HoverListener, Renderer, ViewState } from '../renderer.js';
import type { Scene } from '../scene.js';
import { solidSvg } from './flat/svg.js';
import { HOME_POSE, withinLimits } from './pose.js';
import type { SolidScene } from './scene.js';
import { SolidView } from './view.js';
import { unwatchSize, watchSize } from './watch-size.js';

/** Keeps a 3D view on a template's canvas. Loaded only for a solid domain. */
export class SolidRenderer implements Renderer {
  private view?: SolidView;
  private canvas?: HTMLCanvasElement;
  private shown: unknown[] = [];

  constructor(
    readonly geometry: Extract<DomainGeometry, { dimension: 3 }>,
    private readonly onHover: HoverListener,
  ) {}

  get drawn(): Promise<void> | undefined {
    return this.view?.drawn;
  }

  template(_: Scene, { label, interactive: browsable }: ViewState): TemplateResult {
    return html`<canvas
      part="picture"
      role="img"
      aria-label=${label}
      aria-describedby=${browsable ? 'keys' : nothing}
      tabindex="0"
    ></canvas>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, { highlight, explode, cut }: ViewState, colours: ThemeColours): void {
    if (canvas !== this.canvas) this.release();
    const view = (this.view ??= this.mount(canvas));
    view.move({ explode, cut });
    const showing = [scene, highlight, colours.ink, colours.palette.join()];
    if (showing.every((part, index) => part === this.shown[index])) return;
    this.shown = showing;
    view.show({ ...this.solidScene(scene, colours), highlight });
  }

  toSvg(scene: Scene, { label, explode, cut }: ViewState, palette: string[]): string {
    const pose = withinLimits({ ...(this.view?.pose ?? HOME_POSE), explode, cut });
    return solidSvg(this.solidScene(scene, { palette, ink: NEUTRAL_INK }), pose, label);
  }

  release(): void {
    if (this.canvas) unwatchSize(this.canvas);
    this.view?.dispose();
    this.view = this.canvas = undefined;
    this.shown = [];
  }

  private mount(canvas: HTMLCanvasElement): SolidView {
    const view = new SolidView(canvas, this.onHover);
    this.canvas = canvas;
    watchSize(canvas, () => view.resize());
    return view;
  }

  private solidScene(scene: Scene, { palette, ink }: ThemeColours): SolidScene {
    const { centres, radii, cells, field, contacts, loose } = scene;
    const colours = scene.colourIndices.map((shade) => palette[shade]);
    return { geometry: this.geometry, colours, ink, centres, radii, cells, field, contacts, loose };
  }
}
