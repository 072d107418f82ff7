import type { OptionValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { TAGS, type TagDefinition } from '../../tags.js';

export interface CheegerCluster extends OptionValues<(typeof PROBLEM_OPTIONS)['cheeger-cluster']> {}

/**
 * Disjoint cells of a plane or solid domain with the least ratios perimeter / measure^α. The domain is `square` unless set.
 *
 * @tagname cheeger-cluster
 */
export class CheegerCluster extends CheegerElement {
  static {
    this.defineOptions('cheeger-cluster');
  }

  /** @internal */
  protected readonly definition: TagDefinition = TAGS['cheeger-cluster'];
}
