// Every result passes through `restoreFeasibility`, so the upper bound rests on this file.
import { measureShape } from '../../core/measure.js';
import { logRatio } from '../../core/objective.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { Outline } from '../../core/shape.js';
import { LoopEdges } from '../../geometry/loop-edges.js';
import { groupByCell, pointLocator, type CellLoop } from '../../geometry/loops.js';
import type { InnerBoundary } from './boundary.js';
import { logRatios, toOutlines } from './cells.js';
import { findCrossings } from './crossings.js';
import { MAX_RESTORATION_PASSES, OVER_RELAXATION } from './parameters.js';
import { holesAroundObstacles } from './pieces.js';
import { findOverlaps, separatingDisplacements } from './step/contacts.js';

/** Cutting a cell open on a torus may change its log ratio by this much. */
const CUT_ROUNDOFF = 1e-8;

/**
 * Pulls the loops back from overlaps shallower than `maxOverlaps`, which has an entry for each cell, and opens holes
 * round covered obstacles. Gives their outlines only if these are verified to lie in the domain and apart.
 */
export async function restoreFeasibility(
  loops: CellLoop[],
  maxOverlaps: number[],
  boundary: InnerBoundary,
  scheduler: Scheduler,
): Promise<Outline[] | undefined> {
  const { period, clearance } = boundary;
  let edges = new LoopEdges(loops, period);
  for (let pass = 0; pass < MAX_RESTORATION_PASSES; pass++) {
    const contacts = await findOverlaps(edges, boundary, maxOverlaps, scheduler);
    const displacements = separatingDisplacements(contacts, new Float64Array(edges.count));
    if (displacements.every((u) => u === 0)) break;
    edges = new LoopEdges(edges.displaced(displacements.map((u) => u && OVER_RELAXATION * u - clearance)), period);
  }
  const holes = holesAroundObstacles(edges.loops, boundary);
  if (holes.length > 0) edges = new LoopEdges(groupByCell([...edges.loops, ...holes]).flat(), period);
  return verifiedOutlines(edges, maxOverlaps.length, boundary, scheduler);
}

async function verifiedOutlines(
  edges: LoopEdges,
  k: number,
  boundary: InnerBoundary,
  scheduler: Scheduler,
): Promise<Outline[] | undefined> {
  if (!edges.length.every((length) => length > 0)) return;
  for (const others of [boundary.fullWalls, edges]) {
    if ((await findCrossings(edges, others, scheduler)).length > 0) return;
  }
  const outlines = toOutlines(edges.loops, edges.period);
  if (outlines.length < k || (edges.period && !cutsPreserveRatios(outlines, edges))) return;
  return areDisjointAndInside(outlines, boundary) ? outlines : undefined;
}

function cutsPreserveRatios(outlines: Outline[], { loops, period }: LoopEdges): boolean {
  return logRatios(loops, period, 1).every((uncut, cell) => {
    const { perimeter, measure } = measureShape(outlines[cell]);
    return Math.abs(logRatio(perimeter, measure, 1) - uncut) < CUT_ROUNDOFF;
  });
}

/** Since no rings cross, one vertex of each tells on which side of the others it lies. */
function areDisjointAndInside(outlines: Outline[], { region, fullWalls, period }: InnerBoundary): boolean {
  const pieces = outlines.flatMap((outline) => outline.pieces);
  const rings = [...pieces.flat(), ...fullWalls.loops.map((loop) => loop.points)];
  return pieces.every((piece) => {
    const locate = pointLocator(piece, period);
    const coversRing = rings.some((ring) => !piece.includes(ring) && locate(ring[0], ring[1]));
    return !coversRing && region.signedDistance(piece[0][0], piece[0][1], 0) > 0;
  });
}
