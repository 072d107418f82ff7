// A cell in a periodic box is drawn once for each of its images that overlaps the box, and clipped to the box.
import { emptyBox, extendBox, type Box2 } from '../../solver/geometry/box2.js';
import { domainPeriod, type CellShapes, type DomainGeometry2D } from '../scene.js';

/** Points closer than this fraction of the box's side coincide. */
const TOLERANCE = 1e-7;

/** The translations of the cell's images that overlap the box. In a domain with walls, only the zero translation. */
export function imageShifts(shapes: CellShapes, index: number, geometry: DomainGeometry2D): number[][] {
  const period = domainPeriod(geometry);
  if (!period) return [[0, 0]];
  const box = cellBounds(shapes, index);
  const [xs, ys] = period.map((side, axis) => {
    const first = Math.ceil((geometry.min[axis] - box[axis + 2]) / side + TOLERANCE);
    const last = Math.floor((geometry.max[axis] - box[axis]) / side - TOLERANCE);
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * side);
  });
  return xs.flatMap((x) => ys.map((y) => [x, y]));
}

/** The cell's axis-aligned bounding box. */
export function cellBounds({ centres, radii, cells }: CellShapes, index: number): Box2 {
  const outline = cells?.[index]?.outline;
  if (!outline) {
    const [[x, y], radius] = [centres[index], radii[index]];
    return [x - radius, y - radius, x + radius, y + radius];
  }
  const box = emptyBox();
  for (const [outerRing] of outline) for (const point of outerRing) extendBox(box, point[0], point[1]);
  return box;
}

/** Whether a cell spans a whole period along some axis, and so may wrap round the torus. */
export function spansPeriod(shapes: CellShapes, index: number, period: readonly number[]): boolean {
  const box = cellBounds(shapes, index);
  return period.some((side, axis) => box[axis + 2] - box[axis] > side * (1 - TOLERANCE));
}

/**
 * The polylines that really bound a cell. A cell that wraps round the torus is stored as a polygon, cut open along a
 * seam. An edge is on the seam if the polygon also has its reverse, a whole number of periods away.
 *
 *        ┌─────◀─────┐              ──────◀──────
 *   seam ▼           ▲ seam    ⇒
 *        └─────▶─────┘              ──────▶──────
 */
export function removeSeams(rings: number[][][], period: readonly number[]): number[][][] {
  const steps = Math.round(1 / TOLERANCE);
  const keyOf = (point: number[]): string =>
    period.map((side, axis) => ((Math.round((point[axis] / side) * steps) % steps) + steps) % steps).join();
  const keys = rings.map((ring) => ring.map(keyOf));
  const edgeVectors = new Map<string, number[][]>();
  rings.forEach((ring, r) => {
    for (let i = 1; i < ring.length; i++) {
      const key = `${keys[r][i - 1]} ${keys[r][i]}`;
      const vector = [ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]];
      edgeVectors.set(key, [...(edgeVectors.get(key) ?? []), vector]);
    }
  });
  return rings.flatMap((ring, r) => {
    const polylines = [[ring[0]]];
    for (let i = 1; i < ring.length; i++) {
      // Both ends of an edge one period long have the same key, so the directions must be compared too.
      const isReverse = (vector: number[]): boolean =>
        period.every((side, axis) => Math.abs(vector[axis] + ring[i][axis] - ring[i - 1][axis]) < TOLERANCE * side);
      if (edgeVectors.get(`${keys[r][i]} ${keys[r][i - 1]}`)?.some(isReverse)) polylines.push([]);
      polylines[polylines.length - 1].push(ring[i]);
    }
    return polylines.filter((polyline) => polyline.length > 1);
  });
}
