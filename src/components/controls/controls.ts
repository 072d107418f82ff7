import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import { formatsFor, type FileFormat } from '../../export/formats.js';
import type { Result } from '../../solver/core/types.js';
import type { TagDefinition } from '../../tags.js';
import type { Settings } from '../base/settings.js';
import type { ChangedSettings } from '../events/change.js';
import { download } from './download.js';
import { numericInputTemplate, rangeInput, select, type NumericInput, type PropertySetter } from './inputs.js';
import { PROBLEM_INPUTS } from './problem-inputs.js';
import { adaptToDomain, UNIT_SQUARE, type DomainTraits } from './ranges.js';
import { controlStyles } from './styles.js';

const DOMAINS = {
  2: ['square', 'disk', 'triangle', 'hexagon', 'l-shape', 'ellipse(1.5 1)', 'annulus(0.4 1)', 'periodic'],
  3: ['cube', 'ball', 'tetrahedron', 'cylinder(1 2)', 'periodic(1 1 1)'],
};
/** Stands in the list for a file, an object or a long text. */
const CUSTOM_DOMAIN = 'custom';
const MAX_NAME_LENGTH = 24;

/** How many times more work "Search longer" asks for. */
const LONGER_SEARCH_FACTOR = 4;

/** What the controls use of their element. */
export interface ControlsHost extends ReactiveElement {
  readonly status: string;
  readonly result: Result | undefined;
  readonly controlsList?: string;
  readonly editable: boolean;
  readonly labels?: unknown;
  readonly view: string;
  readonly explode: number;
  readonly cut: number;
  stop(): void;
  toBlob(type: FileFormat): Promise<Blob>;
}

/** Inputs that set the element's own properties. */
export class Controls {
  static readonly styles = controlStyles;

  /** The last domain that was not from the list, so that the reader can go back to it. */
  private custom?: { name: string; source: Settings; traits: DomainTraits };
  /** The last result's list of sizes, which has no units. */
  private radii?: readonly number[];
  private format: FileFormat = 'svg';
  /** The result whose embed code was last copied. */
  private copied?: Result;
  /** The effort that "Search longer" last asked for. */
  private longerEffort?: number;

  constructor(
    private readonly host: ControlsHost,
    private readonly definition: TagDefinition,
    private readonly set: PropertySetter,
  ) {}

  /** `shown` is the domain on screen, and `unedited` the settings that undo the reader's edits of it. */
  template(settings: Settings, shown?: DomainTraits, unedited?: Settings): TemplateResult {
    const { host, set } = this;
    const domain = shown ?? { ...UNIT_SQUARE, dimension: this.definition.dimensions[0] };
    const inputs = this.inputsFor(settings, domain).map((input) => {
      const alternative = input.alternative && this.shows(input.alternative.name) ? input.alternative : undefined;
      return this.shows(input.name) && numericInputTemplate({ ...input, alternative }, set);
    });
    const nextSeed = (Math.floor(settings.seed ?? 1) || 0) + 1;
    const setView = (view: string): void => set({ view } as ChangedSettings);
    return html`<div part="controls" role="group" aria-label="Settings">
      ${inputs.filter(Boolean)}
      ${row(
        this.shows('domain') && html`<label>Domain ${this.domainSelect(settings, domain)}</label>`,
        this.shows('view') && html`<label>View ${select('View', ['shapes', 'density'], host.view, setView)}</label>`,
        host.editable && this.shows('editable') && button('Reset', unedited && (() => set(unedited))),
      )}
      ${row(
        this.shows('seed') && button('Another seed', () => set({ seed: nextSeed })),
        this.shows('search') && this.searchButton(settings),
        this.shows('download') && this.downloadButton(domain.dimension),
        this.shows('download') && this.copyButton(),
      )}
    </div>`;
  }

  /** Sliders for the inside of a 3D picture. They lie over it, since only the loaded domain tells whether they are needed. */
  solidTemplate(): TemplateResult {
    const slider = (name: 'explode' | 'cut', label: string): TemplateResult | typeof nothing => {
      const input = { name, label, value: this.host[name], min: 0, max: 1, step: 0.01 };
      return this.shows(name) ? html`<label>${label} ${rangeInput(input, this.set)}</label>` : nothing;
    };
    return html`<div part="controls" class="overlay">
      ${slider('cut', 'Cut away')} ${this.hasManyCells ? slider('explode', 'Pull apart') : nothing}
    </div>`;
  }

