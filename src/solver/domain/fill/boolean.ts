// Boolean operations on outlines: rings that do not cross and have their region on the left, as `fillRings` returns.
import type { CurveRing } from '../curves/curve.js';
import type { WindingNumbers } from './edges.js';
import { fillRings, totalWinding } from './fill.js';

export const GROUP_SIZE = 16;

export function unite(outlines: CurveRing[][]): CurveRing[] {
  return outlines.length === 1 ? outlines[0] : fillRings(outlines.flat(), (windings) => totalWinding(windings) > 0);
}

/** A cascaded union. If consecutive outlines adjoin or overlap, most curves are removed at the lower levels. */
export function uniteInGroups(outlines: CurveRing[][]): CurveRing[] {
  return outlines.length <= GROUP_SIZE ? unite(outlines) : uniteInGroups(chunks(outlines, GROUP_SIZE).map(unite));
}

export function intersectOutlines(first: CurveRing[], second: CurveRing[]): CurveRing[] {
  return fillRings([...first, ...second], (windings) => totalWinding(windings) > 1);
}

/** A function from the winding numbers of `outlines.flat()` at a point to the indices of the outlines that cover it. */
export function coveringOutlines(outlines: CurveRing[][]): (windings: WindingNumbers) => number[] {
  const owners = outlines.flatMap((rings, outline) => rings.map(() => outline));
  return (windings) => {
    const totals = new Map<number, number>();
    for (const [ring, turns] of windings) totals.set(owners[ring], (totals.get(owners[ring]) ?? 0) + turns);
    return [...totals.keys()].filter((outline) => totals.get(outline) !== 0);
  };
}

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
