import { html, nothing, type CSSResult, type TemplateResult } from 'lit';
import { property } from 'lit/decorators/property.js';
import type { FileType } from '../../export/file-type.js';
import type { ViewState } from '../../render/renderer.js';
import { captionText, progressCaption, provisionalCaption, resultCaption } from '../../render/text/caption.js';
import type { Caption } from '../../render/text/types.js';
import type { Labels } from '../../render/text/labels.js';
import { checkResult } from '../../solver/core/check-result.js';
import { toCheegerError } from '../../solver/core/errors.js';
import { loadChunk } from '../../solver/core/load-chunk.js';
import type { Result } from '../../solver/core/types.js';
import { CheegerChangeEvent, type ChangedSettings } from '../events/change.js';
import { booleanConverter, numberConverter, textConverter } from './converters.js';
import type { CellNames } from './figure/cell-names.js';
import { CellSelection } from './figure/cell-selection.js';
import type { VisibleLayers } from './figure/frames.js';
import { PictureController } from './figure/picture-controller.js';
import { pictureStyles } from './figure/picture-styles.js';
import { Proportions } from './figure/proportions.js';
import { styles } from './figure/styles.js';
import { figureTemplate } from './figure/template.js';
import { LazyModule } from './lazy-module.js';
import { OptionsElement } from './options-element.js';
import { sameData } from './plain-data.js';
import { ResultChildController } from './result-child-controller.js';
import { SolveController, type Status } from './run/solve-controller.js';
import { SolverClient } from './run/solver-client.js';
import { asksForCount } from './settings.js';
import { VisibilityController } from './visibility-controller.js';

/**
 * What every tag shares: it solves its options, and shows the result.
 *
 * @slot - Shown until the first frame, and where scripts are off. A `<script type="application/json">` sets `result`.
 * @fires {CheegerStartEvent} cheeger-start - A run has begun. `detail`: its options, with the defaults filled in.
 * @fires {CheegerProgressEvent} cheeger-progress - A run has a new frame. `detail`: the `Progress`.
 * @fires {CheegerResultEvent} cheeger-result - Once a run, and never for a cancelled one. `detail`: the `Result`.
 * @fires {CheegerErrorEvent} cheeger-error - A run has failed. The element shows the message too. `detail`: the `CheegerError`.
 * @fires {CheegerChangeEvent} cheeger-change - The reader has changed a setting through `controls` or `editable`. `detail`: the changed settings.
 * @csspart figure - The stage, the progress bar and the caption.
 * @csspart stage - The box that holds the picture.
 * @csspart picture - The SVG, or in 3D the canvas.
 * @csspart domain - In 2D, the domain's fill.
 * @csspart wall - In 2D, the domain's outline.
 * @csspart cell - In 2D, the fills of the cells.
 * @csspart edge - In 2D, the outlines of the cells.
 * @csspart highlight - In 2D, the outline of the cell that is pointed at.
 * @csspart label - In 2D, the text of each of the `labels`.
 * @csspart handle - With `editable`, the handle at a corner.
 * @csspart midpoint - With `editable`, the handle in the middle of a side, which adds a corner.
 * @csspart progress - The progress bar.
 * @csspart caption - The headline and the detail.
 * @csspart headline - The value.
 * @csspart detail - The other figures.
 * @csspart error - An error's message.
 * @csspart warnings - The result's warnings.
 * @csspart controls - The inputs and buttons.
 * @cssprop [--cheeger-aspect-ratio=1] - The stage's width over its height, or `auto` for the domain's.
 * @cssprop --cheeger-color-1 - The first colour of the cells. The palette runs on to `--cheeger-color-8`.
 * @cssprop [--cheeger-ink=currentColor] - The colour of lines.
 * @cssprop --cheeger-domain-fill - In 2D, the domain's fill. A tint of the ink unless set.
 * @cssprop [--cheeger-line-width=1px] - In 2D, the width of the cells' outlines. Other lines follow it.
 * @cssprop --cheeger-accent - The colour of the progress bar, the sliders and the focus ring.
 */
export abstract class CheegerElement extends OptionsElement {
  /** @internal */
  static override styles = [styles, pictureStyles];

  /** The `shapes`, or the phase field's `density` where there is a field. */
  @property({ converter: textConverter, reflect: true, useDefault: true }) view: 'shapes' | 'density' = 'shapes';

