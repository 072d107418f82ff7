// The form in which cells are refined: directed polygons with their cell on the left.
import type { PlaneRegion } from '../../../core/region.js';
import { encloses } from '../../../geometry/polygon.js';
import type { Vec2 } from '../../../geometry/vector.js';

/** The sides of a periodic box, or null in a domain with walls. */
export type Period = Vec2 | null;

export interface Loop {
  cell: number;
  /** x, y, x, y…, not closed. */
  points: Float64Array;
  /** The loop closes at its first point plus this. Zero unless it runs right round a periodic box. */
  lap: Vec2;
}

export interface Size {
  perimeter: number;
  area: number;
}

export function periodOf({ periodic, size }: PlaneRegion): Period {
  return periodic ? [size[0], size[1]] : null;
}

export function closedLoop(cell: number, points: ArrayLike<number>): Loop {
  return { cell, points: Float64Array.from(points), lap: [0, 0] };
}

export function wraps({ lap }: Loop): boolean {
  return lap[0] !== 0 || lap[1] !== 0;
}

/** The whole number of periods nearest to (x, y). */
export function nearestShift(x: number, y: number, period: Period): Vec2 {
  return period ? [period[0] * Math.round(x / period[0]), period[1] * Math.round(y / period[1])] : [0, 0];
}

export function groupByCell(loops: Loop[]): Loop[][] {
  const cells: Loop[][] = [];
  for (const loop of loops) (cells[loop.cell] ??= []).push(loop);
  return cells;
}

/** The length, and the signed area ½∮(p − p₀) × dp + p₀ × lap. */
export function measureLoop({ points, lap }: Loop): Size {
  const [x0, y0] = points;
  let perimeter = 0;
  let area = x0 * lap[1] - y0 * lap[0];
  for (let i = 0; i < points.length; i += 2) {
    const last = i + 2 === points.length;
    const ex = (last ? x0 + lap[0] : points[i + 2]) - points[i];
    const ey = (last ? y0 + lap[1] : points[i + 3]) - points[i + 1];
    perimeter += Math.sqrt(ex * ex + ey * ey);
    area += ((points[i] - x0) * ey - (points[i + 1] - y0) * ex) / 2;
  }
  return { perimeter, area };
}

/** The size of one cell. On a torus its loops give the area only up to whole boxes. */
export function measureCell(loops: Loop[], period: Period): Size {
  const total = { perimeter: 0, area: 0 };
  for (const { perimeter, area } of loops.map(measureLoop)) {
    total.perimeter += perimeter;
    total.area += area;
  }
  if (period) total.area -= period[0] * period[1] * Math.floor(total.area / (period[0] * period[1]));
  return total;
}

export function measureCells(loops: Loop[], period: Period): Size[] {
  return groupByCell(loops).map((own) => measureCell(own, period));
}

export function logRatio({ perimeter, area }: Size, alpha: number): number {
  return Math.log(perimeter) - alpha * Math.log(area);
}

export function logRatios(loops: Loop[], period: Period, alpha: number): number[] {
  return measureCells(loops, period).map((size) => logRatio(size, alpha));
}

/**
 * Wherever a best cell touches nothing, its outline is an arc of the radius A / αP. That is below P / 2π, unless the
 * cell is a torus less a few small discs: there the outline sets the scale.
 */
export function freeRadius({ perimeter, area }: Size, alpha: number): number {
  return Math.min(area / (alpha * perimeter), perimeter / (2 * Math.PI));
}

export function countVertices(loops: Loop[]): number {
  return loops.reduce((count, { points }) => count + points.length / 2, 0);
}

/** Makes a test that gives the periodic shift, zero between walls, which takes a point into these closed rings. */
export function locator(rings: Float64Array[], period: Period): (x: number, y: number) => Vec2 | undefined {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < rings[0].length; i += 2) {
    minX = Math.min(minX, rings[0][i]);
    maxX = Math.max(maxX, rings[0][i]);
    minY = Math.min(minY, rings[0][i + 1]);
    maxY = Math.max(maxY, rings[0][i + 1]);
  }
  return (x, y) => {
    let found: Vec2 | undefined;
    forEachShift(period, minX - x, minY - y, maxX - x, maxY - y, (shiftX, shiftY) => {
      if (encloses(rings, x + shiftX, y + shiftY)) found = [shiftX, shiftY];
    });
    return found;
  };
}

/** Visits each whole number of periods that lies in this box. Between walls the only candidate is zero. */
export function forEachShift(
  period: Period,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
  visit: (shiftX: number, shiftY: number) => void,
): void {
  if (!period) {
    if (minX <= 0 && minY <= 0 && maxX >= 0 && maxY >= 0) visit(0, 0);
    return;
  }
  const [width, height] = period;
  for (let i = Math.ceil(minX / width); i * width <= maxX; i++)
    for (let j = Math.ceil(minY / height); j * height <= maxY; j++) visit(i * width, j * height);
}
