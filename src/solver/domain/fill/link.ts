import { findRoot } from '../curves/calculus.js';
import type { Curve, Ring } from '../curves/curve.js';
import { concatenate, reverseCurves } from '../curves/ring.js';
import { type Chain, NO_JUNCTION } from './chains.js';

/** A chain that has the domain on its left. */
export type Border = Omit<Chain, 'piece'>;

interface Spoke {
  border: Border;
  leaves: boolean;
  /** The border's curve at the junction, running away from it. */
  curve: Curve;
}

export function reverseBorder({ curves, from, to }: Border): Border {
  return { curves: reverseCurves(curves), from: to, to: from };
}

/**
 * Joins borders into rings. Where several meet, each turns as far left as it can, so that parts of the domain which
 * only touch get rings of their own. Gives nothing if the borders do not arrive and leave in turn.
 */
export function linkBorders(borders: Border[]): Ring[] | undefined {
  const hubs = new Map<number, Spoke[]>();
  const attach = (junction: number, spoke: Spoke) => hubs.get(junction)?.push(spoke) ?? hubs.set(junction, [spoke]);
  const successors = new Map<Border, Border>();
  for (const border of borders) {
    const { curves, from, to } = border;
    if (from === NO_JUNCTION) {
      successors.set(border, border);
    } else {
      attach(from, { border, leaves: true, curve: curves[0] });
      attach(to, { border, leaves: false, curve: curves[curves.length - 1].slice(1, 0) });
    }
  }
  for (const hub of hubs.values()) {
    const spokes = hub.length > 2 ? clockwise(hub) : hub;
    for (const [i, { border, leaves }] of spokes.entries()) {
      const following = spokes[(i + 1) % spokes.length];
      if (following.leaves === leaves) return undefined;
      if (!leaves) successors.set(border, following.border);
    }
  }

  const rings: Ring[] = [];
  for (const start of borders) {
    const runs: Curve[][] = [];
    for (let border = start, next; (next = successors.get(border)); border = next) {
      successors.delete(border);
      runs.push(border.curves);
    }
    if (runs.length > 0) rings.push(concatenate(runs));
  }
  return rings;
}

/** Sorts spokes by where they cut one circle about the junction, which also parts those that leave along one tangent. */
function clockwise(spokes: Spoke[]): Spoke[] {
  const reach = (curve: Curve, t: number): number => {
    const [x, y] = curve.pointAt(t);
    return Math.hypot(x - curve.x0, y - curve.y0);
  };
  const radius = spokes.reduce((least, { curve }) => Math.min(least, reach(curve, 1) / 2), Infinity);
  const beyond = (curve: Curve, t: number): number => reach(curve, t) - radius;
  const angle = (curve: Curve): number => {
    const [x, y] = curve.pointAt(findRoot(curve, beyond, 0, -radius, 1, beyond(curve, 1)));
    return Math.atan2(y - curve.y0, x - curve.x0);
  };
  return spokes
    .map((spoke) => ({ spoke, angle: angle(spoke.curve) }))
    .sort((a, b) => b.angle - a.angle)
    .map(({ spoke }) => spoke);
}
