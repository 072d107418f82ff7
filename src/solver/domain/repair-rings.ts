// Repairs rings that cross slightly, as digitising and rounding leave them. Each ring counts +1 inside it if it is an
// outer ring, and −1 if it is a hole. In a valid polygon these sum to 0 or 1 everywhere; any other sum is a defect.
import { sum } from '../numerics/scalars.js';
import type { CurveRing } from './curves/curve.js';
import { polygonRing } from './curves/line.js';
import { signedArea } from './curves/ring.js';
import type { WindingNumbers } from './fill/edges.js';
import { edgesOf, evenOdd, fillRings } from './fill/fill.js';

/** Defects up to this fraction of the area are repaired. A larger one is usually a mistake in the order of corners. */
const MAX_DEFECT = 1e-3;

/** The outline of the region in which the sum is positive, or nothing if the defects are too large. */
export function repairCrossings(corners: number[][][]): CurveRing[] | undefined {
  const rings = corners.map(polygonRing);
  const isHole = findHoles(rings);
  const signs = rings.map((ring, i) => (ring.length > 0 && signedArea(ring) < 0 !== isHole[i] ? -1 : 1));
  const total = (windings: WindingNumbers): number => sum([...windings].map(([ring, turns]) => signs[ring] * turns));
  const outline = fillRings(rings, (windings) => total(windings) > 0);
  const defects = fillRings(rings, (windings) => total(windings) < 0 || total(windings) > 1);
  return sum(defects.map(signedArea)) < MAX_DEFECT * sum(outline.map(signedArea)) ? outline : undefined;
}

export function hasArea(rings: number[][][]): boolean {
  return fillRings(rings.filter((ring) => ring.length > 2).map(polygonRing), evenOdd).length > 0;
}

/** A ring is a hole if most of its length lies inside an odd number of others. */
function findHoles(rings: CurveRing[]): boolean[] {
  const votes = new Float64Array(rings.length);
  for (const { chain, left, right } of edgesOf(rings)) {
    const near = new Set([...left.keys(), ...right.keys()]);
    const owners = [...near].filter((ring) => left.get(ring) !== right.get(ring));
    // An edge that two rings share does not tell which lies in which.
    if (owners.length !== 1) continue;
    const length = sum(chain.curves.map((curve) => curve.length));
    votes[owners[0]] += near.size % 2 === 0 ? length : -length;
  }
  return Array.from(votes, (vote) => vote > 0);
}
