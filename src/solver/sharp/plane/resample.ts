import { Edges } from './edges.js';
import type { Fence } from './fence.js';
import { measureLoop, type Loop } from './loop.js';
import { pinToCorners } from './pins.js';

/** How finely one cell is drawn. */
export interface Fineness {
  /** The radius A / αP of its free arcs. */
  radius: number;
  /** The angle that one edge of a free arc spans. */
  angle: number;
}

/** The spacing changes by at most this much for each unit of length. */
const GRADING = 0.35;
const FEWEST_VERTICES = 8;

/**
 * Draws a loop afresh along a smooth curve through its vertices, with one on each sharp corner that it touches.
 * An edge of length h and curvature κ, against a wall or a neighbour, adds about h³|κ| max(2/r − |κ|, |κ|) / 24 to
 * P − A/r. The spacing makes that the same for all edges.
 */
export function resample(loop: Loop, fineness: Fineness, fence: Fence): Loop {
  const { pinned, pins } = pinToCorners(loop, fineness, fence);
  const edges = new Edges([pinned], null);
  const { count, next, length, previous } = edges;
  const curvatures = length.map((own, i) => (pins.has(i) ? NaN : (2 * edges.turn(i)) / (own + length[previous[i]])));
  const spacings = chooseSpacings(edges, curvatures, fineness);
  // Along an edge the spacing is linear, so the number of new edges that fit is ∫ds / (spacing + slope × s).
  const slopes = spacings.map((spacing, i) => (spacings[next[i]] - spacing) / length[i] || Number.EPSILON);
  const fits = slopes.map((slope, i) => Math.log1p((slope * length[i]) / spacings[i]) / slope);

  const points: number[] = [];
  const stops = pins.size > 0 ? [...pins] : [0];
  stops.forEach((from, stop) => {
    const to = stops[stop + 1] ?? stops[0] + count;
    let total = 0;
    for (let at = from; at < to; at++) total += fits[at % count];
    const stride = total / Math.max(1, Math.round(total));
    let ahead = 0;
    for (let at = from, left = Math.round(total / stride); left > 0; at++) {
      const i = at % count;
      const bend = gentler(curvatures[i], curvatures[next[i]]);
      const [lapX, lapY] = at < count ? [0, 0] : loop.lap;
      for (; ahead < fits[i] && left > 0; ahead += stride, left--) {
        const along = (spacings[i] * Math.expm1(slopes[i] * ahead)) / slopes[i] / length[i];
        const out = (bend * length[i] * along * (1 - along)) / 2;
        points.push(
          edges.x[i] + lapX + along * edges.ex[i] + out * edges.ey[i],
          edges.y[i] + lapY + along * edges.ey[i] - out * edges.ex[i],
        );
      }
      ahead -= fits[i];
    }
  });
  return { ...loop, points: Float64Array.from(points) };
}

/** The wanted length of edges at each vertex. The curvature is NaN at a pin. */
function chooseSpacings(edges: Edges, curvatures: Float64Array, { radius, angle }: Fineness): Float64Array {
  const { count, next, previous, length } = edges;
  const free = radius * angle;
  const widest = (measureLoop(edges.loops[0]).perimeter * Math.sqrt(angle)) / FEWEST_VERTICES / 0.75;
  const narrowest = free * Math.min(0.7, 3 * angle);
  const spacings = curvatures.map((curvature) => {
    const relative = Number.isNaN(curvature) ? 1 : Math.abs(curvature) * radius;
    return Math.min(widest, Math.max(narrowest, free / Math.cbrt(relative * Math.max(2 - relative, relative))));
  });
  for (let at = 0; at < 2 * count; at++) {
    const i = at % count;
    const j = count - 1 - i;
    spacings[i] = Math.min(spacings[i], spacings[previous[i]] + GRADING * length[previous[i]]);
    spacings[j] = Math.min(spacings[j], spacings[next[j]] + GRADING * length[j]);
  }
  return spacings;
}

/** The curvature to give an edge: the lesser of those at its ends, so that a straight stretch stays straight. */
function gentler(a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return 0;
  if (a * b <= 0) return 0;
  return Math.abs(a) < Math.abs(b) ? a : b;
}
