import { property } from 'lit/decorators/property.js';
import { CheegerElement, type Kind } from '../base/cheeger-element.js';
import { numeric, type Settings } from '../base/settings.js';
import { countDial, type Dial } from '../controls/dials.js';

/**
 * Cells of equal area that fill a plane domain with the least perimeters. The domain is `periodic` unless set.
 *
 * @tagname equal-area-partition
 */
export class EqualAreaPartition extends CheegerElement {
  /** The number of cells. 16 unless set. */
  @property({ converter: numeric }) k?: number;

  /** Minimise the `product` of the cells' perimeters, unless set, or their `sum`. */
  @property() objective?: 'product' | 'sum';

  protected readonly kind: Kind = {
    problem: 'partition',
    options: ['k', 'objective'],
    defaults: { domain: 'periodic', k: 16 },
    dimensions: [2],
  };

  protected dials(settings: Settings): Dial[] {
    return [countDial(settings, 48)];
  }
}
