import type { CurveRing } from './curves/curve.js';
import { parsePath, ringOf } from './curves/parse-path.js';
import { evenOdd, fillRings, requireArea } from './fill/fill.js';

/** The outline of SVG path data, filled even-odd. */
export function pathOutline(data: string): CurveRing[] {
  return requireArea(fillRings(parsePath(data).map(ringOf), evenOdd));
}
