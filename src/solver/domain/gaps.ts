import type { Vec2 } from '../geometry/vector.js';
import type { CurveRing } from './curves/curve.js';
import { normaliseRings } from './plane/normalise.js';

/** A gap is thin if it is narrower than this fraction of the square root of the domain's area. */
const THIN_GAP = 2e-4;
/** The spacing of the samples, in widths of a thin gap. The tip of an ordinary notch holds no two of them. */
const MIN_SPACING = 10;
const MAX_SAMPLES = 20_000;

/** A point of a polygonal outline beside a long, thin gap: there, a short step outward leads into the domain again. */
export function findThinGap(outline: CurveRing[]): Vec2 | undefined {
  const { region, offset, scale } = normaliseRings(outline);
  const width = THIN_GAP * scale * Math.sqrt(region.measure);
  const spacing = Math.max(MIN_SPACING * width, (scale * region.wallMeasure) / MAX_SAMPLES);
  const isInside = (x: number, y: number): boolean =>
    region.signedDistance((x - offset[0]) / scale, (y - offset[1]) / scale, 0) > 0;
  for (const ring of outline) {
    let [along, wasGap] = [spacing / 2, false];
    for (const side of ring) {
      const { x0, y0, x1, y1, length } = side;
      for (; along < length; along += spacing) {
        const [x, y] = side.pointAt(along / length);
        const isGap = isInside(x + (width * (y1 - y0)) / length, y - (width * (x1 - x0)) / length);
        if (isGap && wasGap) return [x, y];
        wasGap = isGap;
      }
      along -= length;
    }
  }
  return undefined;
}
