import { measureShape } from '../../core/measure.js';
import type { Outline } from '../../core/shape.js';
import type { Breathe } from './breathe.js';
import { findCrossings } from './geometry/crossings.js';
import { Edges } from './geometry/edges.js';
import type { Fence } from './geometry/fence.js';
import { locator, logRatio, measureCells, type Loop } from './geometry/loop.js';
import { toOutlines } from './geometry/outline.js';
import { holesForIslands } from './pieces.js';
import { findContacts, retreat } from './round/contacts.js';

const MAX_RETREATS = 8;
/** A retreat goes this share further than the overlap, because gaps are linear only to first order. */
const OVERSHOOT = 1.02;
/** The outlines must measure what the loops do, to this much. */
const AGREEMENT = 1e-8;

/**
 * The one gate to an answer. Draws the loops of k cells back from what they overlap by less than `reach`, opens holes
 * for islands that they cover, and gives their outlines only if it has shown that these lie in the domain and apart.
 */
export async function admit(
  loops: Loop[],
  k: number,
  fence: Fence,
  reach: number[],
  breathe: Breathe,
): Promise<Outline[] | undefined> {
  const { shore, period } = fence;
  let edges = new Edges(loops, period);
  for (let retreats = 0; retreats < MAX_RETREATS; retreats++) {
    const moves = retreat(await findContacts(edges, fence, reach, breathe), new Float64Array(edges.count));
    if (moves.every((move) => move === 0)) break;
    edges = new Edges(edges.moved(moves.map((move) => move && OVERSHOOT * move - fence.clearance)), period);
  }
  const holes = holesForIslands(edges.loops, fence);
  if (holes.length > 0)
    edges = new Edges(
      [...edges.loops, ...holes].sort((a, b) => a.cell - b.cell),
      period,
    );
  if (!edges.length.every((length) => length > 0)) return;
  if ((await findCrossings(edges, shore, breathe)).length + (await findCrossings(edges, edges, breathe)).length > 0)
    return;
  const outlines = toOutlines(edges.loops, period);
  if (outlines.filter(({ pieces }) => pieces.length > 0).length < k) return;
  return (!period || measureAlike(outlines, edges)) && lieApart(outlines, fence) ? outlines : undefined;
}

/** Whether cutting cells open on a torus has left their measures as they were. */
function measureAlike(outlines: Outline[], { loops, period }: Edges): boolean {
  return measureCells(loops, period).every((size, cell) => {
    const { perimeter, measure } = measureShape(outlines[cell]);
    return Math.abs(logRatio({ perimeter, area: measure }, 1) - logRatio(size, 1)) < AGREEMENT;
  });
}

/** Where no rings cross, one vertex of each tells on which side of the others it lies. */
function lieApart(outlines: Outline[], { region, shore, period }: Fence): boolean {
  const pieces = outlines.flatMap((outline) => outline.pieces);
  const rings = [...pieces.flat(), ...shore.loops.map((loop) => loop.points)];
  return pieces.every((piece) => {
    const locate = locator(piece, period);
    const holdsRing = rings.some((ring) => !piece.includes(ring) && locate(ring[0], ring[1]));
    return !holdsRing && region.signedDistance(piece[0][0], piece[0][1], 0) > 0;
  });
}
