import { property } from 'lit/decorators/property.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { numeric, word } from '../base/converters.js';
import type { Kind } from '../base/kind.js';
import type { Settings } from '../base/settings.js';
import { countDial, type Dial } from '../controls/dials.js';

/**
 * Cells of equal area that fill a plane domain with the least perimeters. The domain is `periodic` unless set.
 *
 * @tagname equal-area-partition
 */
export class EqualAreaPartition extends CheegerElement {
  /** The number of cells. 16 unless set. */
  @property({ converter: numeric, reflect: true }) k?: number;

  /** Minimise the `product` of the cells' perimeters, unless set, or their `sum`. */
  @property({ converter: word, reflect: true }) objective?: 'product' | 'sum';

  /** @internal */
  protected readonly kind: Kind = {
    problem: 'partition',
    options: ['k', 'objective'],
    defaults: { domain: 'periodic', k: 16, objective: 'product' },
    dimensions: [2],
  };

  /** @internal */
  protected dials(settings: Settings): Dial[] {
    return [countDial(settings, 48)];
  }
}
