import { LitElement } from 'lit';
import { property } from 'lit/decorators/property.js';
import type { Labels } from '../../render/text/labels.js';
import { isObject } from '../../solver/core/check-result.js';
import type { OptionValues } from '../../solver/core/option-types.js';
import { optionsOf, type COMMON_OPTIONS, type Problem } from '../../solver/core/options.js';
import type { DomainInput, Result } from '../../solver/core/types.js';
import { attributeName, type TagDefinition } from '../../tags.js';
import { booleanConverter, numberConverter, textConverter } from './converters.js';
import { takeSnapshot, type Snapshot } from './plain-data.js';
import { readSettings, type Settings } from './settings.js';

// The types of the properties that `defineOptions` creates.
export interface OptionsElement extends OptionValues<typeof COMMON_OPTIONS> {}

/** The properties that say what to solve. An option that is not set reads `undefined`, and takes its default. */
export abstract class OptionsElement extends LitElement {
  /** @internal Gives a tag a reactive property for each option of its problem, with an attribute unless it is data. */
  protected static defineOptions(problem: Problem): void {
    for (const [name, { kind }] of Object.entries(optionsOf(problem))) {
      if (kind === 'data' || kind === 'list') {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get(this: OptionsElement) {
            return this.#snapshots.get(name)?.given;
          },
          set(this: OptionsElement, value: unknown) {
            this.#setData(name, value);
          },
        });
      }
      const converter = kind === 'number' ? numberConverter : kind === 'boolean' ? booleanConverter : textConverter;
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

  /** A name for each cell or ball: an array, or text that is split at commas. It changes only what is shown. */
  @property({ converter: textConverter, reflect: true })
  get labels(): Labels | undefined {
    return this.#snapshots.get('labels')?.given as Labels | undefined;
  }

  set labels(labels: Labels | undefined) {
    this.#setData('labels', labels);
  }

  /** @internal */
  protected abstract readonly definition: TagDefinition;

  /** The properties that hold arrays or objects. */
  readonly #snapshots = new Map<string, Snapshot>();

  /** @internal */
  protected settings(): Settings {
    return readSettings(this.definition, (name) => this.snapshotOf(name) ?? this[name as keyof this]);
  }

  /** @internal A property's array or object, as it was when set. It stays the same object while it is equal as data. */
  protected snapshotOf(name: string): unknown {
    return this.#snapshots.get(name)?.copy;
  }

  /** @internal Takes a saved result's options as the element's own. */
  protected adoptOptions({ input }: Result): void {
    // Its `start` has been used, and would be invalid with another k.
    const options: Settings = { ...input, start: undefined, effort: input.effort === null ? Infinity : input.effort };
    for (const name of Object.keys(optionsOf(this.definition.problem))) {
      Object.assign(this, { [name]: options[name as keyof Settings] });
    }
    // A result records a file, corners or GeoJSON as path data. The author's own form of it stays.
    const authored = this.src || Array.isArray(this.domain) || (isObject(this.domain) && 'type' in this.domain);
    if (!authored || typeof input.domain === 'string') Object.assign(this, { domain: input.domain, src: undefined });
  }

  #setData(name: string, value: unknown): void {
    this.#snapshots.set(name, takeSnapshot(value, this.#snapshots.get(name)));
    this.requestUpdate();
  }
}
