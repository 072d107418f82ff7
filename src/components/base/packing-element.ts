import { property } from 'lit/decorators/property.js';
import type { DomainGeometry } from '../../solver/core/region.js';
import { countDial, type Dial } from '../controls/dials.js';
import { CheegerElement } from './cheeger-element.js';
import { flag, numeric, word } from './converters.js';
import type { Choices } from './figure/frames.js';
import type { Settings } from './settings.js';

/** The radius slider's range, as shares of the side of a square or cube with the domain's measure. */
const RADIUS_RANGE = [0.04, 0.4];
const MAX_BY_SLIDER = 100;

/**
 * What circle and sphere packings share.
 *
 * @csspart contacts - In 2D, the lines between balls that touch.
 * @csspart loose - In 2D, the outlines of the loose balls, where contacts are shown.
 */
export abstract class PackingElement extends CheegerElement {
  /** The number of balls: asks for the largest radius. `radius` or `start` sets the default aside. */
  @property({ converter: numeric, reflect: true }) k?: number;

  /** The balls' radius, in place of `k`: asks for the most balls. */
  @property({ converter: numeric, reflect: true }) radius?: number;

  /** The least distance between two balls. 0 unless set. */
  @property({ converter: numeric, reflect: true }) gap?: number;

  /** The least distance from a ball to the wall. 0 unless set. */
  @property({ converter: numeric, reflect: true }) margin?: number;

  /** `equal` radii unless set, or unequal ones with the largest `product`. */
  @property({ converter: word, reflect: true }) objective?: 'equal' | 'product';

  /** The phase field's exponent. Just above critical unless set. */
  @property({ converter: numeric, reflect: true }) alpha?: number;

  /** Centres to improve on. The answer is never worse than they are. */
  @property({ attribute: false })
  get start(): readonly (readonly number[])[] | undefined {
    return this.snapshots.start.given;
  }

  set start(centres: readonly (readonly number[])[] | undefined) {
    this.snapshots.start.take(centres);
    this.requestUpdate();
  }

  /** Draws a line between balls that touch, and colours loose balls apart from jammed ones. */
  @property({ converter: flag, reflect: true, useDefault: true }) contacts = false;

  /** @internal */
  protected dials(settings: Settings, geometry?: DomainGeometry): Dial[] {
    const { result } = this;
    const side = geometry ? geometry.measure ** (1 / geometry.dimension) : 1;
    const place = Math.floor(Math.log10(RADIUS_RANGE[0] * side)) - 1;
    const step = Number(`1e${place}`);
    const snap = (length: number): number => Number(`${Math.max(1, Math.floor(length / step))}e${place}`);
    const [min, max] = RADIUS_RANGE.map((share) => snap(share * side));
    if (settings.radius === undefined) {
      const other = { name: 'radius', value: snap(result?.value ?? max / 2) } as const;
      return [{ ...countDial(settings, MAX_BY_SLIDER), other: settings.objective === 'product' ? undefined : other }];
    }
    const other = { name: 'k', value: result?.centres.length || undefined } as const;
    return [{ name: 'radius', label: 'radius', value: settings.radius, min, max, step, other }];
  }

  /** @internal */
  protected override choices(): Choices {
    return { ...super.choices(), contacts: this.contacts };
  }
}
