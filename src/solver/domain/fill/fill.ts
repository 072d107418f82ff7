import { invalidDomain } from '../../core/messages.js';
import type { Ring } from '../curves/curve.js';
import { boxOf, countCurves, longestSide, roundoffIn, signedArea } from '../curves/ring.js';
import { checkCornerCount, MAX_MAGNITUDE } from '../limits.js';
import { Budget } from './budget.js';
import { cutChains } from './chains.js';
import { findHiddenCrossing, type RefuseCrossing } from './crossing.js';
import { findEdges, type Edge, type Windings } from './edges.js';
import { findJunctions } from './junctions.js';
import { linkBorders, reverseBorder } from './link.js';
import { mergeJoints } from './merge.js';
import { Pieces } from './pieces.js';

/** Says whether a point belongs to the domain. */
export type FillRule = (windings: Windings) => boolean;

interface Arrangement {
  edges: Edge[];
  size: number;
  roundoff: number;
  tolerance: number;
}

/**
 * Curves closer than this share of the outline's size touch. Detail of just that size can be read in ways that
 * contradict each other; the next share is then tried.
 */
const TOLERANCES = [1e-10, 3e-12, 1e-8, 1e-6];
/** Merging curves moves them by no more than this share of the size. */
const MERGE_TOLERANCE = 1e-13;

export const evenOdd: FillRule = (windings) => totalWinding(windings) % 2 !== 0;
export const nonZero: FillRule = (windings) => totalWinding(windings) !== 0;

/**
 * The boundary of the points that the rule fills, as rings that do not cross and have those points on their left.
 * The given rings are cut wherever they meet, and each stretch that has the domain on just one side is kept, so
 * arcs and cubics stay what they are. With `refuse`, rings may touch but not cross.
 */
export function fillRings(rings: readonly Ring[], rule: FillRule, refuse?: RefuseCrossing): Ring[] {
  for (const { edges, size, roundoff, tolerance } of arrangements(rings, refuse)) {
    const borders = edges.flatMap(({ chain, left, right }) => {
      if (rule(left) === rule(right)) return [];
      return rule(left) ? chain : reverseBorder(chain);
    });
    const outline = linkBorders(borders)?.map((ring) => mergeJoints(ring, MERGE_TOLERANCE * size + roundoff));
    if (outline) return outline.filter((ring) => Math.abs(signedArea(ring)) > tolerance ** 2);
  }
  throw invalidDomain('The outline has curves too close together to tell which side is inside. Simplify it.');
}

/** The windings of each face into which the rings cut the plane, some more than once. */
export function facesOf(rings: readonly Ring[]): Windings[] {
  const [{ edges }] = arrangements(rings);
  return edges.flatMap(({ left, right }) => [left, right]);
}

export function requireArea(outline: Ring[]): Ring[] {
  if (outline.length > 0) return outline;
  throw invalidDomain(
    'The domain has no area: its corners lie on one line, or its rings cancel. Give an outline that encloses something.',
  );
}

export function totalWinding(windings: Windings): number {
  let total = 0;
  for (const turns of windings.values()) total += turns;
  return total;
}

/** The edges into which the rings cut each other, at one tolerance after another. */
function* arrangements(rings: readonly Ring[], refuse?: RefuseCrossing): Generator<Arrangement> {
  const count = countCurves(rings);
  checkCornerCount(count);
  const box = boxOf(rings);
  const size = longestSide(box);
  if (count === 0 || size === 0) return yield { edges: [], size: 0, roundoff: 0, tolerance: 0 };
  if (!(Math.max(...box.map(Math.abs), 1 / size) <= MAX_MAGNITUDE))
    throw invalidDomain(`The domain's size and coordinates must be within a factor ${MAX_MAGNITUDE} of 1. Scale it.`);

  const budget = new Budget(count);
  const roundoff = 2 * roundoffIn(box);
  for (const share of TOLERANCES) {
    const tolerance = share * size + roundoff * Math.max(1, share / TOLERANCES[0]);
    const pieces = new Pieces(rings, tolerance);
    const junctions = findJunctions(pieces, budget, refuse);
    const chains = cutChains(pieces, junctions);
    const edges = findEdges(chains, pieces, budget);
    const crossing = refuse && junctions.length > 0 && findHiddenCrossing(chains, edges, pieces);
    if (crossing) refuse(crossing);
    yield { edges, size, roundoff, tolerance };
  }
}
