// Cells bounded by directed polygons, in the plane or on a torus.
import { emptyBox, extendBox, type Box2 } from './box2.js';
import { nearestShift, type Period } from './periodic.js';
import { encloses } from './polygon.js';
import type { Vec2 } from './vector.js';

/** One component of a cell's boundary, with the cell on its left. */
export interface CellLoop {
  cell: number;
  /** x, y, x, y…, not closed. */
  points: Float64Array;
  /** The loop closes at its first point plus this. Zero unless it wraps round a periodic box. */
  closingShift: Vec2;
}

export interface LoopMeasures {
  perimeter: number;
  area: number;
}

export function closedLoop(cell: number, points: ArrayLike<number>): CellLoop {
  return { cell, points: new Float64Array(points), closingShift: [0, 0] };
}

/** Not written as a spread, whose copies get a hidden class that V8 deoptimises again and again. */
export function withPoints({ cell, closingShift }: CellLoop, points: Float64Array): CellLoop {
  return { cell, points, closingShift };
}

export function isWrapping({ closingShift }: Pick<CellLoop, 'closingShift'>): boolean {
  return closingShift[0] !== 0 || closingShift[1] !== 0;
}

export function isHole(loop: CellLoop): boolean {
  return !isWrapping(loop) && measureLoop(loop).area < 0;
}

export function groupByCell<Part extends { cell: number }>(parts: Part[]): Part[][] {
  const cells: Part[][] = [];
  for (const part of parts) (cells[part.cell] ??= []).push(part);
  return cells;
}

export function countVertices(loops: CellLoop[]): number {
  return loops.reduce((count, { points }) => count + points.length / 2, 0);
}

/** The length, and the signed area ½∮(p − p₀) × dp + p₀ × closingShift. */
export function measureLoop({ points, closingShift }: CellLoop): LoopMeasures {
  const x0 = points[0];
  const y0 = points[1];
  const shiftX = closingShift[0];
  const shiftY = closingShift[1];
  let perimeter = 0;
  let area = x0 * shiftY - y0 * shiftX;
  for (let i = 0; i < points.length; i += 2) {
    const last = i + 2 === points.length;
    const ex = (last ? x0 + shiftX : points[i + 2]) - points[i];
    const ey = (last ? y0 + shiftY : points[i + 3]) - points[i + 1];
    perimeter += Math.sqrt(ex * ex + ey * ey);
    area += ((points[i] - x0) * ey - (points[i + 1] - y0) * ex) / 2;
  }
  return { perimeter, area };
}

/** Measures the cell that these loops bound. On a torus their signed areas give its area modulo that of the box. */
export function measureCell(loops: CellLoop[], period?: Period): LoopMeasures {
  const total = { perimeter: 0, area: 0 };
  for (const { perimeter, area } of loops.map(measureLoop)) {
    total.perimeter += perimeter;
    total.area += area;
  }
  if (period) total.area -= period[0] * period[1] * Math.floor(total.area / (period[0] * period[1]));
  return total;
}

export function measureCells(loops: CellLoop[], period?: Period): LoopMeasures[] {
  return groupByCell(loops).map((own) => measureCell(own, period));
}

/**
 * A point-in-polygon test for an outer ring and its holes. It gives the periodic shift that takes a point inside,
 * which is zero without a period, or nothing if the point lies outside.
 */
export function pointLocator(rings: Float64Array[], period?: Period): (x: number, y: number) => Vec2 | undefined {
  const boxes = rings.map(boxOfRing);
  const [minX, minY, maxX, maxY] = boxes[0];
  const isInside = (x: number, y: number): boolean =>
    encloses(
      rings.filter((_, i) => x >= boxes[i][0] && y >= boxes[i][1] && x <= boxes[i][2] && y <= boxes[i][3]),
      x,
      y,
    );
  if (!period)
    return (x, y) => (x >= minX && y >= minY && x <= maxX && y <= maxY && isInside(x, y) ? [0, 0] : undefined);
  return (x, y) => {
    let found: Vec2 | undefined;
    forEachShift(period, minX - x, minY - y, maxX - x, maxY - y, (shiftX, shiftY) => {
      if (isInside(x + shiftX, y + shiftY)) found = [shiftX, shiftY];
    });
    return found;
  };
}

function boxOfRing(points: Float64Array): Box2 {
  const box = emptyBox();
  for (let i = 0; i < points.length; i += 2) extendBox(box, points[i], points[i + 1]);
  return box;
}

/**
 * Groups closed loops into pieces, the largest first: an outer ring, then its holes. A hole belongs to the smallest
 * outer ring around it. One that lies in no outer ring, or in another hole, is left out.
 */
export function nestHoles(rings: CellLoop[], period?: Period): Float64Array[][] {
  const sorted = rings
    .map((ring) => ({ points: ring.points, area: measureLoop(ring).area }))
    .sort((a, b) => a.area - b.area);
  const pieces = sorted
    .filter(({ area }) => area > 0)
    .map(({ points }) => ({ rings: [points], locators: [pointLocator([points], period)] }));
  for (const { points } of sorted.filter(({ area }) => area < 0)) {
    const [x, y] = points;
    const piece = pieces.find(({ locators }) => locators[0](x, y));
    if (!piece || piece.locators.findLastIndex((locate) => locate(x, y)) > 0) continue;
    const shift = piece.locators[0](x, y)!;
    piece.rings.push(points.map((value, i) => value + shift[i % 2]));
    piece.locators.push(pointLocator([points], period));
  }
  return pieces.map((piece) => piece.rings).reverse();
}

/** The whole periods nearest to the vector (x, y). */
export function nearestPeriods(x: number, y: number, period: Period): Vec2 {
  return [nearestShift(x, period?.[0]), nearestShift(y, period?.[1])];
}

/** Visits each periodic shift that lies in this box. Without a period the only shift is zero. */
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
