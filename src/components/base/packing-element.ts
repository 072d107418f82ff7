import { property } from 'lit/decorators/property.js';
import type { GivenValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import type { NumericInput } from '../controls/inputs.js';
import { ballCountInput, radiusInput, roundRadius, type DomainTraits } from '../controls/ranges.js';
import { CheegerElement } from './cheeger-element.js';
import { booleanConverter } from './converters.js';
import type { VisibleLayers } from './figure/frames.js';
import { asksForCount, hasSizes, type Settings } from './settings.js';

const MAX_SLIDER_COUNT = 100;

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
  protected inputs(given: Settings, domain: DomainTraits): NumericInput[] {
    if (hasSizes(given)) return [];
    const { result } = this;
    // A diameter, or a length that is text, is known as a plain number from the result.
    const [radius, gap, margin] = (['radius', 'gap', 'margin'] as const).map((name) =>
      typeof given[name] === 'number' ? given[name] : result?.input[name],
    );
    const settings = { ...given, radius: asksForCount(given) ? radius : undefined, gap, margin };
    const byRadius = radiusInput(settings, domain);
    if (asksForCount(given)) {
      return [{ ...byRadius, alternative: { name: 'k', value: result?.centres.length || 1 } }];
    }
    const alternative = { name: 'radius', value: roundRadius(result?.value ?? byRadius.max / 2, domain) } as const;
    const byCount = ballCountInput(settings, domain, MAX_SLIDER_COUNT);
    return [settings.objective === 'equal' ? { ...byCount, alternative } : byCount];
  }

  /** @internal */
  protected override layers(): VisibleLayers {
    return { ...super.layers(), contacts: this.contacts };
  }
}
