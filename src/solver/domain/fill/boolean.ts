// Set operations on outlines: rings that do not cross and have their region on the left, as `fillRings` gives them.
import type { Ring } from '../curves/curve.js';
import { fillRings, totalWinding } from './fill.js';

export function unite(outlines: Ring[][]): Ring[] {
  return outlines.length === 1 ? outlines[0] : fillRings(outlines.flat(), (windings) => totalWinding(windings) > 0);
}

export function overlap(first: Ring[], second: Ring[]): Ring[] {
  return fillRings([...first, ...second], (windings) => totalWinding(windings) > 1);
}
