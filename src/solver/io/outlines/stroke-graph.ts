// The planar graph into which open strokes and rings divide each other, as half-edges.
import { longestSide, roundoffIn } from '../../geometry/box2.js';
import type { Curve, CurveRing } from '../../domain/curves/curve.js';
import { boxOf, countCurves, reverseCurves, signedArea } from '../../domain/curves/ring.js';
import { FillBudget } from '../../domain/fill/budget.js';
import { NO_VERTEX, splitIntoChains } from '../../domain/fill/chains.js';
import { groupCoincident } from '../../domain/fill/edges.js';
import { clockwise, reverseChain, type BoundaryChain } from '../../domain/fill/link.js';
import { MonotoneCurves } from '../../domain/fill/monotone.js';
import { findVertices } from '../../domain/fill/vertices.js';

/** Curves meet if they are closer than this fraction of the drawing's size. */
const TOLERANCE = 1e-10;

/** Half-edges 2i and 2i + 1 are the two directions of edge i. */
export interface StrokeHalfEdge extends BoundaryChain {
  /** The indices of the strokes and the rings that run along it. The rings are numbered after the strokes. */
  sources: number[];
}

export interface StrokeGraph {
  /** The outer boundary of each biconnected component that has an area, clockwise. */
  boundaries: StrokeHalfEdge[][];
  /** One half of each edge that has different faces on its two sides. */
  separating: StrokeHalfEdge[];
}

/**
 * Walks round every face, with the face on the left, and splits each walk into simple cycles. The clockwise cycles are
 * the outer boundaries. So a hole stays a cycle of its own if it touches the outline at a point, or hangs on one line.
 */
export function strokeGraph(strokes: Curve[][], rings: CurveRing[]): StrokeGraph {
  // A stroke is given to the arrangement as a ring with no area: there and back.
  const { halfEdges, tolerance } = findHalfEdges([
    ...strokes.map((curves) => [...curves, ...reverseCurves(curves)]),
    ...rings,
  ]);
  const next = linkHalfEdges(halfEdges);
  const faceOf = new Int32Array(halfEdges.length).fill(-1);
  const boundaries: StrokeHalfEdge[][] = [];
  for (let first = 0; first < halfEdges.length; first++) {
    const walk: StrokeHalfEdge[] = [];
    for (let halfEdge = first; faceOf[halfEdge] < 0; halfEdge = next[halfEdge]) {
      faceOf[halfEdge] = first;
      walk.push(halfEdges[halfEdge]);
    }
    for (const cycle of simpleCycles(walk)) {
      const ring = cycle.flatMap(({ curves }) => curves);
      if (-signedArea(ring) > tolerance * longestSide(boxOf([ring]))) boundaries.push(cycle);
    }
  }
  return { boundaries, separating: halfEdges.filter((_, i) => i % 2 === 0 && faceOf[i] !== faceOf[i + 1]) };
}

function findHalfEdges(rings: CurveRing[]): { halfEdges: StrokeHalfEdge[]; tolerance: number } {
  const box = boxOf(rings);
  const tolerance = TOLERANCE * longestSide(box) + 2 * roundoffIn(box);
  const budget = new FillBudget(countCurves(rings));
  const monotone = new MonotoneCurves(rings, tolerance);
  if (monotone.curves.length === 0) return { halfEdges: [], tolerance };
  const chains = splitIntoChains(monotone, findVertices(monotone, budget)).filter(({ from }) => from !== NO_VERTEX);
  const halfEdges = groupCoincident(chains, tolerance, budget).flatMap((group) => {
    const sources = group.map(({ curveIndex }) => monotone.ringOf[curveIndex]);
    return [group[0], reverseChain(group[0])].map(({ curves, from, to }) => ({ curves, from, to, sources }));
  });
  return { halfEdges, tolerance };
}

/** For each half-edge, the one that follows it: the sharpest left turn at its end. */
function linkHalfEdges(halfEdges: StrokeHalfEdge[]): Int32Array {
  const outgoing: { halfEdge: number; curve: Curve }[][] = [];
  halfEdges.forEach(({ from, curves }, halfEdge) => (outgoing[from] ??= []).push({ halfEdge, curve: curves[0] }));
  const next = new Int32Array(halfEdges.length);
  outgoing.forEach((unsorted) => {
    const sorted = unsorted.length > 2 ? clockwise(unsorted) : unsorted;
    sorted.forEach(({ halfEdge }, i) => (next[halfEdge ^ 1] = sorted[(i + 1) % sorted.length].halfEdge));
  });
  return next;
}

/** Splits a closed walk wherever it returns to a vertex. */
function* simpleCycles(walk: StrokeHalfEdge[]): Generator<StrokeHalfEdge[]> {
  const path: StrokeHalfEdge[] = [];
  const positionOf = new Map<number, number>();
  for (const halfEdge of walk) {
    positionOf.set(halfEdge.from, path.push(halfEdge) - 1);
    const start = positionOf.get(halfEdge.to);
    if (start === undefined) continue;
    const cycle = path.splice(start);
    for (const { from } of cycle) positionOf.delete(from);
    yield cycle;
  }
}
