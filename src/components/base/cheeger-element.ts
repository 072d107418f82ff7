import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators/property.js';
import { extensionOf, toFile, type FileType } from '../../export/formats.js';
import type { ViewState } from '../../render/renderer.js';
import { captionText, progressCaption, resultCaption, type Caption } from '../../render/text/caption.js';
import { loadChunk } from '../../solver/core/load-chunk.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import type { Backend, Discretization, DomainInput, Result } from '../../solver/core/types.js';
import { Controls } from '../controls/controls.js';
import type { Dial } from '../controls/dials.js';
import { controlStyles } from '../controls/styles.js';
import { flag, numeric, word } from './converters.js';
import { isObject, Snapshot } from './data.js';
import { Cursor } from './figure/cursor.js';
import { Display } from './figure/display.js';
import { figureTemplate } from './figure/figure.js';
import type { Choices } from './figure/frames.js';
import { pictureStyles } from './figure/picture-styles.js';
import { styles } from './figure/styles.js';
import { COMMON_DEFAULTS, COMMON_OPTIONS, type Kind } from './kind.js';
import { Presence } from './presence.js';
import { Run, type Status } from './run/run.js';
import { readSavedResult } from './run/saved-result.js';
import { SolverClient } from './run/solver-client.js';
import { readSettings, type OptionName, type Settings } from './settings.js';

