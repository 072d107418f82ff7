// The proportions of the stage under `--cheeger-aspect-ratio: auto`.
import type { ReactiveController, ReactiveElement } from 'lit';
import { domainSize } from '../../../render/scene.js';
import type { DomainGeometry } from '../../../solver/core/region.js';
import { convertLength, NUMBER, parseQuantity, UNIT } from '../../../solver/core/units.js';
import { clamp } from '../../../solver/numerics/scalars.js';
import type { Settings } from '../settings.js';

/** Beyond these the stage would be taller than any screen, or too low to see. */
const MIN_RATIO = 1 / 4;
const MAX_RATIO = 20;

const QUANTITY = new RegExp(`(?:${NUMBER})(?: ?(?:${UNIT}))?`, 'g');

export class Proportions implements ReactiveController {
  private ratio = 1;
  private isExact = false;
  /** The domain's text, until the domain is on screen. */
  private text?: string;
  private estimatedFrom?: string;

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  /** Width over height. `isChanging` holds it, so that the stage does not resize under a drag. */
  update({ domain }: Settings, shown: DomainGeometry | undefined, isChanging: boolean): number {
    if (!shown) this.text = typeof domain === 'string' ? domain : undefined;
    else if (!isChanging || !this.isExact)
      [this.ratio, this.isExact, this.text] = [aspectRatioOf(shown), true, undefined];
    return this.ratio;
  }

  /** A path can be measured only once the sizer is in the DOM, which is still before the first paint. */
  hostUpdated(): void {
    const { text } = this;
    if (text === undefined || text === this.estimatedFrom) return;
    this.estimatedFrom = text;
    const path = this.host.renderRoot.querySelector<SVGPathElement>('.sizer path')!;
    const ratio = estimateAspectRatio(text, (data) => {
      path.setAttribute('d', data);
      return path.getBBox();
    });
    if (ratio === this.ratio) return;
    this.ratio = ratio;
    queueMicrotask(() => this.host.requestUpdate());
  }
}

/** A solid can be turned, so its stage is square. */
function aspectRatioOf(geometry: DomainGeometry): number {
  const [width, height] = domainSize(geometry);
  return geometry.dimension === 2 ? limit(width / height) : 1;
}

/** From a domain's text, for the first paint, before a worker has read it. It need not check the text. */
function estimateAspectRatio(text: string, measurePath: (data: string) => DOMRect): number {
  const [, name = '', rest = ''] =
    /([a-z-]+)\s*(?:\((.*))?/is.exec(text.replace(/^\s*srid.*?;/is, '').toLowerCase()) ?? [];
  const numbers = lengthsIn(rest);
  if (name === 'path') {
    const { width, height } = measurePath(/\(\s*["']?([^"')]*)/.exec(text)?.[1] ?? '');
    return limit(width / height);
  }
  if (/^(multi)?polygon$/.test(name)) return limit(extent(numbers, 0) / extent(numbers, 1));
  const sides = { triangle: 3, hexagon: 6, 'regular-polygon': numbers[0] }[name];
  if (sides) {
    const angles = Array.from(
      { length: Math.min(sides, 360) },
      (_, i) => ((2 * i + 1) * Math.PI) / Math.min(sides, 360),
    );
    const corners = angles.flatMap((angle) => [Math.sin(angle), Math.cos(angle)]);
    return limit(extent(corners, 0) / extent(corners, 1));
  }
  return /^(rectangle|ellipse|periodic)$/.test(name) && numbers.length === 2 ? limit(numbers[0] / numbers[1]) : 1;
}

/** In the first unit that the text names. */
function lengthsIn(text: string): number[] {
  const quantities = (text.match(QUANTITY) ?? []).flatMap((each) => parseQuantity(each) ?? []);
  const target = quantities.find(({ unit }) => unit)?.unit;
  return quantities.map(({ value, unit }) => (unit && target ? convertLength(value, unit, target) : value));
}

function extent(coordinates: number[], axis: number): number {
  let [min, max] = [Infinity, -Infinity];
  for (let i = axis; i < coordinates.length; i += 2)
    [min, max] = [Math.min(min, coordinates[i]), Math.max(max, coordinates[i])];
  return max - min;
}

function limit(ratio: number): number {
  return ratio > 0 ? clamp(ratio, MIN_RATIO, MAX_RATIO) : 1;
}
