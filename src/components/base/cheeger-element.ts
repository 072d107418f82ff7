import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators/property.js';
import { extensionOf, toFile, type FileType } from '../../export/formats.js';
import type { ViewState } from '../../render/renderer.js';
import { captionText, progressCaption, resultCaption, type Caption } from '../../render/text/caption.js';
import { checkResult, isObject } from '../../solver/core/check-result.js';
import { toCheegerError } from '../../solver/core/errors.js';
import { loadChunk } from '../../solver/core/load-chunk.js';
import type { OptionValues } from '../../solver/core/option-types.js';
import { optionsOf, type COMMON_OPTIONS, type Problem } from '../../solver/core/options.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import type { DomainInput, Result } from '../../solver/core/types.js';
import { Controls } from '../controls/controls.js';
import type { NumericInput } from '../controls/inputs.js';
import { controlStyles } from '../controls/styles.js';
import { attributeName, type TagDefinition } from '../tags.js';
import { booleanConverter, numberConverter, textConverter } from './converters.js';
import { CellSelection } from './figure/cell-selection.js';
import type { VisibleLayers } from './figure/frames.js';
import { PictureController } from './figure/picture-controller.js';
import { pictureStyles } from './figure/picture-styles.js';
import { styles } from './figure/styles.js';
import { figureTemplate } from './figure/template.js';
import { takeSnapshot, type Snapshot } from './plain-data.js';
import { SolveController, type Status } from './run/solve-controller.js';
import { SolverClient } from './run/solver-client.js';
import { readSettings, type Settings } from './settings.js';
import { VisibilityController } from './visibility-controller.js';

// The types of the properties that `defineOptions` creates.
export interface CheegerElement extends OptionValues<typeof COMMON_OPTIONS> {}

/**
 * What every tag shares. An option that is not set reads `undefined`, and takes its default.
 *
 * @slot - Shown until the first frame, and where scripts are off.
 * @fires {CheegerStartEvent} cheeger-start - A run has begun. `detail`: its options, with the defaults filled in.
 * @fires {CheegerProgressEvent} cheeger-progress - A run has a new frame. `detail`: the `Progress`.
 * @fires {CheegerResultEvent} cheeger-result - Once a run, and never for a cancelled one. `detail`: the `Result`.
 * @fires {CheegerErrorEvent} cheeger-error - A run has failed. The element shows the message too. `detail`: the `CheegerError`.
 * @csspart figure - The stage, the progress bar and the caption.
 * @csspart stage - The box that holds the picture.
 * @csspart picture - The SVG, or in 3D the canvas.
 * @csspart domain - In 2D, the domain's fill.
 * @csspart wall - In 2D, the domain's outline.
 * @csspart cell - In 2D, the fills of the cells.
 * @csspart edge - In 2D, the outlines of the cells.
 * @csspart highlight - In 2D, the outline of the cell that is pointed at.
 * @csspart progress - The progress bar.
 * @csspart caption - The headline and the detail.
 * @csspart headline - The value.
 * @csspart detail - The other figures.
 * @csspart error - An error's message.
 * @csspart warnings - The result's warnings.
 * @csspart controls - The inputs and buttons.
 * @cssprop [--cheeger-aspect-ratio=1] - The stage's width over its height.
 * @cssprop --cheeger-color-1 - The first colour of the cells. The palette runs on to `--cheeger-color-8`.
 * @cssprop [--cheeger-ink=currentColor] - The colour of lines.
 * @cssprop --cheeger-domain-fill - In 2D, the domain's fill. A tint of the ink unless set.
 * @cssprop [--cheeger-line-width=1px] - In 2D, the width of the cells' outlines. Other lines follow it.
 * @cssprop --cheeger-accent - The colour of the progress bar, the sliders and the focus ring.
 */
export abstract class CheegerElement extends LitElement {
  /** @internal */
  static override styles = [styles, pictureStyles, controlStyles];

