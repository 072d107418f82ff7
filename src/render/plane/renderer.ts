import { html, nothing, svg, type TemplateResult } from 'lit';
import { runInSlices, type Coroutine } from '../../solver/core/scheduler.js';
import type { ThemeColours } from '../palette.js';
import type { HoverListener, Renderer, ViewState } from '../renderer.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { paintDensity } from './density.js';
import { layersOf, type Layers } from './layers.js';
import { cellPaths } from './paths.js';
import { cellAt } from './pick.js';
import { screenProjection, type Projection } from './projection.js';
import { planeSvg } from './svg.js';
import { wallPath } from './wall.js';

/** Beyond this many cells the lines are drawn thinner. */
const CROWD = 150;
/** The middle of a half circle moves by the root of any error in its ends, so a wall with arcs is placed more finely. */
const ARC_STEPS = 1000;

/** Shapes as SVG, over a canvas for the densities. */
export class PlaneRenderer implements Renderer {
  readonly projection: Projection;
  /** The domain's path data on screen. Empty until it is traced. */
  wall = '';

  private readonly layers = new WeakMap<Scene, Layers>();
  private painted?: { canvas: HTMLCanvasElement; scene: Scene; palette: string };

  constructor(
    readonly geometry: DomainGeometry2D,
    private readonly onHover: HoverListener,
  ) {
    this.projection = screenProjection(geometry);
  }

  async traceWall(): Promise<this> {
    const { geometry } = this;
    const fine = screenProjection(geometry, geometry.path.includes('A') ? ARC_STEPS : 1);
    this.wall = await runInSlices(wallPath(geometry.path, fine));
    return this;
  }

  *prepare(scene: Scene): Coroutine<void> {
    this.layers.set(scene, yield* layersOf(scene, this.geometry, this.projection));
  }

  template(scene: Scene, { label, interactive: browsable, highlight }: ViewState): TemplateResult {
    const { geometry, projection, wall } = this;
    const { fills, edges, looseEdges, contacts, exact } = this.layers.get(scene)!;
    const point = (event: PointerEvent): void => {
      if (browsable) this.onHover(cellAt(scene, geometry, this.placeOf(event)));
    };
    const marked = highlight === undefined ? '' : cellPaths(scene, highlight, geometry, projection).edge;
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
        <clipPath id="box"><path d=${geometry.periodic ? wall : nothing} /></clipPath>
        <path part="domain" d=${wall} />
        <g clip-path=${geometry.periodic ? 'url(#box)' : nothing}>
          ${fills.map((fill, shade) => svg`<path part="cell" class="colour-${shade + 1}" d=${fill} />`)}
          <path part="edge" d=${edges} />
          <path part="edge loose" d=${looseEdges} />
          <path part="contacts" d=${contacts} />
          <path part="highlight" d=${marked} />
        </g>
        <path part="wall" class=${geometry.periodic ? 'seam' : nothing} d=${wall} />
        <path part="exact" d=${exact} />
      </svg>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, _: ViewState, { palette }: ThemeColours): void {
    const last = this.painted;
    if (!scene.field || (last?.canvas === canvas && last.scene === scene && last.palette === palette.join())) return;
    this.painted = { canvas, scene, palette: palette.join() };
    const colours = scene.colourIndices.map((shade) => palette[shade]);
    paintDensity(canvas, scene.field, colours, this);
  }

  toSvg(scene: Scene, { label }: ViewState, palette: string[]): string {
    return planeSvg(scene, this.geometry, palette, label);
  }

  release(): void {
    this.painted = undefined;
  }

  private placeOf({ currentTarget, clientX, clientY }: PointerEvent): number[] {
    const toPicture = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    return this.projection.invert(x, y);
  }
}
