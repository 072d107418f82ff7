import { html, nothing, svg, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Look, Painter, PointListener } from '../painter.js';
import { PALETTE, type Colours } from '../palette.js';
import type { PlaneBackdrop, Scene } from '../scene.js';
import { paintDensity } from './density.js';
import { cellPaths, contactPath } from './paths.js';
import { cellAt } from './pick.js';
import { screenProjection, type Projection } from './projection.js';
import { planeSvg } from './svg.js';
import { wallPathGently } from './wall.js';

/** Beyond this many cells the lines are drawn thinner. */
const CROWD = 150;

/** Shapes as SVG, over a canvas for the densities. Cells of one colour share a path, so thousands cost the page little. */
export class PlanePainter implements Painter {
  readonly projection: Projection;
  /** The domain's path data on screen. Empty until it is traced. */
  wall = '';

  private painted?: { canvas: HTMLCanvasElement; scene: Scene; palette: string };

  constructor(
    readonly backdrop: PlaneBackdrop,
    private readonly onPoint: PointListener,
  ) {
    this.projection = screenProjection(backdrop);
  }

  async traceWall(signal: AbortSignal): Promise<this> {
    this.wall = await wallPathGently(this.backdrop.path, this.projection, signal);
    return this;
  }

  template(scene: Scene, { label, browsable, highlight }: Look): TemplateResult {
    const { backdrop, projection, wall } = this;
    const point = (event: PointerEvent): void => {
      if (browsable) this.onPoint(cellAt(scene, backdrop, this.placeOf(event)));
    };
    const marked = highlight === undefined ? '' : cellPaths(scene, highlight, backdrop, projection).edge;
    return html`${scene.field ? html`<canvas class="density" aria-hidden="true"></canvas>` : nothing}
      <svg
        part="picture"
        class=${scene.centres.length > CROWD ? 'crowded' : nothing}
        viewBox=${projection.viewBox.join(' ')}
        role="img"
        aria-label=${label}
        aria-describedby=${browsable ? 'keys' : nothing}
        tabindex=${browsable ? 0 : nothing}
        @pointermove=${point}
        @pointerdown=${point}
      >
        <clipPath id="box"><path d=${backdrop.periodic ? wall : nothing} /></clipPath>
        <path part="domain" d=${wall} />
        <g clip-path=${backdrop.periodic ? 'url(#box)' : nothing}>
          ${guard([scene, this], () => this.layers(scene))}
          <path part="highlight" d=${marked} />
        </g>
        <path part="wall" class=${backdrop.periodic ? 'seam' : nothing} d=${wall} />
        <path part="exact" d=${guard([scene.exact, this], () => this.exactPath(scene))} />
      </svg>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, _: Look, { palette }: Colours): void {
    const last = this.painted;
    if (!scene.field || (last?.canvas === canvas && last.scene === scene && last.palette === palette.join())) return;
    this.painted = { canvas, scene, palette: palette.join() };
    const colours = scene.shades.map((shade) => palette[shade]);
    paintDensity(canvas, scene.field, colours, this);
  }

  toSvg(scene: Scene, label: string, { palette }: Colours): string {
    return planeSvg(scene, this.backdrop, palette, label);
  }

  release(): void {
    this.painted = undefined;
  }

  private layers(scene: Scene): TemplateResult | typeof nothing {
    if (scene.field) return nothing;
    const { backdrop, projection } = this;
    const loose = new Set(scene.loose);
    const fills = PALETTE.map(() => '');
    let edges = '';
    let looseEdges = '';
    scene.shades.forEach((shade, index) => {
      const { fill, edge } = cellPaths(scene, index, backdrop, projection);
      fills[shade] += fill;
      if (loose.has(index)) looseEdges += edge;
      else edges += edge;
    });
    return svg`
      ${fills.map((fill, shade) => svg`<path part="cell" class="shade-${shade + 1}" d=${fill} />`)}
      <path part="edge" d=${edges} />
      <path part="edge loose" d=${looseEdges} />
      <path part="contacts" d=${contactPath(scene, backdrop, projection)} />`;
  }

  private exactPath({ exact }: Scene): string {
    if (!exact) return '';
    return cellPaths({ centres: [], radii: [], cells: [exact] }, 0, this.backdrop, this.projection).edge;
  }

  private placeOf({ currentTarget, clientX, clientY }: PointerEvent): number[] {
    const toPicture = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    return this.projection.invert(x, y);
  }
}
