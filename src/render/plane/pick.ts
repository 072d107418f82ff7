import { encloses } from '../../solver/geometry/polygon.js';
import type { CellShapes, DomainGeometry2D } from '../scene.js';
import { shiftsOf } from './periodic.js';

/** The cell that holds a point of the domain, if one does. */
export function cellAt(layout: CellShapes, geometry: DomainGeometry2D, [x, y]: number[]): number | undefined {
  if ([x, y].some((value, axis) => value < geometry.min[axis] || value > geometry.max[axis])) return undefined;
  const index = layout.centres.findIndex((centre, i) =>
    shiftsOf(layout, i, geometry).some(([dx, dy]) => {
      const rings = layout.cells?.[i]?.outline?.flat().map((ring) => ring.flat());
      if (rings) return encloses(rings, x - dx, y - dy);
      return Math.hypot(x - dx - centre[0], y - dy - centre[1]) <= layout.radii[i];
    }),
  );
  return index < 0 ? undefined : index;
}
