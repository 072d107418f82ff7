import { property } from 'lit/decorators/property.js';
import type { Backdrop } from '../../solver/domain/region.js';
import { CheegerElement, type Kind } from '../base/cheeger-element.js';
import { numeric, type Settings } from '../base/settings.js';
import { alphaDial, countDial, type Dial } from '../controls/dials.js';

/**
 * Disjoint cells of a plane or solid domain with the least ratios perimeter / measure^α. The domain is `square` unless set.
 *
 * @tagname cheeger-cluster
 */
export class CheegerCluster extends CheegerElement {
  /** The number of cells. 5 unless set. */
  @property({ converter: numeric }) k?: number;

  /** The exponent in perimeter / measure^α: above 1/2 in 2D, and above 2/3 in 3D. 1 unless set. */
  @property({ converter: numeric }) alpha?: number;

  /** Minimise the `sum` of the cells' ratios, unless set, or their `max`. */
  @property() objective?: 'sum' | 'max';

  protected readonly kind: Kind = {
    problem: 'cheeger-cluster',
    options: ['k', 'alpha', 'objective'],
    defaults: { domain: 'square', k: 5 },
    dimensions: [2, 3],
  };

  protected dials(settings: Settings, backdrop?: Backdrop): Dial[] {
    return [countDial(settings, 32), alphaDial(settings, backdrop?.dimension)];
  }
}