  /** @internal Gives a tag a reactive property for each option of its problem, with an attribute unless it is data. */
  protected static defineOptions(problem: Problem): void {
    for (const [name, { kind }] of Object.entries(optionsOf(problem))) {
      if (kind === 'data') {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get(this: CheegerElement) {
            return this.#snapshots.get(name)?.given;
          },
          set(this: CheegerElement, value: unknown) {
            this.#setData(name, value);
          },
        });
      }
      const converter = kind === 'number' ? numberConverter : textConverter;
      this.createProperty(name, { attribute: kind !== 'data' && attributeName(name), reflect: true, converter });
    }
  }

  /** The region to solve in. The property also takes corners, rings, GeoJSON, a mesh, or what `readDomain` returned. */
  @property({ converter: textConverter, reflect: true })
  get domain(): DomainInput | undefined {
    return this.#snapshots.get('domain')?.given as DomainInput | undefined;
  }

  set domain(domain: DomainInput | undefined) {
    this.#setData('domain', domain);
  }

  /** The URL of a domain file, in place of `domain`. */
  @property({ converter: textConverter, reflect: true }) src?: string;

  /** The `shapes`, or the phase field's `density` where there is a field. */
  @property({ converter: textConverter, reflect: true, useDefault: true }) view: 'shapes' | 'density' = 'shapes';

  /** In 3D, how far the cells are pulled apart, from 0 to 1. */
  @property({ converter: numberConverter, reflect: true, useDefault: true }) explode = 0;

  /** In 3D, how much of the picture is cut away, from 0 to 1. */
  @property({ converter: numberConverter, reflect: true, useDefault: true }) cut = 0;

  /** Shows inputs for the main options, and buttons for another seed, a longer search and a download. */
  @property({ converter: booleanConverter, reflect: true, useDefault: true }) controls = false;

  /** Solve when near the viewport (`lazy`), or at once (`eager`). */
  @property({ converter: textConverter, reflect: true, useDefault: true }) loading: 'lazy' | 'eager' = 'lazy';

  /** @internal */
  protected abstract readonly definition: TagDefinition;

  /** The properties that hold arrays or objects. */
  readonly #snapshots = new Map<string, Snapshot>();

  readonly #run: SolveController = new SolveController(this, {
    settings: () => this.settings(),
    startsByItself: () =>
      this.#visibility.nearViewport || (this.isConnected && String(this.loading).toLowerCase() === 'eager'),
    solve: (settings, signal) => this.solver.solve(this.definition, settings, signal),
    update: () => this.performUpdate(),
    drawn: () => this.#picture.drawn,
    adoptOptions: (saved) => this.#adoptOptions(saved),
    showSaved: (saved, signal) => this.solver.showSaved(this.definition, saved, signal),
  });

  readonly #picture: PictureController = new PictureController(this, () => this.layers());
  readonly #controls = new Controls(this);
  readonly #selection: CellSelection = new CellSelection(this, () => this.#shownResult());
  readonly #visibility: VisibilityController = new VisibilityController(this, () => {
    this.#run.suspend();
    if (this.status === 'idle') this.#picture.clear();
    else this.#picture.release();
  });

  /** @internal */
  protected readonly solver: SolverClient = new SolverClient(
    this,
    this.#picture,
    this.#visibility,
    this.#selection.hover,
  );

  /** `idle` until a lazy element is reached, then `running`, then `done` or `error`. */
  get status(): Status {
    return this.#run.status;
  }

  /** The result of the current settings, if it is there. Set a saved one, or its JSON text, to show it without solving. */
  @property({ attribute: false })
  get result(): Result | undefined {
    return this.#run.result;
  }

  set result(saved: Result | string | undefined) {
    try {
      this.#run.assign(saved ? checkResult(saved, this.definition.problem, 'result') : undefined);
    } catch (error) {
      this.#run.assign(toCheegerError(error));
    }
  }

  /** The result for the latest settings. Reading this starts a lazy element. It rejects with the `CheegerError`. */
  get solved(): Promise<Result> {
    // An element that was never in a page may be asked too.
    this.enableUpdating(true);
    return this.#run.solved();
  }

  /** The picture as SVG text, at true size where the domain has a unit. Throws while no picture is shown. */
  toSvg(): string {
    this.performUpdate();
    if (this.#run.error) throw this.#run.error;
    const svg = this.#picture.toSvg(this.#viewState());
    if (!svg) throw new DOMException('There is no picture yet: await `solved` first.', 'InvalidStateError');
    return svg;
  }

  /** Waits for the result, and gives a file: `svg`, `png`, `json`, `csv`, `geojson` or `stl`, or its MIME type. */
  async toBlob(type: FileType = 'png'): Promise<Blob> {
    return toFile(extensionOf(type), await this.solved, {
      svg: () => this.toSvg(),
      png: async () => (await loadChunk('The PNG writer', import('../../render/png.js'))).svgToPng(this.toSvg()),
    });
  }

  /** @internal A style sheet belongs to one document, so a move into a frame or a pop-up leaves the old ones behind. */
  adoptedCallback(): void {
    const Sheet = this.ownerDocument.defaultView?.CSSStyleSheet;
    if (!Sheet || !this.shadowRoot) return;
    const sheet = new Sheet();
    sheet.replaceSync(CheegerElement.styles.join(''));
    this.shadowRoot.adoptedStyleSheets = [sheet];
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { status, result, controls, definition } = this;
    const { geometry, progress, scene } = this.#picture;
    const { error } = this.#run;
    const solid = geometry?.dimension === 3;
    const picture = html`${this.#picture.template(this.#viewState())}${controls && solid ? this.#controls.solidTemplate() : nothing}`;
    const content = { status, result, error, progress, caption: this.#caption(), drawn: Boolean(scene) };
    const settings = this.settings();
    return html`<div class="container">
      ${figureTemplate({ ...content, selection: this.#selection, solid, picture })}
      ${controls ? this.#controls.template(settings, this.inputs(settings, geometry), definition.dimensions) : nothing}
    </div>`;
  }

  /** @internal The inputs that `controls` shows for this tag's own options. */
  protected abstract inputs(settings: Settings, geometry?: DomainGeometry): NumericInput[];

  /** @internal */
  protected settings(): Settings {
    return readSettings(this.definition, (name) => this.#snapshots.get(name)?.copy ?? this[name as keyof this]);
  }

  /** @internal */
  protected layers(): VisibleLayers {
    return { density: String(this.view).toLowerCase() === 'density' };
  }

  /** @internal */
  protected describe(result: Result): Caption {
    return resultCaption(result, Boolean(this.layers().contacts));
  }

  #setData(name: string, value: unknown): void {
    this.#snapshots.set(name, takeSnapshot(value, this.#snapshots.get(name)));
    this.requestUpdate();
  }

  #caption(): Caption {
    if (this.result) return this.describe(this.result);
    return this.status === 'running' ? progressCaption(this.#picture.progress) : { headline: '', details: [] };
  }

  #viewState(): ViewState {
    const { result, explode, cut } = this;
    const label = result ? captionText(this.#caption()) : 'A picture that is still being computed';
    return { label, interactive: Boolean(this.#shownResult()), highlight: this.#selection.cell, explode, cut };
  }

  #shownResult(): Result | undefined {
    const { scene } = this.#picture;
    return scene?.centres.length && scene.centres === this.result?.centres ? this.result : undefined;
  }

  #adoptOptions({ input }: Result): void {
    // Its `start` has been used, and would be invalid with another k.
    const options: Settings = { ...input, start: undefined, effort: input.effort === null ? Infinity : input.effort };
    for (const name of Object.keys(optionsOf(this.definition.problem))) {
      Object.assign(this, { [name]: options[name as keyof Settings] });
    }
    // A result records a file, corners or GeoJSON as path data. The author's own form of it stays.
    const authored = this.src || Array.isArray(this.domain) || (isObject(this.domain) && 'type' in this.domain);
    if (!authored || typeof input.domain === 'string') Object.assign(this, { domain: input.domain, src: undefined });
  }
}
