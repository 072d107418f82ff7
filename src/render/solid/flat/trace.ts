import { contours } from 'd3-contour';

/** How far a traced outline may stray, in pixels: enough to straighten their steps. */
const TOLERANCE = 0.8;

/** SVG path data for the pixels whose value is `level` or more. The first pixel's corner is at `left`, `top`. */
export function trace(values: number[], width: number, level: number, left = 0, top = 0): string {
  const region = contours()
    .size([width, values.length / width])
    .contour(values, level);
  let path = '';
  for (const ring of region.coordinates.flat()) {
    const corners = straightened(ring, 0, ring.length - 1);
    if (corners.length < 3) continue;
    // Halves of a pixel, each counted from the last corner, keep the text short.
    const points = corners.map(([x, y]) => [Math.round(2 * (left + x)) / 2, Math.round(2 * (top + y)) / 2]);
    const steps = points.slice(1).map(([x, y], i) => `${x - points[i][0]} ${y - points[i][1]}`);
    path += `M${points[0].join(' ')}l${steps.join(' ')}z`;
  }
  return path.replaceAll(' -', '-').replace(/\b0\./g, '.');
}

/** The corners from `first` up to `last` that matter, by the rule of Ramer, Douglas and Peucker. */
function straightened(ring: number[][], first: number, last: number): number[][] {
  const [x, y] = ring[first];
  const chordX = ring[last][0] - x;
  const chordY = ring[last][1] - y;
  const chordSquared = chordX ** 2 + chordY ** 2 || 1;
  let furthest = first;
  let largestSquared = TOLERANCE ** 2;
  for (let i = first + 1; i < last; i++) {
    const dx = ring[i][0] - x;
    const dy = ring[i][1] - y;
    const along = Math.min(Math.max((dx * chordX + dy * chordY) / chordSquared, 0), 1);
    const squared = (dx - along * chordX) ** 2 + (dy - along * chordY) ** 2;
    if (squared > largestSquared) [furthest, largestSquared] = [i, squared];
  }
  if (furthest === first) return [ring[first]];
  return [...straightened(ring, first, furthest), ...straightened(ring, furthest, last)];
}
