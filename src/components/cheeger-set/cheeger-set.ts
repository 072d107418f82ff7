import { Task, TaskStatus } from '@lit/task';
import { property } from 'lit/decorators/property.js';
import { exactDetails, type Caption } from '../../render/text/caption.js';
import type { CheegerError } from '../../solver/core/errors.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import type { DomainInput, Result } from '../../solver/core/types.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { flag, numeric } from '../base/converters.js';
import type { Choices } from '../base/figure/frames.js';
import type { Kind } from '../base/kind.js';
import type { Settings } from '../base/settings.js';
import { alphaDial, type Dial } from '../controls/dials.js';

/**
 * The subset of a plane or solid domain with the least perimeter / measure^α. The domain is `square` unless set.
 *
 * @tagname cheeger-set
 * @csspart exact - The outline of the exact set.
 * @cssprop --cheeger-exact-color - The colour of the exact set's outline.
 */
export class CheegerSet extends CheegerElement {
  /** The exponent in perimeter / measure^α: above 1/2 in 2D, and above 2/3 in 3D. 1 unless set. */
  @property({ converter: numeric, reflect: true }) alpha?: number;

  /** Overlays the exact set and shows the relative error. That set is known for α = 1 in a convex plane domain. */
  @property({ converter: flag, reflect: true, useDefault: true }) exact = false;

  /** @internal */
  protected readonly kind: Kind = {
    problem: 'cheeger-set',
    options: ['alpha'],
    defaults: { domain: 'square', alpha: 1 },
    dimensions: [2, 3],
  };

  readonly #formula: Task<readonly [DomainInput | undefined], Result | undefined> = new Task(this, {
    args: () => [this.exact && this.#formulaApplies ? this.solver.domain : undefined] as const,
    task: ([domain], { signal }) => (domain ? this.solver.ask('exact', { domain }, signal) : undefined),
  });

  get #exactResult(): Result | undefined {
    return this.#formula.status === TaskStatus.COMPLETE ? this.#formula.value : undefined;
  }

  /** @internal */
  protected dials(settings: Settings, geometry?: DomainGeometry): Dial[] {
    return [alphaDial(settings, geometry?.dimension)];
  }

  /** @internal */
  protected override choices(): Choices {
    return { ...super.choices(), exact: this.#exactResult?.cells[0] };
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
    // The formula's refusal of a domain is no fault of the run.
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
