import { periodOf, type CellShapes, type DomainGeometry2D } from '../scene.js';

/** Shares of the box below which two places count as one. */
const SAME_PLACE = 1e-7;

/** The moves by whole periods that bring some of a cell into the box. Where the domain has walls, only no move. */
export function shiftsOf(layout: CellShapes, index: number, geometry: DomainGeometry2D): number[][] {
  const period = periodOf(geometry);
  if (!period) return [[0, 0]];
  const { min, max } = boundsOf(layout, index);
  const [across, along] = period.map((side, axis) => {
    const first = Math.ceil((geometry.min[axis] - max[axis]) / side + SAME_PLACE);
    const last = Math.floor((geometry.max[axis] - min[axis]) / side - SAME_PLACE);
    return Array.from({ length: last - first + 1 }, (_, turn) => (first + turn) * side);
  });
  return across.flatMap((x) => along.map((y) => [x, y]));
}

export function boundsOf({ centres, radii, cells }: CellShapes, index: number): { min: number[]; max: number[] } {
  const outline = cells?.[index]?.outline;
  if (!outline) {
    const [min, max] = [-1, 1].map((sign) => centres[index].map((middle) => middle + sign * radii[index]));
    return { min, max };
  }
  const min = [Infinity, Infinity];
  const max = [-Infinity, -Infinity];
  for (const [outer] of outline) {
    for (const point of outer) {
      for (let axis = 0; axis < 2; axis++) {
        min[axis] = Math.min(min[axis], point[axis]);
        max[axis] = Math.max(max[axis], point[axis]);
      }
    }
  }
  return { min, max };
}

/**
 * A cell's closed rings as the lines that are really its boundary. A cell that wraps right round the box comes cut
 * open, and its cut is the edges that the cell also has backwards, whole periods away.
 */
export function withoutCut(rings: number[][][], period: number[]): number[][][] {
  const steps = Math.round(1 / SAME_PLACE);
  const place = (point: number[]): string =>
    period.map((side, axis) => ((Math.round((point[axis] / side) * steps) % steps) + steps) % steps).join();
  const places = rings.map((ring) => ring.map(place));
  const edges = new Map<string, number[][]>();
  rings.forEach((ring, r) => {
    for (let i = 1; i < ring.length; i++) {
      const key = `${places[r][i - 1]} ${places[r][i]}`;
      edges.set(key, [...(edges.get(key) ?? []), [ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]]]);
    }
  });
  const lines = rings.flatMap((ring, r) => {
    const pieces = [[ring[0]]];
    for (let i = 1; i < ring.length; i++) {
      // An edge one period long joins a place to itself, so its way must be reversed as well as its ends.
      const undoes = (step: number[]): boolean =>
        period.every((side, axis) => Math.abs(step[axis] + ring[i][axis] - ring[i - 1][axis]) < SAME_PLACE * side);
      if (edges.get(`${places[r][i]} ${places[r][i - 1]}`)?.some(undoes)) pieces.push([]);
      pieces[pieces.length - 1].push(ring[i]);
    }
    return pieces;
  });
  return lines.filter((line) => line.length > 1);
}

/** Whether a cell is as wide as the box in some direction, and so may have a cut. */
export function spansBox(layout: CellShapes, index: number, period: number[]): boolean {
  const { min, max } = boundsOf(layout, index);
  return period.some((side, axis) => max[axis] - min[axis] > side * (1 - SAME_PLACE));
}
