import { PackingElement } from '../base/packing-element.js';
import { TAGS, type TagDefinition } from '../../tags.js';

/**
 * The largest k spheres, or the most spheres of one radius, in a solid domain. 14 in the `cube` unless set.
 *
 * @tagname sphere-packing
 */
export class SpherePacking extends PackingElement {
  /** @internal */
  protected readonly definition: TagDefinition = TAGS['sphere-packing'];
}
