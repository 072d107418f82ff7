import { html, nothing, svg, type TemplateResult } from 'lit';
import { runInSlices, type Coroutine } from '../../solver/core/scheduler.js';
import type { ThemeColours } from '../palette.js';
import type { HoverListener, Renderer, ViewState } from '../renderer.js';
import type { DomainGeometry2D, Scene } from '../scene.js';
import { baselineOffset, labelTransform, type PlacedLabel } from '../text/svg-text.js';
import { drawDensity } from './density.js';
import { hitTest } from './hit-test.js';
import { buildLayers, type PathLayers } from './layers.js';
import { cellPaths } from './paths.js';
import { planeSvg } from './svg.js';
import { labelsInView, screenTransform, viewBoxOf, type ViewTransform } from './view-transform.js';
import { wallPath } from './wall.js';

/** With more cells than this, lines are drawn thinner. */
const MANY_CELLS = 150;
/** An error ε in the ends of a semicircle moves its midpoint by about √ε, so a wall with arcs keeps more digits. */
const ARC_SUBDIVISIONS = 1000;

/** Draws shapes as inline SVG, and densities on a canvas beneath it. */
export class PlaneRenderer implements Renderer {
  private readonly transform: ViewTransform;
  /** The domain's transformed path data. Empty until `prepareWall` resolves. */
  private wall = '';
  private readonly layers = new WeakMap<Scene, PathLayers>();
  private lastPaint?: { canvas: HTMLCanvasElement; scene: Scene; key: string };

  constructor(
    readonly geometry: DomainGeometry2D,
    private readonly onHover: HoverListener,
  ) {
    this.transform = screenTransform(geometry);
  }

  async prepareWall(): Promise<this> {
    const { geometry } = this;
    const transform = screenTransform(geometry, geometry.path.includes('A') ? ARC_SUBDIVISIONS : 1);
    this.wall = await runInSlices(wallPath(geometry.path, transform));
    return this;
  }

  *prepare(scene: Scene): Coroutine<void> {
    this.layers.set(scene, yield* buildLayers(scene, this.geometry, this.transform));
  }

  template(scene: Scene, { label, interactive, highlight, bounds }: ViewState): TemplateResult {
    const { geometry, transform, wall } = this;
    const { fills, edges, looseEdges, contacts, exact } = this.layers.get(scene)!;
    const onPointer = (event: PointerEvent): void => {
      if (interactive) this.onHover(hitTest(scene, geometry, this.toDomain(event)));
    };
    const highlightPath = highlight === undefined ? '' : cellPaths(scene, highlight, geometry, transform).edge;
    return html`${scene.field ? html`<canvas class="density" aria-hidden="true"></canvas>` : nothing}
      <svg
        part="picture"
        class=${scene.centres.length > MANY_CELLS ? 'crowded' : nothing}
        viewBox=${viewBoxOf(transform, bounds).join(' ')}
        role="img"
        aria-label=${label}
        aria-describedby=${interactive ? 'keys' : nothing}
        tabindex=${interactive ? 0 : nothing}
        @pointermove=${onPointer}
        @pointerdown=${onPointer}
      >
        <clipPath id="box"><path d=${geometry.periodic ? wall : nothing} /></clipPath>
        <path part="domain" d=${wall} />
        <g clip-path=${geometry.periodic ? 'url(#box)' : nothing}>
          ${fills.map((fill, index) => svg`<path part="cell" class="colour-${index + 1}" d=${fill} />`)}
          <path part="edge" d=${edges} />
          <path part="edge loose" d=${looseEdges} />
          <path part="contacts" d=${contacts} />
          <path part="highlight" d=${highlightPath} />
        </g>
        <path part="wall" class=${geometry.periodic ? 'seam' : nothing} d=${wall} />
        <path part="exact" d=${exact} />
        ${labelsInView(scene, transform).map((label) => labelTemplate(label, transform))}
      </svg>`;
  }

  paint(canvas: HTMLCanvasElement, scene: Scene, { bounds }: ViewState, { palette }: ThemeColours): void {
    const { geometry, transform, wall, lastPaint: last } = this;
    const { field, colourIndices } = scene;
    const viewBox = viewBoxOf(transform, bounds);
    const key = [palette, viewBox].join();
    if (!field || (last?.canvas === canvas && last.scene === scene && last.key === key)) return;
    this.lastPaint = { canvas, scene, key };
    const colours = colourIndices.map((index) => palette[index]);
    drawDensity(canvas, { field, colours, periodic: geometry.periodic, transform: { ...transform, viewBox }, wall });
  }

  toSvg(scene: Scene, { label, unit = this.geometry.unit }: ViewState, palette: string[]): string {
    return planeSvg(scene, { ...this.geometry, unit }, palette, label, (image) =>
      drawDensity(document.createElement('canvas'), image).toDataURL(),
    );
  }

  release(): void {
    this.lastPaint = undefined;
  }

  /** The pointer's position in domain coordinates. */
  private toDomain({ currentTarget, clientX, clientY }: PointerEvent): number[] {
    const toUserUnits = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toUserUnits);
    return this.transform.invert(x, y);
  }
}

/** The style sheet hides a label that is too small to read, from its size as a fraction of the picture's. */
function labelTemplate(label: PlacedLabel, { viewBox }: ViewTransform): TemplateResult {
  const fraction = label.size / Math.max(viewBox[2], viewBox[3]);
  return svg`<text part="label" transform=${labelTransform(label)} .style=${`--_fraction:${fraction}`}>${label.lines.map(
    (line, i) => svg`<tspan x="0" y=${100 * baselineOffset(i, label)}>${line}</tspan> `,
  )}</text>`;
}
