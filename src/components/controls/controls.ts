import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import { extensionsFor, type FileExtension } from '../../export/formats.js';
import type { Result } from '../../solver/core/types.js';
import type { Settings } from '../base/settings.js';
import { numericInputTemplate, rangeInput, select, type NumericInput, type PropertySetter } from './inputs.js';

const DOMAINS = {
  2: ['square', 'disk', 'triangle', 'hexagon', 'l-shape', 'ellipse(1.5 1)', 'annulus(0.4 1)'],
  3: ['cube', 'ball', 'tetrahedron', 'cylinder(1 2)'],
};
/** Stands in the list for a file, an object or a long text. */
const CUSTOM_DOMAIN = 'custom';
const MAX_NAME_LENGTH = 24;

/** How many times more work "Search longer" asks for. */
const LONGER_SEARCH_FACTOR = 4;
/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MS = 60_000;

/** What the controls read of their element. */
export interface ControlsHost extends ReactiveElement {
  readonly result: Result | undefined;
  readonly view: string;
  readonly explode: number;
  readonly cut: number;
  toBlob(type: FileExtension): Promise<Blob>;
}

/** Inputs that set the element's own properties. */
export class Controls {
  /** The last domain that was not from the list, so that the reader can go back to it. */
  private custom?: { name: string; source: Settings };
  private extension: FileExtension = 'svg';

  constructor(private readonly host: ControlsHost) {}

  /** `dimensions`: of the domains that the tag takes. */
  template(settings: Settings, inputs: NumericInput[], dimensions: (2 | 3)[]): TemplateResult {
    const { host, set } = this;
    const { seed = 1, effort = 1, timeLimitMs } = settings;
    const longer = {
      effort: Math.max(1, LONGER_SEARCH_FACTOR * effort || 1),
      timeLimitMs: timeLimitMs && LONGER_SEARCH_FACTOR * timeLimitMs,
    };
    const extensions = extensionsFor(host.result?.dimension ?? dimensions[0]);
    const extension = extensions.includes(this.extension) ? this.extension : 'svg';
    const pickExtension = (word: string): void => {
      this.extension = word as FileExtension;
      host.requestUpdate();
    };
    return html`<div part="controls" role="group" aria-label="Settings">
      ${inputs.map((dial) => numericInputTemplate(dial, set))}
      <div>
        <label>Domain ${this.domains(settings, dimensions)}</label>
        <label>View ${select('View', ['shapes', 'density'], host.view, (view) => set({ view }))}</label>
      </div>
      <div>
        <button type="button" @click=${() => set({ seed: (Math.floor(seed) || 0) + 1 })}>Another seed</button>
        <button type="button" @click=${() => set(longer)}>Search longer</button>
        <span class="download">
          <button type="button" ?disabled=${!host.result} @click=${() => this.download(extension)}>Download</button>
          ${select('File type', extensions, extension, pickExtension)}
        </span>
      </div>
    </div>`;
  }

  /** Sliders for the inside of a 3D picture. They lie over it, since only the loaded domain tells whether they are needed. */
  solidTemplate(): TemplateResult {
    const fractionInput = (name: 'explode' | 'cut', label: string): TemplateResult =>
      html`<label
        >${label} ${rangeInput({ name, label, value: this.host[name], min: 0, max: 1, step: 0.01 }, this.set)}</label
      >`;
    return html`<div part="controls" class="overlay">
      ${fractionInput('cut', 'Cut away')} ${this.hasManyCells ? fractionInput('explode', 'Pull apart') : nothing}
    </div>`;
  }

  private get hasManyCells(): boolean {
    return 'k' in this.host;
  }

  private readonly set: PropertySetter = (changes) => {
    // Centres to start from belong to one k and one domain.
    const outdated = 'start' in this.host && ['k', 'domain'].some((name) => name in changes);
    Object.assign(this.host, changes, outdated && { start: undefined });
  };

  private domains({ domain, src }: Settings, dimensions: (2 | 3)[]): TemplateResult {
    const names = dimensions.flatMap((dimension) => DOMAINS[dimension]);
    // A single set in a periodic box has no answer.
    if (this.hasManyCells) names.push(dimensions.includes(2) ? 'periodic' : 'periodic(1 1 1)');
    const name = typeof domain === 'string' && domain.length <= MAX_NAME_LENGTH ? domain : CUSTOM_DOMAIN;
    if (!names.includes(name)) this.custom = { name, source: { domain, src } };
    const { custom: own } = this;
    return select('Domain', own ? [own.name, ...names] : names, name, (picked) =>
      this.set(picked === own?.name ? own.source : { domain: picked, src: undefined }),
    );
  }

  private async download(extension: FileExtension): Promise<void> {
    const href = URL.createObjectURL(await this.host.toBlob(extension));
    Object.assign(document.createElement('a'), { href, download: `${this.host.localName}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  }
}
