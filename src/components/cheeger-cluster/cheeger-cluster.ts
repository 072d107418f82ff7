import { property } from 'lit/decorators/property.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import { CheegerElement } from '../base/cheeger-element.js';
import { numeric, word } from '../base/converters.js';
import type { Kind } from '../base/kind.js';
import type { Settings } from '../base/settings.js';
import { alphaDial, countDial, type Dial } from '../controls/dials.js';

/**
 * Disjoint cells of a plane or solid domain with the least ratios perimeter / measure^α. The domain is `square` unless set.
 *
 * @tagname cheeger-cluster
 */
export class CheegerCluster extends CheegerElement {
  /** The number of cells. 5 unless set. */
  @property({ converter: numeric, reflect: true }) k?: number;

  /** The exponent in perimeter / measure^α: above 1/2 in 2D, and above 2/3 in 3D. 1 unless set. */
  @property({ converter: numeric, reflect: true }) alpha?: number;

  /** Minimise the `sum` of the cells' ratios, unless set, or their `max`. */
  @property({ converter: word, reflect: true }) objective?: 'sum' | 'max';

  /** @internal */
  protected readonly kind: Kind = {
    problem: 'cheeger-cluster',
    options: ['k', 'alpha', 'objective'],
    defaults: { domain: 'square', k: 5, alpha: 1, objective: 'sum' },
    dimensions: [2, 3],
  };

  /** @internal */
  protected dials(settings: Settings, geometry?: DomainGeometry): Dial[] {
    return [countDial(settings, 32), alphaDial(settings, geometry?.dimension)];
  }
}