  private shows(name: string): boolean {
    const names = this.host.controlsList?.toLowerCase().match(/[a-z-]+/g);
    return names?.includes(name) ?? true;
  }

  private get hasManyCells(): boolean {
    return 'k' in this.host;
  }

  private inputsFor(settings: Settings, domain: DomainTraits): NumericInput[] {
    const { labels, result } = this.host;
    // Labels fix the number of cells.
    return PROBLEM_INPUTS[this.definition.problem](settings, domain, result).filter(
      ({ name }) => !labels || name === 'alpha',
    );
  }

  private domainSelect(settings: Settings, current: DomainTraits): TemplateResult {
    const { dimensions } = this.definition;
    const { domain, src, radius, radii, diameters, gap, margin } = settings;
    // A single set in a periodic box has no answer.
    const names = dimensions.flatMap((each) => DOMAINS[each]).filter((each) => this.hasManyCells || !isPeriodic(each));
    const name = typeof domain === 'string' && domain.length <= MAX_NAME_LENGTH ? domain : CUSTOM_DOMAIN;
    if (!names.includes(name))
      this.custom = { name, source: { domain, src, radius, radii, diameters, gap, margin }, traits: current };
    if (this.host.result) this.radii = this.host.result.input.radii;
    const { custom } = this;
    return select('Domain', custom ? [custom.name, ...names] : names, name, (picked) => {
      const dimension = DOMAINS[3].includes(picked) ? 3 : 2;
      const isCustom = picked === custom?.name;
      const traits: DomainTraits = isCustom
        ? custom.traits
        : { ...UNIT_SQUARE, dimension, periodic: isPeriodic(picked) };
      const source = isCustom ? { ...custom.source } : { domain: picked, src: undefined };
      // The reader may have changed between asking by k and by radius since.
      if (radius === undefined || source.radius === undefined) delete source.radius;
      this.set({
        ...adaptToDomain(settings, this.inputsFor(settings, traits), current, traits, this.radii),
        ...source,
      });
    });
  }

  private searchButton({ effort = 1, timeLimitMs }: Settings): TemplateResult {
    const { host } = this;
    const canStop = host.status === 'running' && (effort > 1 || effort === this.longerEffort);
    const searchLonger = (): void => {
      this.longerEffort = Math.max(1, LONGER_SEARCH_FACTOR * effort || 1);
      this.set({ effort: this.longerEffort, timeLimitMs: timeLimitMs && LONGER_SEARCH_FACTOR * timeLimitMs });
    };
    return html`<button type="button" class="search" @click=${canStop ? () => host.stop() : searchLonger}>
      ${canStop ? 'Stop' : 'Search longer'}
    </button>`;
  }

  private downloadButton(dimension: number): TemplateResult {
    const formats = formatsFor(dimension);
    const format = formats.includes(this.format) ? this.format : 'svg';
    const pick = (word: string): void => {
      this.format = word as FileFormat;
      this.host.requestUpdate();
    };
    return html`<span class="download">
      ${button('Download', this.host.result && (() => this.download(format)))}
      ${select('File type', formats, format, pick)}
    </span>`;
  }

  private copyButton(): TemplateResult {
    const { result } = this.host;
    return button(
      result && result === this.copied ? 'Embed code copied' : 'Copy embed code',
      result && (() => this.copy(result)),
    );
  }

  /** Safari takes only a write that begins in the click's own task, so the clipboard is given a promise. */
  private async copy(result: Result): Promise<void> {
    const { host } = this;
    const text = host.toBlob('html').then((file) => new Blob([file], { type: 'text/plain' }));
    try {
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
      this.copied = result;
      host.requestUpdate();
    } catch {
      // An insecure page, or a frame without permission, has no clipboard.
      await this.download('html');
    }
  }

  private async download(format: FileFormat): Promise<void> {
    await download(this.host, format);
  }
}

function isPeriodic(name: string): boolean {
  return name.startsWith('periodic');
}

function row(...items: (TemplateResult | false)[]): TemplateResult | typeof nothing {
  return items.some(Boolean) ? html`<div>${items.map((item) => item || nothing)}</div>` : nothing;
}

/** Disabled where there is nothing to do. */
function button(label: string, action: (() => void) | undefined): TemplateResult {
  return html`<button type="button" ?disabled=${!action} @click=${action}>${label}</button>`;
}
