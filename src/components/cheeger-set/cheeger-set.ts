import { Task, TaskStatus } from '@lit/task';
import { property } from 'lit/decorators/property.js';
import { exactDetails } from '../../render/text/caption.js';
import type { Caption } from '../../render/text/types.js';
import type { CheegerError } from '../../solver/core/errors.js';
import type { OptionValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import type { DomainInput, Result } from '../../solver/core/types.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { booleanConverter } from '../base/converters.js';
import type { VisibleLayers } from '../base/figure/frames.js';
import { TAGS, type TagDefinition } from '../../tags.js';

export interface CheegerSet extends OptionValues<(typeof PROBLEM_OPTIONS)['cheeger-set']> {}

/**
 * The subset of a plane or solid domain with the least perimeter / measure^α. The domain is `square` unless set.
 *
 * @tagname cheeger-set
 * @csspart exact - The outline of the exact set.
 * @cssprop --cheeger-exact-color - The colour of the exact set's outline.
 */
export class CheegerSet extends CheegerElement {
  static {
    this.defineOptions('cheeger-set');
  }

  /** Overlays the exact set and shows the relative error. That set is known for α = 1 in a convex plane domain. */
  @property({ converter: booleanConverter, reflect: true, useDefault: true }) exact = false;

  /** @internal */
  protected readonly definition: TagDefinition = TAGS['cheeger-set'];

  readonly #formula: Task<readonly [DomainInput | undefined], Result | undefined> = new Task(this, {
    args: () => [this.exact && this.#formulaApplies ? this.solver.connection.loaded?.domain : undefined] as const,
    task: ([domain], { signal }) =>
      domain ? this.solver.connection.solve({}, { domain }, { signal }, 'exact') : undefined,
  });

  get #exactResult(): Result | undefined {
    return this.#formula.status === TaskStatus.COMPLETE ? this.#formula.value : undefined;
  }

  /** @internal */
  protected override layers(): VisibleLayers {
    return { ...super.layers(), exact: this.#exactResult?.cells[0] };
  }

  /** @internal */
  protected override describe(result: Result): Caption {
    const { headline, details } = super.describe(result);
    if (this.#exactResult) return { headline, details: exactDetails(result, this.#exactResult) };
    const note = this.exact && this.#whyNoExactSet();
    return { headline, details: note ? [...details, note] : details };
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    // The run goes on in a domain where the formula does not hold.
    await this.#formula.taskComplete.catch(() => undefined);
    return !this.isUpdatePending;
  }

  get #formulaApplies(): boolean {
    return this.settings().alpha === 1;
  }

  #whyNoExactSet(): string | undefined {
    if (!this.#formulaApplies) return 'the exact set is known only for α = 1';
    if (this.#formula.status !== TaskStatus.ERROR) return undefined;
    if ((this.#formula.error as CheegerError).code === 'load-failed') return 'the exact set could not be loaded';
    return 'the exact set is known only in a convex plane domain';
  }
}
