import { PackingElement, packingKind } from '../base/packing-element.js';

/**
 * The largest k circles, or the most circles of one radius, in a plane domain. 19 in the `disk` unless set.
 *
 * @tagname circle-packing
 */
export class CirclePacking extends PackingElement {
  protected readonly kind = packingKind(2, { domain: 'disk', k: 19 });
}
