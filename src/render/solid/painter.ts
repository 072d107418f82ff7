import { html, nothing, type TemplateResult } from 'lit';
import type { DomainGeometry } from '../../solver/core/region.js';
import type { Look, Painter, PointListener } from '../painter.js';
import { NEUTRAL_INK, type Colours } from '../palette.js';
import type { Scene } from '../scene.js';
import { solidSvg } from './flat/svg.js';
import { HOME_POSE, withinLimits } from './pose.js';
import type { SolidScene } from './scene.js';
import { SolidView } from './view.js';
import { unwatchSize, watchSize } from './watch-size.js';

/** Keeps a 3D view on a template's canvas. Loaded only for a solid domain. */
export class SolidPainter implements Painter {
  private view?: SolidView;
  private canvas?: HTMLCanvasElement;
  private shown: unknown[] = [];

  constructor(
    readonly backdrop: Extract<DomainGeometry, { dimension: 3 }>,
    private readonly onPoint: PointListener,
  ) {}

  get drawn(): Promise<void> | undefined {
    return this.view?.drawn;
  }

  template(_: Scene, { label, browsable }: Look): TemplateResult {
    return html`<canvas
      part="picture"
      role="img"
      aria-label=${label}
      aria-describedby=${browsable ? 'keys' : nothing}
      tabindex="0"
    ></canvas>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, { highlight, explode, cut }: Look, colours: Colours): void {
    if (canvas !== this.canvas) this.release();
    const view = (this.view ??= this.mount(canvas));
    view.move({ explode, cut });
    const showing = [scene, highlight, colours.ink, colours.palette.join()];
    if (showing.every((part, index) => part === this.shown[index])) return;
    this.shown = showing;
    view.show({ ...this.solidScene(scene, colours), highlight });
  }

  toSvg(scene: Scene, { label, explode, cut }: Look, palette: string[]): string {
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
    const view = new SolidView(canvas, this.onPoint);
    this.canvas = canvas;
    watchSize(canvas, () => view.resize());
    return view;
  }

  private solidScene(scene: Scene, { palette, ink }: Colours): SolidScene {
    const { centres, radii, cells, field, contacts, loose } = scene;
    const colours = scene.shades.map((shade) => palette[shade]);
    return { backdrop: this.backdrop, colours, ink, centres, radii, cells, field, contacts, loose };
  }
}
