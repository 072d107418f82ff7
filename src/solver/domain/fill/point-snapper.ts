import { distanceBetween } from '../../geometry/vec2.js';
import type { Vec2 } from '../../geometry/vector.js';

/** The side of a cell of the spatial hash, in tolerances. */
const CELL = 64;

/** Snaps together points that are within the tolerance of each other. */
export class PointSnapper {
  readonly points: Vec2[] = [];
  /** Each point is listed in every cell that it is within the tolerance of. */
  private readonly cells = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  /** The index of a point within the tolerance of this one, which is added if there is none. */
  add(point: Vec2): number {
    const { tolerance, cells, points } = this;
    const [x, y] = point;
    const cellOf = (value: number): number => Math.round(value / (CELL * tolerance));
    const isClose = (index: number): boolean => distanceBetween(points[index], point) <= tolerance;
    const known = cells.get(`${cellOf(x)} ${cellOf(y)}`)?.find(isClose);
    if (known !== undefined) return known;
    for (const column of new Set([cellOf(x - tolerance), cellOf(x + tolerance)]))
      for (const row of new Set([cellOf(y - tolerance), cellOf(y + tolerance)]))
        cells.set(`${column} ${row}`, [...(cells.get(`${column} ${row}`) ?? []), points.length]);
    return points.push(point) - 1;
  }
}
