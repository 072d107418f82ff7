import { PackingElement } from '../base/packing-element.js';
import { TAGS, type TagDefinition } from '../../tags.js';

/**
 * The largest k circles, or the most circles of one radius, in a plane domain. 19 in the `disk` unless set.
 *
 * @tagname circle-packing
 */
export class CirclePacking extends PackingElement {
  /** @internal */
  protected readonly definition: TagDefinition = TAGS['circle-packing'];
}
