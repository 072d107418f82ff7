// Computes the outline of the region that some rings fill, from their arrangement: the planar graph into which they
// divide each other. Arcs and cubics are never flattened.
//   1. Split the rings into monotone curves (monotone.ts).
//   2. Find the vertices: the points at which curves meet (vertices.ts).
//   3. Split the rings into chains between vertices (chains.ts).
//   4. Merge coincident chains into edges, and find the winding numbers on both sides of each (edges.ts).
//   5. Keep the edges with the region on exactly one side, and link them into rings (link.ts).
//   6. Merge consecutive parts of the same line, arc or cubic (merge.ts).
import { invalidDomain } from '../../core/messages.js';
import { longestSide, roundoffIn } from '../../geometry/box2.js';
import type { CurveRing } from '../curves/curve.js';
import { boxOf, countCurves, signedArea } from '../curves/ring.js';
import { checkCornerCount, checkMagnitude } from '../limits.js';
import { FillBudget } from './budget.js';
import { splitIntoChains } from './chains.js';
import { findDegenerateCrossing, type RefuseCrossing } from './crossing.js';
import { findEdges, type ArrangementEdge, type WindingNumbers } from './edges.js';
import { linkChains, reverseChain } from './link.js';
import { mergeJoints } from './merge.js';
import { MonotoneCurves } from './monotone.js';
import { findVertices } from './vertices.js';

/** Whether a point with these winding numbers is in the region. */
export type FillRule = (windings: WindingNumbers) => boolean;

interface Arrangement {
  edges: ArrangementEdge[];
  size: number;
  roundoff: number;
  tolerance: number;
}

/**
 * Curves touch if they are closer than this fraction of the outline's size. Detail of about that size can make the
 * arrangement inconsistent; the next tolerance is then tried.
 */
const TOLERANCES = [1e-10, 3e-12, 1e-8, 1e-6];
/** Merging curves moves them by at most this fraction of the size. */
const MERGE_TOLERANCE = 1e-13;

export const evenOdd: FillRule = (windings) => totalWinding(windings) % 2 !== 0;
export const nonZero: FillRule = (windings) => totalWinding(windings) !== 0;

/**
 * The boundary of the region that the rule fills, as rings that do not cross and have the region on their left.
 * With `refuse`, the given rings may touch but not cross.
 */
export function fillRings(rings: readonly CurveRing[], rule: FillRule, refuse?: RefuseCrossing): CurveRing[] {
  return fillArrangement(rings, () => rule, refuse);
}

/** The same for a rule that depends on the whole arrangement. */
export function fillArrangement(
  rings: readonly CurveRing[],
  ruleFor: (edges: ArrangementEdge[]) => FillRule,
  refuse?: RefuseCrossing,
): CurveRing[] {
  for (const { edges, size, roundoff, tolerance } of arrangements(rings, refuse)) {
    const rule = ruleFor(edges);
    const boundaries = edges.flatMap(({ chain, left, right }) => {
      if (rule(left) === rule(right)) return [];
      return rule(left) ? chain : reverseChain(chain);
    });
    const outline = linkChains(boundaries)?.map((ring) => mergeJoints(ring, MERGE_TOLERANCE * size + roundoff));
    if (outline) return outline.filter((ring) => Math.abs(signedArea(ring)) > tolerance ** 2);
  }
  throw invalidDomain('The outline has curves too close together to tell which side is inside. Simplify it.');
}

export function edgesOf(rings: readonly CurveRing[]): ArrangementEdge[] {
  const [{ edges }] = arrangements(rings);
  return edges;
}

export function requireArea(outline: CurveRing[]): CurveRing[] {
  if (outline.length > 0) return outline;
  throw invalidDomain(
    'The domain has no area: its corners lie on one line, or its rings cancel. Give an outline that encloses something.',
  );
}

export function totalWinding(windings: WindingNumbers): number {
  let total = 0;
  for (const turns of windings.values()) total += turns;
  return total;
}

/** The arrangement at each of the tolerances in turn. */
function* arrangements(rings: readonly CurveRing[], refuse?: RefuseCrossing): Generator<Arrangement> {
  const count = countCurves(rings);
  checkCornerCount(count);
  const box = boxOf(rings);
  const size = longestSide(box);
  if (count === 0 || size === 0) return yield { edges: [], size: 0, roundoff: 0, tolerance: 0 };
  checkMagnitude(Math.max(...box.map(Math.abs), 1 / size));

  const budget = new FillBudget(count);
  const roundoff = 2 * roundoffIn(box);
  for (const fraction of TOLERANCES) {
    const tolerance = fraction * size + roundoff * Math.max(1, fraction / TOLERANCES[0]);
    const monotone = new MonotoneCurves(rings, tolerance);
    const vertices = findVertices(monotone, budget, refuse);
    const chains = splitIntoChains(monotone, vertices);
    const edges = findEdges(chains, monotone, budget);
    const crossing = refuse && vertices.length > 0 && findDegenerateCrossing(chains, edges, monotone);
    if (crossing) refuse(crossing);
    yield { edges, size, roundoff, tolerance };
  }
}
