import { html, nothing, type TemplateResult } from 'lit';
import { extensionsFor, type FileExtension } from '../../export/formats.js';
import type { CheegerElement } from '../base/cheeger-element.js';
import type { Settings } from '../base/settings.js';
import { choice, dialTemplate, slider, type Dial, type Setter } from './dials.js';

const DOMAINS = {
  2: ['square', 'disk', 'triangle', 'hexagon', 'l-shape', 'ellipse(1.5 1)', 'annulus(0.4 1)'],
  3: ['cube', 'ball', 'tetrahedron', 'cylinder(1 2)'],
};
/** Stands in the list for a file, an object or a long text. */
const OWN_DOMAIN = 'custom';
const LONGEST_NAME = 24;

/** How many times more work "Search longer" asks for. */
const LONGER = 4;
/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MS = 60_000;

/** Inputs that set the element's own properties. */
export class Controls {
  /** The last domain that was not from the list, so that the reader can go back to it. */
  private own?: { name: string; source: Settings };
  private extension: FileExtension = 'svg';

  constructor(private readonly host: CheegerElement) {}

  /** `dimensions`: of the domains that the tag takes. */
  template(settings: Settings, dials: Dial[], dimensions: (2 | 3)[]): TemplateResult {
    const { host, set } = this;
    const { seed = 1, effort = 1, timeLimitMs } = settings;
    const longer = { effort: Math.max(1, LONGER * effort || 1), timeLimitMs: timeLimitMs && LONGER * timeLimitMs };
    const extensions = extensionsFor(host.result?.dimension ?? dimensions[0]);
    const extension = extensions.includes(this.extension) ? this.extension : 'svg';
    const pickExtension = (word: string): void => {
      this.extension = word as FileExtension;
      host.requestUpdate();
    };
    return html`<div part="controls" role="group" aria-label="Settings">
      ${dials.map((dial) => dialTemplate(dial, set))}
      <div>
        <label>Domain ${this.domains(settings, dimensions)}</label>
        <label>View ${choice('View', ['shapes', 'density'], host.view, (view) => set({ view }))}</label>
      </div>
      <div>
        <button type="button" @click=${() => set({ seed: (Math.floor(seed) || 0) + 1 })}>Another seed</button>
        <button type="button" @click=${() => set(longer)}>Search longer</button>
        <span class="download">
          <button type="button" ?disabled=${!host.result} @click=${() => this.download(extension)}>Download</button>
          ${choice('File type', extensions, extension, pickExtension)}
        </span>
      </div>
    </div>`;
  }

  /** Sliders that open a 3D picture. They lie over it, since only the loaded domain tells whether they are needed. */
  solidTemplate(): TemplateResult {
    const share = (name: 'explode' | 'cut', label: string): TemplateResult =>
      html`<label
        >${label} ${slider({ name, label, value: this.host[name], min: 0, max: 1, step: 0.01 }, this.set)}</label
      >`;
    return html`<div part="controls" class="over">
      ${share('cut', 'Cut away')} ${this.hasManyCells ? share('explode', 'Pull apart') : nothing}
    </div>`;
  }

  private get hasManyCells(): boolean {
    return 'k' in this.host;
  }

  private readonly set: Setter = (changes) => {
    // Centres to start from belong to one k and one domain.
    const outdated = 'start' in this.host && ['k', 'domain'].some((name) => name in changes);
    Object.assign(this.host, changes, outdated && { start: undefined });
  };

  private domains({ domain, src }: Settings, dimensions: (2 | 3)[]): TemplateResult {
    const names = dimensions.flatMap((dimension) => DOMAINS[dimension]);
    // A single set in a periodic box has no answer.
    if (this.hasManyCells) names.push(dimensions.includes(2) ? 'periodic' : 'periodic(1 1 1)');
    const name = typeof domain === 'string' && domain.length <= LONGEST_NAME ? domain : OWN_DOMAIN;
    if (!names.includes(name)) this.own = { name, source: { domain, src } };
    const { own } = this;
    return choice('Domain', own ? [own.name, ...names] : names, name, (picked) =>
      this.set(picked === own?.name ? own.source : { domain: picked, src: undefined }),
    );
  }

  private async download(extension: FileExtension): Promise<void> {
    const href = URL.createObjectURL(await this.host.toBlob(extension));
    Object.assign(document.createElement('a'), { href, download: `${this.host.localName}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  }
}
