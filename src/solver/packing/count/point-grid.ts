import type { Vec3 } from '../../geometry/vector.js';
import { cellKey, MAX_GRID_SIZE, neighbourOffsets } from '../cell-keys.js';

/** A spatial hash for range queries among points that come and go. */
export class PointGrid {
  private readonly cells = new Map<number, Vec3[]>();
  private readonly side: number;
  private readonly offsets: number[];

  /** No query may reach further than `maxReach`. */
  constructor(dimension: 2 | 3, maxReach: number) {
    this.side = Math.max(maxReach, 1 / MAX_GRID_SIZE[dimension]);
    this.offsets = neighbourOffsets(dimension, this.side);
  }

  add(point: Vec3): void {
    const key = cellKey(point, this.side);
    this.cells.set(key, [...(this.cells.get(key) ?? []), point]);
  }

  delete(point: Vec3): void {
    const key = cellKey(point, this.side);
    this.cells.set(key, this.cells.get(key)?.filter((other) => other !== point) ?? []);
  }

  /** The points nearer than `reach`. */
  near(point: Vec3, reach: number): Vec3[] {
    const key = cellKey(point, this.side);
    const found: Vec3[] = [];
    for (const offset of this.offsets) {
      const cell = this.cells.get(key + offset);
      if (!cell) continue;
      for (const other of cell) {
        const square = (other[0] - point[0]) ** 2 + (other[1] - point[1]) ** 2 + (other[2] - point[2]) ** 2;
        if (square < reach * reach) found.push(other);
      }
    }
    return found;
  }
}
