import type { OptionValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { TAGS, type TagDefinition } from '../../tags.js';

export interface EqualAreaPartition extends OptionValues<(typeof PROBLEM_OPTIONS)['partition']> {}

/**
 * Cells of equal area, or of given shares, that fill a plane domain with the least perimeters. The domain is `periodic` unless set.
 *
 * @tagname equal-area-partition
 */
export class EqualAreaPartition extends CheegerElement {
  static {
    this.defineOptions('partition');
  }

  /** @internal */
  protected readonly definition: TagDefinition = TAGS['equal-area-partition'];
}
