import type { Layout, PlaneBackdrop } from '../scene.js';
import { shiftsOf } from './periodic.js';

/** The cell that holds a point of the domain, if one does. */
export function cellAt(layout: Layout, backdrop: PlaneBackdrop, [x, y]: number[]): number | undefined {
  if ([x, y].some((value, axis) => value < backdrop.min[axis] || value > backdrop.max[axis])) return undefined;
  const index = layout.centres.findIndex((centre, i) =>
    shiftsOf(layout, i, backdrop).some(([dx, dy]) => {
      const rings = layout.cells?.[i]?.outline?.flat();
      if (rings) return encloses(rings, x - dx, y - dy);
      return Math.hypot(x - dx - centre[0], y - dy - centre[1]) <= layout.radii[i];
    }),
  );
  return index < 0 ? undefined : index;
}

function encloses(rings: number[][][], x: number, y: number): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const from = ring[i - 1];
      const to = ring[i];
      if (from[1] > y === to[1] > y) continue;
      if (x < from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0])) inside = !inside;
    }
  }
  return inside;
}
