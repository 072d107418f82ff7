import { clamp, modulo } from '../numerics/scalars.js';
import type { Arena } from './arena.js';

/** Keeps the grid small where the balls fill little of the bounding box. */
const MAX_CELLS_PER_POINT = 4;

/** Points sorted into the cells of a grid, for finding those near a place. Periodic images count as points. */
export class CellGrid {
  /** After `gather`: the points found. */
  readonly found: number[] = [];
  /** After `gather`: three numbers for each point found, which lead to it from the place. */
  readonly offsets: number[] = [];

  private readonly arena: Arena;
  private readonly shape = new Int32Array([1, 1, 1]);
  private readonly cellsPerLength = new Float64Array(3);
  private readonly points: Float64Array;
  /** A linked list for each cell, which ends at −1. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;

  constructor(arena: Arena, count: number) {
    this.arena = arena;
    this.points = new Float64Array(3 * count);
    this.heads = new Int32Array(MAX_CELLS_PER_POINT * count + 1);
    this.links = new Int32Array(count);
  }

  /** Sorts the points into cells no narrower than `width`. */
  fill(centres: Float64Array, width: number): void {
    const { points, heads, links, shape } = this;
    const { dimension, periodic, size } = this.arena.region;
    for (let side = Math.max(width, 1 / heads.length); ; side *= 1.25) {
      for (let axis = 0; axis < dimension; axis++) {
        shape[axis] = Math.max(1, Math.floor(size[axis] / side));
        this.cellsPerLength[axis] = shape[axis] / size[axis];
      }
      if (shape[0] * shape[1] * shape[2] <= heads.length) break;
    }
    heads.fill(-1);
    for (let i = 0; i < links.length; i++) {
      let cell = 0;
      for (let axis = dimension - 1; axis >= 0; axis--) {
        const at = centres[i * dimension + axis];
        points[3 * i + axis] = periodic ? modulo(at, size[axis]) : at;
        cell = cell * shape[axis] + clamp(this.cellOf(points[3 * i + axis], axis), 0, shape[axis] - 1);
      }
      links[i] = heads[cell];
      heads[cell] = i;
    }
  }

  /** Finds the points within `reach` of a place, from index `first` on, and returns their count. */
  gather(x: number, y: number, z: number, reach: number, first = 0): number {
    const { points, heads, links, shape, found, offsets } = this;
    const { size } = this.arena.region;
    const lastI = this.cellOf(x + reach, 0);
    const lastJ = this.cellOf(y + reach, 1);
    const lastL = this.cellOf(z + reach, 2);
    let count = 0;
    for (let l = this.cellOf(z - reach, 2); l <= lastL; l++) {
      const turnsZ = turns(l, shape[2]);
      for (let j = this.cellOf(y - reach, 1); j <= lastJ; j++) {
        const turnsY = turns(j, shape[1]);
        const row = ((l - turnsZ * shape[2]) * shape[1] + j - turnsY * shape[1]) * shape[0];
        for (let i = this.cellOf(x - reach, 0); i <= lastI; i++) {
          const turnsX = turns(i, shape[0]);
          // Each list runs from its highest index down.
          for (let point = heads[row + i - turnsX * shape[0]]; point >= first; point = links[point]) {
            const dx = points[3 * point] + turnsX * size[0] - x;
            const dy = points[3 * point + 1] + turnsY * size[1] - y;
            const dz = points[3 * point + 2] + turnsZ * size[2] - z;
            if (dx * dx + dy * dy + dz * dz > reach * reach) continue;
            found[count] = point;
            offsets[3 * count] = dx;
            offsets[3 * count + 1] = dy;
            offsets[3 * count + 2] = dz;
            count++;
          }
        }
      }
    }
    return count;
  }

  /** On a periodic grid the index runs on past both ends. */
  private cellOf(at: number, axis: number): number {
    const cell = Math.floor(at * this.cellsPerLength[axis]);
    return (this.arena.region.periodic ? cell : clamp(cell, 0, this.shape[axis] - 1)) | 0;
  }
}

/** How many whole periods lie before this cell. */
function turns(cell: number, period: number): number {
  return cell >= 0 && cell < period ? 0 : Math.floor(cell / period);
}
