import { property } from 'lit/decorators/property.js';
import type { GivenValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import { CheegerElement } from './cheeger-element.js';
import { booleanConverter } from './converters.js';
import type { VisibleLayers } from './figure/frames.js';

export interface PackingElement extends GivenValues<(typeof PROBLEM_OPTIONS)['packing']> {}

/**
 * What circle and sphere packings share.
 *
 * @csspart contacts - In 2D, the lines between balls that touch.
 * @csspart loose - In 2D, the outlines of the loose balls, where contacts are shown.
 */
export abstract class PackingElement extends CheegerElement {
  static {
    this.defineOptions('packing');
  }

  /** Draws a line between balls that touch, and colours loose balls apart from jammed ones. */
  @property({ converter: booleanConverter, reflect: true, useDefault: true }) contacts = false;

  /** @internal */
  protected override layers(): VisibleLayers {
    return { ...super.layers(), contacts: this.contacts };
  }
}
