import type { Ring } from './curves/curve.js';
import { parsePath } from './curves/parse-path.js';
import { evenOdd, fillRings, requireArea } from './fill/fill.js';

/** The outline of SVG path data, filled even-odd. */
export function pathOutline(data: string): Ring[] {
  const rings = parsePath(data).map((subpath) => subpath.ring);
  return requireArea(fillRings(rings, evenOdd));
}
