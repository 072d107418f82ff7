import type { Vec2 } from '../../geometry/vector.js';

/** The side of a cell of the table, in tolerances. */
const CELL = 64;

/** Points, of which no two are within tolerance of each other. */
export class PointSet {
  readonly points: Vec2[] = [];
  /** Each point is listed in every cell that it comes near. */
  private readonly cells = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  /** The index of the point that stands for this one, which is added if there is none. */
  add(point: Vec2): number {
    const { tolerance, cells, points } = this;
    const [x, y] = point;
    const cellOf = (value: number): number => Math.round(value / (CELL * tolerance));
    const stands = (index: number): boolean => Math.hypot(points[index][0] - x, points[index][1] - y) <= tolerance;
    const known = cells.get(`${cellOf(x)} ${cellOf(y)}`)?.find(stands);
    if (known !== undefined) return known;
    for (const column of new Set([cellOf(x - tolerance), cellOf(x + tolerance)]))
      for (const row of new Set([cellOf(y - tolerance), cellOf(y + tolerance)]))
        cells.set(`${column} ${row}`, [...(cells.get(`${column} ${row}`) ?? []), points.length]);
    return points.push(point) - 1;
  }
}
