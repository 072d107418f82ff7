import type { Ring } from '../curves/curve.js';
import { boxOf, longestSide, roundoffIn, signedArea } from '../curves/ring.js';
import { checkCornerCount, MAX_MAGNITUDE } from '../limits.js';
import { invalidDomain } from '../wording.js';
import { Budget } from './budget.js';
import { cutChains } from './chains.js';
import { findHiddenCrossing, type RefuseCrossing } from './crossing.js';
import { findEdges, type Windings } from './edges.js';
import { findJunctions } from './junctions.js';
import { type Border, linkBorders, reverseBorder } from './link.js';
import { mergeJoints } from './merge.js';
import { Pieces } from './pieces.js';

/** Says whether a point belongs to the domain. */
export type FillRule = (windings: Windings) => boolean;

/**
 * Curves closer than this share of the outline's size touch. Detail of just that size can be read in ways that
 * contradict each other; the next share is then tried.
 */
const TOLERANCES = [1e-10, 3e-12, 1e-8, 1e-6];
/** Merging curves moves them by no more than this share of the size. */
const MERGE_TOLERANCE = 1e-13;

export const evenOdd: FillRule = (windings) => [...windings.values()].reduce((sum, turns) => sum + turns, 0) % 2 !== 0;

/**
 * The boundary of the points that the rule fills, as rings that do not cross and have those points on their left.
 * The given rings are cut wherever they meet, and each stretch that has the domain on just one side is kept, so
 * arcs and cubics stay what they are. With `refuse`, rings may touch but not cross.
 */
export function fillRings(rings: readonly Ring[], rule: FillRule, refuse?: RefuseCrossing): Ring[] {
  const count = rings.reduce((sum, ring) => sum + ring.length, 0);
  checkCornerCount(count);
  const box = boxOf(rings);
  const size = longestSide(box);
  if (count === 0 || size === 0) return [];
  if (!(Math.max(...box.map(Math.abs), 1 / size) <= MAX_MAGNITUDE))
    throw invalidDomain(`The domain's size and coordinates must be within a factor ${MAX_MAGNITUDE} of 1. Scale it.`);

  const budget = new Budget(count);
  const roundoff = 2 * roundoffIn(box);
  for (const share of TOLERANCES) {
    const pieces = new Pieces(rings, share * size + roundoff * Math.max(1, share / TOLERANCES[0]));
    const outline = linkBorders(findBorders(pieces, rule, budget, refuse));
    if (!outline) continue;
    return outline
      .map((ring) => mergeJoints(ring, MERGE_TOLERANCE * size + roundoff))
      .filter((ring) => Math.abs(signedArea(ring)) > pieces.tolerance ** 2);
  }
  throw invalidDomain('The outline has curves too close together to tell which side is inside. Simplify it.');
}

export function requireArea(outline: Ring[]): Ring[] {
  if (outline.length > 0) return outline;
  throw invalidDomain(
    'The domain has no area: its corners lie on one line, or its rings cancel. Give an outline that encloses something.',
  );
}

function findBorders(pieces: Pieces, rule: FillRule, budget: Budget, refuse?: RefuseCrossing): Border[] {
  const junctions = findJunctions(pieces, budget, refuse);
  const chains = cutChains(pieces, junctions);
  const edges = findEdges(chains, pieces, budget);
  const crossing = refuse && junctions.length > 0 && findHiddenCrossing(chains, edges, pieces);
  if (crossing) refuse(crossing);
  return edges.flatMap(({ chain, left, right }) => {
    if (rule(left) === rule(right)) return [];
    return rule(left) ? chain : reverseBorder(chain);
  });
}
