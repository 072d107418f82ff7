import type { Outline } from '../shape.js';
import { findContacts, retreat } from './contacts.js';
import { Edges } from './edges.js';
import type { Breathe } from './breathe.js';
import type { Fence } from './fence.js';
import { groupByCell, locator, logRatio, measureCell, type Loop } from './loop.js';
import { measureShape } from '../measure.js';
import { toOutlines } from './outline.js';

const MOST_RETREATS = 8;
/** A retreat goes this share further than the overlap, because gaps are linear only to first order. */
const OVERSHOOT = 1.02;
/** The outlines must measure what the loops do, to this much. */
const AGREEMENT = 1e-8;

/**
 * The one gate to an answer. Draws the loops back from what they overlap by less than `reach`, and gives their
 * outlines only if it has shown that these lie in the domain and apart.
 */
export async function admit(
  loops: Loop[],
  k: number,
  fence: Fence,
  reach: number[],
  breathe: Breathe,
): Promise<Outline[] | undefined> {
  let edges = new Edges(loops, fence.period);
  for (let retreats = 0; retreats < MOST_RETREATS; retreats++) {
    const moves = retreat(await findContacts(edges, fence, reach, breathe), new Float64Array(edges.count));
    if (moves.every((move) => move === 0)) break;
    edges = new Edges(edges.moved(moves.map((move) => move && OVERSHOOT * move - fence.clearance)), fence.period);
  }
  await breathe();
  if (edges.length.some((length) => !(length > 0)) || crosses(edges, fence.walls) || crosses(edges, edges)) return;
  await breathe();
  const outlines = toOutlines(edges.loops, fence.period);
  return outlines.length === k && areWhole(outlines, edges) && lieApart(outlines, fence) ? outlines : undefined;
}

function crosses(edges: Edges, others: Edges): boolean {
  const { x, y, ex, ey, next } = edges;
  for (let i = 0; i < edges.count; i++) {
    const found = others.near(edges, i, 0);
    for (let at = 0; at < found.count; at++) {
      const j = found.edge[at];
      if (others === edges && (j <= i || j === next[i] || i === next[j])) continue;
      if (others.crossing(j, x[i] - found.shiftX[at], y[i] - found.shiftY[at], ex[i], ey[i]) >= 0) return true;
    }
  }
  return false;
}

/** Whether every cell has an area, and every loop has found its place in an outline. */
function areWhole(outlines: Outline[], { loops, period }: Edges): boolean {
  return Array.from(groupByCell(loops)).every((own, cell) => {
    if (!own || outlines[cell].pieces.length === 0) return false;
    const { perimeter, measure } = measureShape(outlines[cell]);
    return Math.abs(logRatio({ perimeter, area: measure }, 1) - logRatio(measureCell(own, period), 1)) < AGREEMENT;
  });
}

/** Where no rings cross, one vertex of each tells on which side of the others it lies. */
function lieApart(outlines: Outline[], { region, walls, period }: Fence): boolean {
  const pieces = outlines.flatMap((outline) => outline.pieces);
  const rings = [...pieces.flat(), ...walls.loops.map((loop) => loop.points)];
  return pieces.every((piece) => {
    const locate = locator(piece, period);
    const holdsRing = rings.some((ring) => !piece.includes(ring) && locate(ring[0], ring[1]));
    return !holdsRing && region.depth(piece[0][0], piece[0][1], 0) > 0;
  });
}
