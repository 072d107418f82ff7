// The starts of a partition are drawn on a grid of pixels, which works alike in every domain.
import type { Grid } from '../../../core/field.js';
import { NO_CELL } from '../../../field/labels.js';
import type { Vec2 } from '../../../geometry/vector.js';
import type { Random } from '../../../numerics/random.js';
import { clamp, lastAtMost } from '../../../numerics/scalars.js';
import { MAX_PIXELS, PIXELS_ACROSS_DOMAIN } from '../parameters.js';
import type { PartitionProblem } from '../problem.js';

/** How many periods from the box a cell's outline may reach. */
const MAX_PERIODS = 3;

/** The domain on pixels that tile its bounding box. The points of the grid are their centres. */
export class Raster implements Grid {
  readonly dimension = 2;
  readonly shape: Grid['shape'];
  readonly origin: Grid['origin'];
  readonly step: Grid['step'];
  readonly periodic: boolean;
  /** The fraction of each pixel's middle line that lies in the domain. */
  readonly coverage: Float64Array;
  /** The sums over all earlier pixels of the coverage, and of its moment about x = 0, in pixels. */
  readonly mass: Float64Array;
  readonly moment: Float64Array;

  constructor({ walls, areas }: PartitionProblem, pixelsPerCell: number) {
    const { size, periodic, wallMeasure } = walls.region;
    const wanted = Math.min(
      Math.sqrt(walls.area / areas.length / pixelsPerCell),
      (2 * walls.area) / wallMeasure / PIXELS_ACROSS_DOMAIN,
    );
    const side = Math.max(wanted, Math.sqrt((size[0] * size[1]) / MAX_PIXELS), 2 / MAX_PIXELS);
    const [nx, ny] = size.map((length) => Math.max(2, Math.ceil(length / side)));
    this.shape = [nx, ny, 1];
    this.step = [size[0] / nx, size[1] / ny, 1];
    this.origin = [this.step[0] / 2, this.step[1] / 2, 0];
    this.periodic = periodic;

    const coverage = (this.coverage = new Float64Array(nx * ny).fill(periodic ? 1 : 0));
    this.scan(
      walls.rings.map(({ points }) => points),
      (row, from, to) => {
        for (let i = Math.floor(from); i < to; i++) coverage[row * nx + i] += Math.min(to, i + 1) - Math.max(from, i);
      },
    );
    this.mass = new Float64Array(coverage.length + 1);
    this.moment = new Float64Array(coverage.length + 1);
    coverage.forEach((covered, pixel) => {
      this.mass[pixel + 1] = this.mass[pixel] + covered;
      this.moment[pixel + 1] = this.moment[pixel] + covered * ((pixel % nx) + 0.5);
    });
  }

  /** Scan conversion by the even-odd rule: visits the intervals of each row that the rings enclose, in pixels. */
  scan(rings: ArrayLike<number>[], visit: (row: number, from: number, to: number) => void): void {
    const [[nx, ny], [stepX, stepY]] = [this.shape, this.step];
    const limit = (value: number, count: number): number =>
      this.periodic ? clamp(value, -MAX_PERIODS * count, (MAX_PERIODS + 1) * count) : clamp(value, 0, count);
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const a = ring[j + 1] / stepY - 0.5;
        const b = ring[i + 1] / stepY - 0.5;
        const end = limit(Math.max(a, b), ny);
        for (let row = Math.ceil(limit(Math.min(a, b), ny)); row < end; row++) {
          if (!crossings.has(row)) crossings.set(row, []);
          crossings.get(row)!.push(limit((ring[j] + ((ring[i] - ring[j]) * (row - a)) / (b - a)) / stepX, nx));
        }
      }
    }
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let i = 1; i < xs.length; i += 2) visit(row, xs[i - 1], xs[i]);
    }
  }

  get centroid(): Vec2 {
    const { mass, moment, shape, step } = this;
    const total = mass[mass.length - 1];
    let rowMoment = 0;
    for (let row = 0; row < shape[1]; row++)
      rowMoment += (row + 0.5) * (mass[(row + 1) * shape[0]] - mass[row * shape[0]]);
    return [(moment[moment.length - 1] / total) * step[0], (rowMoment / total) * step[1]];
  }

  /** A label for each pixel, all `NO_CELL`. */
  emptyLabels(): Int32Array {
    return new Int32Array(this.coverage.length).fill(NO_CELL);
  }

  /** A point of the domain, uniformly at random, to within a pixel. */
  randomPoint(random: Random): Vec2 {
    const { mass, shape, step } = this;
    const pixel = lastAtMost(mass, random() * mass[mass.length - 1]);
    return [((pixel % shape[0]) + random()) * step[0], (Math.floor(pixel / shape[0]) + random()) * step[1]];
  }
}
