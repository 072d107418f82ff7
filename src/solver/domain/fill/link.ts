import { findRoot } from '../curves/calculus.js';
import type { Curve, CurveRing } from '../curves/curve.js';
import { concatenate, reverseCurves } from '../curves/ring.js';
import { type CurveChain, NO_VERTEX } from './chains.js';

/** A chain that has the region on its left. */
export type BoundaryChain = Omit<CurveChain, 'curveIndex'>;

interface Incidence {
  boundary: BoundaryChain;
  outgoing: boolean;
  /** The chain's curve at the vertex, directed away from it. */
  curve: Curve;
}

export function reverseChain({ curves, from, to }: BoundaryChain): BoundaryChain {
  return { curves: reverseCurves(curves), from: to, to: from };
}

/**
 * Links boundary chains into rings. At a vertex, each incoming chain takes the sharpest left turn, so that parts of the
 * region which only touch get separate rings. Returns `undefined` if incoming and outgoing chains do not alternate.
 *
 *   a ╲###╱ b        The region is #.
 *      ╲#╱           a comes in, and is followed by b.
 *       ●            d comes in, and is followed by c.
 *      ╱#╲
 *   c ╱###╲ d
 */
export function linkChains(boundaries: BoundaryChain[]): CurveRing[] | undefined {
  const incidencesAt = new Map<number, Incidence[]>();
  const attach = (vertex: number, incidence: Incidence) =>
    incidencesAt.get(vertex)?.push(incidence) ?? incidencesAt.set(vertex, [incidence]);
  const successors = new Map<BoundaryChain, BoundaryChain>();
  for (const boundary of boundaries) {
    const { curves, from, to } = boundary;
    if (from === NO_VERTEX) {
      successors.set(boundary, boundary);
    } else {
      attach(from, { boundary, outgoing: true, curve: curves[0] });
      attach(to, { boundary, outgoing: false, curve: curves[curves.length - 1].slice(1, 0) });
    }
  }
  for (const unsorted of incidencesAt.values()) {
    const incidences = unsorted.length > 2 ? clockwise(unsorted) : unsorted;
    for (const [i, { boundary, outgoing }] of incidences.entries()) {
      const following = incidences[(i + 1) % incidences.length];
      if (following.outgoing === outgoing) return undefined;
      if (!outgoing) successors.set(boundary, following.boundary);
    }
  }

  const rings: CurveRing[] = [];
  for (const start of boundaries) {
    const runs: Curve[][] = [];
    for (let boundary = start, next; (next = successors.get(boundary)); boundary = next) {
      successors.delete(boundary);
      runs.push(boundary.curves);
    }
    if (runs.length > 0) rings.push(concatenate(runs));
  }
  return rings;
}

/** Sorts by where the curves cross one circle about the vertex, which also separates those with a common tangent. */
export function clockwise<T extends { curve: Curve }>(incidences: T[]): T[] {
  const distanceAt = (curve: Curve, t: number): number => {
    const [x, y] = curve.pointAt(t);
    return Math.hypot(x - curve.x0, y - curve.y0);
  };
  const radius = incidences.reduce((least, { curve }) => Math.min(least, distanceAt(curve, 1) / 2), Infinity);
  const beyond = (curve: Curve, t: number): number => distanceAt(curve, t) - radius;
  const angle = (curve: Curve): number => {
    const [x, y] = curve.pointAt(findRoot(curve, beyond, 0, -radius, 1, beyond(curve, 1)));
    return Math.atan2(y - curve.y0, x - curve.x0);
  };
  return incidences
    .map((incidence) => ({ incidence, angle: angle(incidence.curve) }))
    .sort((a, b) => b.angle - a.angle)
    .map(({ incidence }) => incidence);
}