  /** In 3D, how far the cells are pulled apart, from 0 to 1. */
  @property({ converter: numberConverter, reflect: true, useDefault: true }) explode = 0;

  /** In 3D, how much of the picture is cut away, from 0 to 1. */
  @property({ converter: numberConverter, reflect: true, useDefault: true }) cut = 0;

  /** Shows inputs for the main options, and buttons for another seed, a longer search and a download. */
  @property({ converter: booleanConverter, reflect: true, useDefault: true }) controls = false;

  /** Which inputs `controls` shows, by their attributes' names, and `search` and `download`. All unless set. */
  @property({ converter: textConverter, reflect: true, attribute: 'controls-list' }) controlsList?: string;

  /** In 2D, lets the reader move, add and remove the corners of a polygonal domain. */
  @property({ converter: booleanConverter, reflect: true, useDefault: true }) editable = false;

  /** Solve when near the viewport (`lazy`), or at once (`eager`). */
  @property({ converter: textConverter, reflect: true, useDefault: true }) loading: 'lazy' | 'eager' = 'lazy';

  readonly #resultChild: ResultChildController = new ResultChildController(this);
  readonly #run: SolveController = new SolveController(this, {
    settings: () => this.settings(),
    canStart: () => this.#resultChild.childrenAreParsed,
    startsByItself: () =>
      this.#visibility.nearViewport || (this.isConnected && String(this.loading).toLowerCase() === 'eager'),
    solve: (settings, signals) => this.solver.solve(settings, signals),
    validate: (settings, result) => this.#cellNames()?.error(settings, result),
    update: () => this.performUpdate(),
    drawn: () => this.#picture.drawn,
    adoptOptions: (saved) => this.adoptOptions(saved),
    showSaved: (saved, signal) => this.solver.showSaved(saved, signal),
  });

  readonly #picture: PictureController = new PictureController(this, () => this.layers());
  readonly #addedStyles: CSSResult[] = [];
  readonly #controls = new LazyModule(this, async () => {
    const { Controls } = await import('../controls/controls.js');
    this.#addStyles(Controls.styles);
    return new Controls(this, this.definition, (changes) => this.#change(changes));
  });
  readonly #editor = new LazyModule(this, async () => {
    const { DomainEditor } = await import('../editor/domain-editor.js');
    this.#addStyles(DomainEditor.styles);
    return new DomainEditor(this, (changes) => this.#change(changes));
  });
  readonly #labelModule = new LazyModule(this, () => import('./figure/cell-names.js'));
  #names?: CellNames;
  readonly #proportions = new Proportions(this);
  readonly #selection: CellSelection = new CellSelection(this, () => this.#shownResult());
  readonly #visibility: VisibilityController = new VisibilityController(this, () => {
    this.#run.suspend();
    if (this.status === 'idle') this.solver.cancelPreviews();
    if (this.status === 'idle') this.#picture.clear();
    else this.#picture.release();
  });

  /** @internal */
  protected readonly solver: SolverClient = new SolverClient({
    element: this,
    definition: () => this.definition,
    picture: this.#picture,
    isVisible: () => this.#visibility.visible,
    onHover: this.#selection.hover,
  });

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

  /** Ends the run with the best valid answer so far, and the usual `cheeger-result`. */
  stop(): void {
    this.#run.stop();
  }

  /** The picture as SVG text, at true size where the domain has a unit. Throws while no picture is shown. */
  toSvg(): string {
    this.performUpdate();
    if (this.#run.error) throw this.#run.error;
    const svg = this.#picture.toSvg(this.#viewState());
    if (!svg) throw new DOMException('There is no picture yet: await `solved` first.', 'InvalidStateError');
    return svg;
  }

  /** Waits for the result, and gives a file of this type, such as `svg`, `png`, `dxf`, `html` or a MIME type. */
  async toBlob(type: FileType = 'png'): Promise<Blob> {
    return (await loadChunk('The file writer', import('../../export/write.js'))).writeShown(this, type);
  }

  /** @internal A style sheet belongs to one document, so a move into a frame or a pop-up leaves the old ones behind. */
  adoptedCallback(): void {
    const Sheet = this.ownerDocument.defaultView?.CSSStyleSheet;
    if (!Sheet || !this.shadowRoot) return;
    const sheet = new Sheet();
    sheet.replaceSync([...CheegerElement.styles, ...this.#addedStyles].join(''));
    this.shadowRoot.adoptedStyleSheets = [sheet];
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { status, result } = this;
    const controls = this.controls ? this.#controls.get() : undefined;
    const { geometry, progress, scene, frame } = this.#picture;
    const settings = this.settings();
    const editor = this.editable ? this.#editor.get() : undefined;
    editor?.update(settings, frame);
    const solid = geometry?.dimension === 3;
    const overlay = controls && solid ? controls.solidTemplate() : (editor?.template() ?? nothing);
    const figure = figureTemplate({
      ...{ status, result, progress, solid },
      error: this.#run.error,
      caption: this.#caption(),
      labels: scene?.labels,
      drawn: Boolean(scene),
      selection: this.#selection,
      picture: html`${this.#picture.template({ ...this.#viewState(), bounds: editor?.bounds })}${overlay}`,
      aspectRatio: this.#proportions.update(settings, geometry, status === 'running' || Boolean(editor?.original)),
    });
    return html`<div class="container" @pointerenter=${this.#prepareForInput} @focusin=${this.#prepareForInput}>
      ${figure} ${controls?.template(settings, geometry, editor?.original) ?? nothing}
    </div>`;
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await Promise.all([this.#controls.loading, this.#editor.loading, this.#labelModule.loading]);
    return !this.isUpdatePending;
  }

  /** @internal */
  protected layers(): VisibleLayers {
    return { density: String(this.view).toLowerCase() === 'density', labels: this.#cellNames() };
  }

  /** @internal */
  protected describe(result: Result): Caption {
    return resultCaption(result, Boolean(this.layers().contacts));
  }

  #addStyles(added: CSSResult): void {
    this.#addedStyles.push(added);
    this.adoptedCallback();
  }

  /** Applies a change that the reader has made, and tells the page. */
  #change(changes: ChangedSettings): void {
    // Centres to start from belong to one count and one domain.
    const startIsOutdated = 'start' in this && this.start && ['k', 'radius', 'domain'].some((name) => name in changes);
    const current: ChangedSettings = { ...this.settings(), view: this.view, explode: this.explode, cut: this.cut };
    const entries = Object.entries({
      ...changes,
      ...(startIsOutdated ? { start: undefined } : {}),
      ...('radius' in changes ? { diameter: undefined } : {}),
    });
    const changed = entries.filter(([name, value]) => !sameData(value, current[name as keyof ChangedSettings]));
    if (!changed.length) return;
    Object.assign(this, Object.fromEntries(changed));
    const event = new CheegerChangeEvent(Object.fromEntries(changed));
    this.dispatchEvent(event);
  }

  readonly #prepareForInput = (): void => {
    if (this.controls || this.editable) void this.solver.loadLive();
  };

  #cellNames(): CellNames | undefined {
    const labels = this.snapshotOf('labels') as Labels | undefined;
    const module = labels ? this.#labelModule.get() : undefined;
    if (labels !== this.#names?.labels) this.#names = module && new module.CellNames(labels!, this.definition.problem);
    return this.#names;
  }

  #caption(): Caption {
    if (this.result) return this.describe(this.result);
    if (this.status !== 'running') return { headline: '', details: [] };
    const { frame, progress } = this.#picture;
    const continued = frame?.layout.format && !this.#picture.showsDensity && (frame.layout as Result);
    return continued ? provisionalCaption(continued) : progressCaption(progress, asksForCount(this.settings()));
  }

  #viewState(): ViewState {
    const { result, explode, cut } = this;
    const label = result
      ? captionText(this.#caption()) + (this.#cellNames()?.describe(result) ?? '')
      : 'A picture that is still being computed';
    const interactive = Boolean(this.#shownResult());
    return { label, interactive, highlight: this.#selection.cell, explode, cut, unit: result?.unit };
  }

  #shownResult(): Result | undefined {
    const { scene, frame } = this.#picture;
    const showsResult = scene?.field ? scene.centres === this.result?.centres : frame?.layout === this.result;
    return scene?.centres.length && showsResult ? this.result : undefined;
  }
}
