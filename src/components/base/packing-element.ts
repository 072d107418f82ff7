import { property } from 'lit/decorators/property.js';
import type { OptionValues } from '../../solver/core/option-types.js';
import type { PROBLEM_OPTIONS } from '../../solver/core/options.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import { countInput, type NumericInput } from '../controls/inputs.js';
import { CheegerElement } from './cheeger-element.js';
import { booleanConverter } from './converters.js';
import type { VisibleLayers } from './figure/frames.js';
import type { Settings } from './settings.js';

/** The radius slider's range, as fractions of the side of a square or cube with the domain's measure. */
const RADIUS_RANGE = [0.04, 0.4];
const MAX_SLIDER_COUNT = 100;

export interface PackingElement extends OptionValues<(typeof PROBLEM_OPTIONS)['packing']> {}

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
  protected inputs(settings: Settings, geometry?: DomainGeometry): NumericInput[] {
    const { result } = this;
    const side = geometry ? geometry.measure ** (1 / geometry.dimension) : 1;
    const place = Math.floor(Math.log10(RADIUS_RANGE[0] * side)) - 1;
    const step = Number(`1e${place}`);
    const snap = (length: number): number => Number(`${Math.max(1, Math.floor(length / step))}e${place}`);
    const [min, max] = RADIUS_RANGE.map((fraction) => snap(fraction * side));
    if (settings.radius === undefined) {
      const other = { name: 'radius', value: snap(result?.value ?? max / 2) } as const;
      return [
        {
          ...countInput(settings, MAX_SLIDER_COUNT),
          alternative: settings.objective === 'product' ? undefined : other,
        },
      ];
    }
    const other = { name: 'k', value: result?.centres.length || undefined } as const;
    return [{ name: 'radius', label: 'radius', value: settings.radius, min, max, step, alternative: other }];
  }

  /** @internal */
  protected override layers(): VisibleLayers {
    return { ...super.layers(), contacts: this.contacts };
  }
}