/**
 * What every tag shares. An option that is not set reads `undefined`, and takes its default.
 *
 * @slot - Shown until the first frame, and where scripts are off.
 * @fires {CheegerStartEvent} cheeger-start - A run has begun. `detail`: its options, with the defaults filled in.
 * @fires {CheegerProgressEvent} cheeger-progress - A run has a new frame. `detail`: the `Progress`.
 * @fires {CheegerResultEvent} cheeger-result - Once a run, and never for a cancelled one. `detail`: the `Result`.
 * @fires {CheegerErrorEvent} cheeger-error - A refusal, which the element shows too. `detail`: the `CheegerError`.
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

  /** The region to solve in. The property also takes corners, rings, GeoJSON, a mesh, or what `readDomain` returned. */
  @property({ converter: word, reflect: true })
  get domain(): DomainInput | undefined {
    return this.snapshots.domain.given;
  }

  set domain(domain: DomainInput | undefined) {
    this.snapshots.domain.take(domain);
    this.requestUpdate();
  }

  /** The URL of a domain file, in place of `domain`. */
  @property({ converter: word, reflect: true }) src?: string;

  /** The same options, seed and back end give the same result. 1 unless set. */
  @property({ converter: numeric, reflect: true }) seed?: number;

  /** How much to search, counted in work. 1 unless set; 0 is one random start; `Infinity` needs a time limit. */
  @property({ converter: numeric, reflect: true }) effort?: number;

  /** Finish by then, with the best valid answer so far. */
  @property({ converter: numeric, reflect: true, attribute: 'time-limit-ms' }) timeLimitMs?: number;

  /** What computes the phase field: `auto` unless set, or `gpu`, `cpu`, `wasm` or `js`. */
  @property({ converter: word, reflect: true }) backend?: Backend;

  /** Points along the longest side of the last grid. Chosen unless set. */
  @property({ converter: numeric, reflect: true }) resolution?: number;

  /** The interface width, in grid steps. Chosen unless set. */
  @property({ converter: numeric, reflect: true }) epsilon?: number;

  /** The exponent that stands in for the maximum in the phase field. Chosen unless set. */
  @property({ converter: numeric, reflect: true }) p?: number;

  /** A `grid` unless set; or, in 2D, finite elements on a `mesh`. */
  @property({ converter: word, reflect: true }) discretization?: Discretization;

  /** The `shapes`, or the phase field's `density` where there is a field. */
  @property({ converter: word, reflect: true, useDefault: true }) view: 'shapes' | 'density' = 'shapes';

  /** In 3D, how far the cells are pulled apart, from 0 to 1. */
  @property({ converter: numeric, reflect: true, useDefault: true }) explode = 0;

  /** In 3D, how much of the picture is cut away, from 0 to 1. */
  @property({ converter: numeric, reflect: true, useDefault: true }) cut = 0;

  /** Shows inputs for the main options, and buttons for another seed, a longer search and a download. */
  @property({ converter: flag, reflect: true, useDefault: true }) controls = false;

  /** Solve when near the viewport (`lazy`), or at once (`eager`). */
  @property({ converter: word, reflect: true, useDefault: true }) loading: 'lazy' | 'eager' = 'lazy';

  /** @internal */
  protected abstract readonly kind: Kind;
  /** @internal */
  protected readonly snapshots = { domain: new Snapshot<DomainInput>(), start: new Snapshot<Settings['start']>() };

  readonly #run: Run = new Run(this, {
    settings: () => this.settings(),
    isDue: () => this.#presence.reached || (this.isConnected && String(this.loading).toLowerCase() === 'eager'),
    solve: (settings, signal) => this.solver.solve(this.kind, settings, signal),
    update: () => this.performUpdate(),
    drawn: () => this.#display.drawn,
    adopt: (saved) => this.#adopt(saved),
    present: (saved, signal) => this.solver.present(this.kind, saved, signal),
  });

  readonly #display: Display = new Display(this, () => this.choices());
  readonly #panel = new Controls(this);
  readonly #cursor: Cursor = new Cursor(this, () => this.#browsed());
  readonly #presence: Presence = new Presence(this, () => {
    this.#run.suspend();
    if (this.status === 'idle') this.#display.clear();
    else this.#display.release();
  });

  /** @internal */
  protected readonly solver: SolverClient = new SolverClient(this, this.#display, this.#presence, this.#cursor.point);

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
    this.#run.offer(saved ? readSavedResult(saved, this.kind.problem) : undefined);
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
    const svg = this.#display.toSvg(this.#viewState());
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
    const { status, result, controls, kind } = this;
    const { geometry, progress, scene } = this.#display;
    const { error } = this.#run;
    const solid = geometry?.dimension === 3;
    const picture = html`${this.#display.template(this.#viewState())}${controls && solid ? this.#panel.solidTemplate() : nothing}`;
    const content = { status, result, error, progress, caption: this.#caption(), drawn: Boolean(scene) };
    const settings = this.settings();
    return html`<div class="whole">
      ${figureTemplate({ ...content, cursor: this.#cursor, solid, picture })}
      ${controls ? this.#panel.template(settings, this.dials(settings, geometry), kind.dimensions) : nothing}
    </div>`;
  }

  /** @internal The inputs that `controls` shows for this tag's own options. */
  protected abstract dials(settings: Settings, geometry?: DomainGeometry): Dial[];

  /** @internal */
  protected settings(): Settings {
    const { options, defaults } = this.kind;
    const valueOf = (name: OptionName): unknown =>
      name === 'domain' || name === 'start' ? this.snapshots[name].copy : (this as Settings)[name];
    const given = readSettings(valueOf, [this.src ? 'src' : 'domain', ...options, ...COMMON_OPTIONS]);
    const settings = { ...COMMON_DEFAULTS, ...defaults, ...given };
    if (given.src) delete settings.domain;
    if (given.k === undefined && (given.radius !== undefined || given.start)) delete settings.k;
    return settings;
  }

  /** @internal */
  protected choices(): Choices {
    return { density: String(this.view).toLowerCase() === 'density' };
  }

  /** @internal */
  protected describe(result: Result): Caption {
    return resultCaption(result, Boolean(this.choices().contacts));
  }

  #caption(): Caption {
    if (this.result) return this.describe(this.result);
    return this.status === 'running' ? progressCaption(this.#display.progress) : { headline: '', details: [] };
  }

  #viewState(): ViewState {
    const { result, explode, cut } = this;
    const label = result ? captionText(this.#caption()) : 'A picture that is still being computed';
    return { label, interactive: Boolean(this.#browsed()), highlight: this.#cursor.cell, explode, cut };
  }

  #browsed(): Result | undefined {
    const { scene } = this.#display;
    return scene?.centres.length && scene.centres === this.result?.centres ? this.result : undefined;
  }

  #adopt({ input }: Result): void {
    // Its `start` is spent, and would be refused with another k.
    const options: Settings = { ...input, start: undefined, effort: input.effort === null ? Infinity : input.effort };
    for (const name of [...this.kind.options, ...COMMON_OPTIONS]) Object.assign(this, { [name]: options[name] });
    // A result records a file, corners or GeoJSON as path data. The author's own form of it stays.
    const authored = this.src || Array.isArray(this.domain) || (isObject(this.domain) && 'type' in this.domain);
    if (!authored || typeof input.domain === 'string') Object.assign(this, { domain: input.domain, src: undefined });
  }
}
