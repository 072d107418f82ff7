import { encloses } from '../../solver/geometry/polygon.js';
import type { CellShapes, DomainGeometry2D } from '../scene.js';
import { imageShifts } from './periodic.js';

/** The index of the cell that contains a point, given in domain coordinates. */
export function hitTest(shapes: CellShapes, geometry: DomainGeometry2D, [x, y]: number[]): number | undefined {
  if ([x, y].some((value, axis) => value < geometry.min[axis] || value > geometry.max[axis])) return undefined;
  const index = shapes.centres.findIndex((centre, i) => {
    const rings = shapes.cells?.[i]?.outline?.flat().map((ring) => ring.flat());
    return imageShifts(shapes, i, geometry).some(([dx, dy]) =>
      rings ? encloses(rings, x - dx, y - dy) : Math.hypot(x - dx - centre[0], y - dy - centre[1]) <= shapes.radii[i],
    );
  });
  return index < 0 ? undefined : index;
}
