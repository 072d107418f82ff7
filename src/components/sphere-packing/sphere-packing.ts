import { packingKind } from '../base/kind.js';
import { PackingElement } from '../base/packing-element.js';

/**
 * The largest k spheres, or the most spheres of one radius, in a solid domain. 14 in the `cube` unless set.
 *
 * @tagname sphere-packing
 */
export class SpherePacking extends PackingElement {
  /** @internal */
  protected readonly kind = packingKind(3, { domain: 'cube', k: 14 });
}
