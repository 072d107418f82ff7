import type { Backdrop } from '../solver/domain/region.js';
import type { FieldPicture } from '../solver/types.js';
import { PALETTE } from './palette.js';
import { periodOf, sizeOf, stepBetween, type Layout } from './scene.js';
import type { Work } from './work.js';

/** Cells are neighbours within this many times the distance at which they would touch. Just under a square's diagonal. */
const NEIGHBOURHOOD = 1.38;

/**
 * A place in the palette for each cell, such that neighbours differ. Cell i keeps place i mod 8 unless an earlier
 * neighbour has it. So colours hold still while cells move, and a saved result looks as it did when it was found.
 */
export function* shadesOf({ centres, radii, cells }: Layout, backdrop: Backdrop): Work<number[]> {
  const { dimension, measure, min } = backdrop;
  const period = periodOf(backdrop);
  // A long cell reaches further than a disk of its area.
  const extents = radii.map((radius, i) => (cells?.[i]?.outline ? Math.max(radius, cells[i].perimeter / 6) : radius));
  const spacing = (measure / centres.length) ** (1 / dimension);
  const widest = NEIGHBOURHOOD * Math.max(spacing, 2 * Math.max(...extents));
  const bins = new Bins(min, sizeOf(backdrop), widest);
  const shades: number[] = [];
  for (const [i, centre] of centres.entries()) {
    // For each shade, how far off its nearest user is: 1 at the edge of the neighbourhood and beyond.
    const clearance = PALETTE.map(() => 1);
    for (const bin of bins.around(centre)) {
      for (const j of bin) {
        const reach = NEIGHBOURHOOD * Math.max(spacing, extents[i] + extents[j]);
        clearance[shades[j]] = Math.min(clearance[shades[j]], distance(centre, centres[j], period) / reach);
      }
    }
    let best = i % PALETTE.length;
    for (let turn = 1; turn < PALETTE.length; turn++) {
      const shade = (i + turn) % PALETTE.length;
      if (clearance[shade] > clearance[best]) best = shade;
    }
    shades.push(best);
    bins.add(centre, i);
    yield;
  }
  return shades;
}

/** Each cell of a field as its rough centre, with no extent: enough to tell its neighbours. */
export function layoutOfField({ shape, min, max, owner, density }: FieldPicture): Layout {
  let count = 1;
  for (let point = 0; point < owner.length; point++) count = Math.max(count, owner[point] + 1);
  const stride = [1, shape[0], shape[0] * shape[1]];
  const first: number[][] = [];
  const sums = Array.from({ length: count }, () => shape.map(() => 0));
  const weights = new Float64Array(count);
  // A few dozen samples of each cell place it well enough.
  const step = 2 * Math.floor(owner.length / count / 128) + 1;
  for (let point = 0; point < owner.length; point += step) {
    const cell = owner[point];
    if (density[point] < 128) continue;
    const at = shape.map((points, axis) => Math.floor(point / stride[axis]) % points);
    first[cell] ??= at;
    weights[cell]++;
    // Counted from the cell's first point by the shorter way round, in case it lies across a periodic seam.
    stepBetween(first[cell], at, shape).forEach((offset, axis) => (sums[cell][axis] += offset));
  }
  const centres = sums.map((sum, cell) =>
    sum.map((total, axis) => {
      const index = weights[cell] ? first[cell][axis] + total / weights[cell] : 0;
      return min[axis] + ((max[axis] - min[axis]) * index) / (shape[axis] - 1);
    }),
  );
  return { centres, radii: centres.map(() => 0) };
}

function distance(from: number[], to: number[], period?: number[]): number {
  let square = 0;
  for (let axis = 0; axis < from.length; axis++) {
    let step = to[axis] - from[axis];
    if (period) step -= period[axis] * Math.round(step / period[axis]);
    square += step * step;
  }
  return Math.sqrt(square);
}

/** Points sorted into a grid over the first two axes. It wraps round, which is harmless where the domain does not. */
class Bins {
  private readonly counts: number[];
  private readonly members = new Map<number, number[]>();

  constructor(
    private readonly min: number[],
    private readonly size: number[],
    leastWidth: number,
  ) {
    this.counts = size.map((side) => Math.max(1, Math.floor(side / leastWidth) || 1));
  }

  add(point: number[], index: number): void {
    const key = this.keyAt(point, 0, 0);
    if (!this.members.get(key)?.push(index)) this.members.set(key, [index]);
  }

  around(point: number[]): number[][] {
    const bins: number[][] = [];
    for (let across = -1; across <= 1; across++) {
      for (let along = -1; along <= 1; along++) bins.push(this.members.get(this.keyAt(point, across, along)) ?? []);
    }
    return bins;
  }

  private keyAt(point: number[], across: number, along: number): number {
    return this.indexAt(point, 0, across) + this.counts[0] * this.indexAt(point, 1, along);
  }

  private indexAt(point: number[], axis: number, offset: number): number {
    const count = this.counts[axis];
    const index = Math.floor(((point[axis] - this.min[axis]) / this.size[axis]) * count) + offset;
    return ((index % count) + count) % count;
  }
}
