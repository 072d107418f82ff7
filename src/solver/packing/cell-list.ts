import type { Region } from '../core/region.js';
import { clamp, modulo } from '../numerics/scalars.js';

/** Bounds the memory where the points fill little of the bounding box. */
const MAX_BINS_PER_POINT = 4;

/** The linked-cell method: points sorted into the bins of a grid, for range queries. Periodic images are found too. */
export class CellList {
  /** After `query`: the indices of the points found. */
  readonly found: number[] = [];
  /** After `query`: the vector from the query point to each point found, as x, y, z. */
  readonly offsets: number[] = [];

  private readonly shape = new Int32Array([1, 1, 1]);
  private readonly binsPerLength = new Float64Array(3);
  private readonly points: Float64Array;
  /** A linked list for each bin, by descending index, which ends at −1. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;

  constructor(
    private readonly region: Region,
    count: number,
  ) {
    this.points = new Float64Array(3 * count);
    this.heads = new Int32Array(MAX_BINS_PER_POINT * count + 1);
    this.links = new Int32Array(count);
  }

  /** Sorts the points into bins no narrower than `width`. */
  build(centres: Float64Array, width: number): void {
    const { points, heads, links, shape } = this;
    const { dimension, periodic, size } = this.region;
    for (let side = Math.max(width, 1 / heads.length); ; side *= 1.25) {
      for (let axis = 0; axis < dimension; axis++) {
        shape[axis] = Math.max(1, Math.floor(size[axis] / side));
        this.binsPerLength[axis] = shape[axis] / size[axis];
      }
      if (shape[0] * shape[1] * shape[2] <= heads.length) break;
    }
    heads.fill(-1);
    for (let i = 0; i < links.length; i++) {
      let bin = 0;
      for (let axis = dimension - 1; axis >= 0; axis--) {
        const coordinate = centres[i * dimension + axis];
        points[3 * i + axis] = periodic ? modulo(coordinate, size[axis]) : coordinate;
        bin = bin * shape[axis] + clamp(this.binOf(points[3 * i + axis], axis), 0, shape[axis] - 1);
      }
      links[i] = heads[bin];
      heads[bin] = i;
    }
  }

  /** Finds the points within `reach` of (x, y, z) whose index is at least `first`, and returns their count. */
  query(x: number, y: number, z: number, reach: number, first = 0): number {
    const { points, heads, links, shape, found, offsets } = this;
    const { size } = this.region;
    const lastI = this.binOf(x + reach, 0);
    const lastJ = this.binOf(y + reach, 1);
    const lastL = this.binOf(z + reach, 2);
    let count = 0;
    for (let l = this.binOf(z - reach, 2); l <= lastL; l++) {
      const imageZ = imageIndex(l, shape[2]);
      for (let j = this.binOf(y - reach, 1); j <= lastJ; j++) {
        const imageY = imageIndex(j, shape[1]);
        const row = ((l - imageZ * shape[2]) * shape[1] + j - imageY * shape[1]) * shape[0];
        for (let i = this.binOf(x - reach, 0); i <= lastI; i++) {
          const imageX = imageIndex(i, shape[0]);
          for (let point = heads[row + i - imageX * shape[0]]; point >= first; point = links[point]) {
            const dx = points[3 * point] + imageX * size[0] - x;
            const dy = points[3 * point + 1] + imageY * size[1] - y;
            const dz = points[3 * point + 2] + imageZ * size[2] - z;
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

  /** After `query`: the squared distance to the nth point found. */
  squaredDistanceTo(n: number): number {
    const { offsets } = this;
    return offsets[3 * n] ** 2 + offsets[3 * n + 1] ** 2 + offsets[3 * n + 2] ** 2;
  }

  /** In a periodic box the index runs on past both ends. */
  private binOf(coordinate: number, axis: number): number {
    const bin = Math.floor(coordinate * this.binsPerLength[axis]);
    return (this.region.periodic ? bin : clamp(bin, 0, this.shape[axis] - 1)) | 0;
  }
}

/** The periodic image of the grid in which this bin lies. */
function imageIndex(bin: number, bins: number): number {
  return bin >= 0 && bin < bins ? 0 : Math.floor(bin / bins);
}
