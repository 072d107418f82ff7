// Capacity-constrained power diagrams (Aurenhammer, Hoffmann and Aronov, 1998), made centroidal by Lloyd's iteration.
// A point belongs to the site s with the least |p − s|² − weight. Along a row of pixels that is the lower envelope of
// some parabolas (Felzenszwalb and Huttenlocher, 2012), so a diagram costs rows × sites.
import { minimumImage } from '../../../geometry/periodic.js';
import type { Vec2 } from '../../../geometry/vector.js';
import { clamp, modulo, sum } from '../../../numerics/scalars.js';
import { LLOYD_RELAXATION, MIN_START_AREA, POWER_WEIGHT_STEP, UNEQUAL_ITERATIONS_FACTOR } from '../parameters.js';
import { inProportion } from '../problem.js';
import type { Raster } from './raster.js';

/** `dy` leads from the site to the row, and `siteX` is the site's periodic image that owns the interval. */
type IntervalVisitor = (row: number, from: number, to: number, cell: number, siteX: number, dy: number) => void;

export class PowerDiagram {
  readonly sites: Vec2[];
  private readonly areas: number[];
  private readonly weights: number[];
  /** The sites' images, in the order of x. */
  private readonly images: { cell: number; shift: number; x: number }[];

  constructor(
    private readonly raster: Raster,
    areas: number[],
    sites: Vec2[],
  ) {
    const width = raster.shape[0] * raster.step[0];
    this.sites = sites.map(([x, y]) => [x, y]);
    const total = sum(areas);
    this.areas = inProportion(
      areas.map((area) => Math.max(area, (MIN_START_AREA * total) / areas.length)),
      total,
    );
    // The squared radii of discs of these areas.
    this.weights = this.areas.map((area) => area / Math.PI);
    this.images = (raster.periodic ? [-width, 0, width] : [0]).flatMap((shift) =>
      sites.map((_, cell) => ({ cell, shift, x: 0 })),
    );
  }

  /** Moves each site toward its cell's centroid, and each weight toward the cell's area. */
  relax(iterations: number): this {
    const { sites, weights, areas } = this;
    const { coverage, mass, moment, shape, step } = this.raster;
    const [nx, stepX] = [shape[0], step[0]];
    const pixelArea = sum(areas) / mass[coverage.length];
    const [masses, momentsX, momentsY] = [0, 1, 2].map(() => new Float64Array(sites.length));
    const integrate: IntervalVisitor = (row, from, to, cell, siteX, dy) => {
      const i = Math.floor(from);
      const j = Math.ceil(to) - 1;
      const first = row * nx + i;
      const last = row * nx + j;
      const before = coverage[first] * (from - i);
      const after = coverage[last] * (to - j);
      const own = mass[last] + after - mass[first] - before;
      const ownMoment = moment[last] + (after * (j + to)) / 2 - moment[first] - (before * (i + from)) / 2;
      masses[cell] += own;
      momentsX[cell] += ownMoment * stepX - own * siteX;
      momentsY[cell] += own * dy;
    };
    const count = iterations * (new Set(areas).size > 1 ? UNEQUAL_ITERATIONS_FACTOR : 1);
    for (let iteration = 0; iteration < count; iteration++) {
      for (const sums of [masses, momentsX, momentsY]) sums.fill(0);
      this.forEachInterval(integrate);
      for (let cell = 0; cell < sites.length; cell++) {
        weights[cell] += POWER_WEIGHT_STEP * (areas[cell] - masses[cell] * pixelArea);
        if (masses[cell] < 1e-9) continue;
        sites[cell][0] += (LLOYD_RELAXATION * momentsX[cell]) / masses[cell];
        sites[cell][1] += (LLOYD_RELAXATION * momentsY[cell]) / masses[cell];
      }
    }
    return this;
  }

  /** The cell at each pixel. A cell too small for any pixel gets the one at its site. */
  labels(): Int32Array {
    const { shape, step, periodic } = this.raster;
    const labels = this.raster.emptyLabels();
    const missing = new Set(this.sites.keys());
    this.forEachInterval((row, from, to, cell) => {
      labels.fill(cell, row * shape[0] + Math.round(from), row * shape[0] + Math.round(to));
      if (Math.round(from) < Math.round(to)) missing.delete(cell);
    });
    for (const cell of missing) {
      const [i, j] = this.sites[cell].map((at, axis) =>
        Math.floor(periodic ? modulo(at / step[axis], shape[axis]) : clamp(at / step[axis], 0, shape[axis] - 1)),
      );
      labels[j * shape[0] + i] = cell;
    }
    return labels;
  }

  /** Visits the interval of each row that each cell owns, in pixels. */
  private forEachInterval(visit: IntervalVisitor): void {
    const { sites, weights, images } = this;
    const { shape, step, periodic } = this.raster;
    const [nx, ny] = shape;
    const periodY = periodic ? ny * step[1] : 0;
    for (const image of images) {
      const [x] = sites[image.cell];
      image.x = image.shift + (periodic ? modulo(x, nx * step[0]) : x);
    }
    images.sort((a, b) => a.x - b.x);
    // A stack of the parabolas x² − 2 x · siteX + height on the envelope, each with the x at which it takes over.
    const stack = new Int32Array(images.length);
    const [heights, starts] = [0, 1].map(() => new Float64Array(images.length + 1));
    for (let row = 0; row < ny; row++) {
      const y = (row + 0.5) * step[1];
      let count = 0;
      for (let i = 0; i < images.length; i++) {
        const { cell, x } = images[i];
        const dy = minimumImage(y - sites[cell][1], periodY);
        const height = x * x + dy * dy - weights[cell];
        let start = 0;
        for (; count > 0; count--) {
          start = (height - heights[count - 1]) / (2 * step[0] * (x - images[stack[count - 1]].x) + Number.MIN_VALUE);
          if (start > starts[count - 1]) break;
        }
        if (start >= nx) continue;
        stack[count] = i;
        heights[count] = height;
        starts[count++] = start > 0 ? start : 0;
      }
      starts[count] = nx;
      for (let i = 0; i < count; i++) {
        const { cell, x } = images[stack[i]];
        visit(row, starts[i], starts[i + 1], cell, x, minimumImage(y - sites[cell][1], periodY));
      }
    }
  }
}
