import { packingKind } from '../base/kind.js';
import { PackingElement } from '../base/packing-element.js';

/**
 * The largest k circles, or the most circles of one radius, in a plane domain. 19 in the `disk` unless set.
 *
 * @tagname circle-packing
 */
export class CirclePacking extends PackingElement {
  /** @internal */
  protected readonly kind = packingKind(2, { domain: 'disk', k: 19 });
}
