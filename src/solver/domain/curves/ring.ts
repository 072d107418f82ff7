import type { Wall } from '../../core/region.js';
import { extendBox, type Box, type Curve, type Ring } from './curve.js';

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: readonly Curve[]): number {
  const { x0: x, y0: y } = ring[0];
  let area = 0;
  for (const { x0, y0, x1, y1, bulge } of ring) area += ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / 2 + bulge;
  return area;
}

export function reverseCurves(curves: readonly Curve[]): Curve[] {
  return curves.map((curve) => curve.slice(1, 0)).reverse();
}

/** The bounding box of rings, or of open chains. */
export function boxOf(rings: readonly (readonly Curve[])[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    if (ring.length > 0) extendBox(box, ring[0].x0, ring[0].y0);
    for (const curve of ring) {
      extendBox(box, curve.x1, curve.y1);
      if (curve.kind !== 'line') for (const t of curve.extremes()) extendBox(box, ...curve.pointAt(t));
    }
  }
  return box;
}

export function longestSide([minX, minY, maxX, maxY]: Box): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** How far a point of the box can shift when its coordinates are rounded. */
export function roundoffIn(box: Box): number {
  return Number.EPSILON * Math.max(...box.map(Math.abs));
}

/** The angle through which the way turns left where one curve leads into the next, from −π to π. */
export function turnBetween(before: Wall, after: Wall): number {
  const [[ax, ay], [bx, by]] = [before.velocityAt(1), after.velocityAt(0)];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

export function pathData(rings: readonly Ring[]): string {
  return rings.map((ring) => `M${ring[0].x0} ${ring[0].y0}${ring.map((curve) => curve.commands()).join('')}Z`).join('');
}

export function countCurves(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + ring.length, 0);
}

/** The runs, one after another. `flat` is many times slower than `slice` on one long run. */
export function concatenate(runs: readonly Curve[][]): Curve[] {
  return runs.length === 1 ? runs[0].slice() : runs.flat();
}
