import type { Ring } from '../../domain/curves/curve.js';
import type { Windings } from '../../domain/fill/edges.js';

/** Gives the indices of the shapes that cover a point, from the windings of `shapes.flat()` about it. */
export function shapesAt(shapes: Ring[][]): (windings: Windings) => number[] {
  const owners = shapes.flatMap((rings, shape) => rings.map(() => shape));
  return (windings) => {
    const totals = new Map<number, number>();
    for (const [ring, turns] of windings) totals.set(owners[ring], (totals.get(owners[ring]) ?? 0) + turns);
    return [...totals.keys()].filter((shape) => totals.get(shape) !== 0);
  };
}
