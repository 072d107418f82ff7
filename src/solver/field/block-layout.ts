// How the windows of all cells are stored in the one vector that the optimiser sees.
import type { Density, Grid, GridWindow } from '../core/field.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { product, sum } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { forEachSpan, wraps } from './grid.js';

/** One cell's window, with a layer of ghost entries about it so that the stencil needs no bounds check. */
export interface CellBlock {
  window: GridWindow;
  /** Where the block begins, and its length. */
  offset: number;
  length: number;
  /** The entry of the window's first point. */
  corner: number;
  /** The distance between neighbours along each axis; 0 along z in 2D. */
  strides: Vec3;
  /** The block's part of the layout's `spans`. */
  spansStart: number;
  spansEnd: number;
}

export interface BlockLayout {
  domainGrid: DomainGrid;
  blocks: CellBlock[];
  /** A multiple of 4, so that each field of a batch fills whole texels. */
  length: number;
  /** 1 for each entry at an interior point. The others are ghosts, or are held at zero. */
  inside: Float32Array;
  /** Triples (entry, grid point, count): that many consecutive entries belong to consecutive interior points. */
  spans: Int32Array;
  /** Pairs (ghost entry, the entry that it copies), for windows that span a whole period. Other ghosts are zero. */
  ghosts: Int32Array;
}

export function createBlockLayout(domainGrid: DomainGrid, windows: GridWindow[]): BlockLayout {
  const { grid } = domainGrid;
  const spans: number[] = [];
  let length = 0;
  const blocks = windows.map(({ start, shape }): CellBlock => {
    const padded = perAxis((axis) => shape[axis] + (axis < grid.dimension ? 2 : 0));
    const strides: Vec3 = [1, padded[0], grid.dimension === 3 ? padded[0] * padded[1] : 0];
    const [window, offset, spansStart] = [{ start, shape }, length, spans.length];
    length += Math.ceil(product(padded) / 4) * 4;
    const corner = offset + strides[0] + strides[1] + strides[2];
    forEachSpan(grid, window, (i, j, l, point, count) =>
      addInteriorSpans(spans, domainGrid.inside, corner + i + j * strides[1] + l * strides[2], point, count),
    );
    return { window, offset, length: length - offset, corner, strides, spansStart, spansEnd: spans.length };
  });

  const inside = new Float32Array(length);
  for (let span = 0; span < spans.length; span += 3) {
    for (let i = spans[span], end = i + spans[span + 2]; i < end; i++) inside[i] = 1;
  }
  const ghosts = new Int32Array(grid.periodic ? blocks.flatMap((block) => ghostsOf(grid, block)) : []);
  return { domainGrid, blocks, length, inside, spans: new Int32Array(spans), ghosts };
}

export function pack({ blocks, length, inside }: BlockLayout, cells: Density[]): Float32Array {
  const vector = new Float32Array(length);
  blocks.forEach(({ corner, strides }, cell) => {
    const { values, shape } = cells[cell];
    for (let l = 0, from = 0; l < shape[2]; l++) {
      for (let j = 0; j < shape[1]; j++) {
        const entry = corner + j * strides[1] + l * strides[2];
        for (let i = entry, end = entry + shape[0]; i < end; i++) vector[i] = inside[i] * values[from++];
      }
    }
  });
  return vector;
}

/** The densities share one buffer, since an allocation costs as much as a small window's copy. */
export function unpack({ blocks }: BlockLayout, vector: Float32Array): Density[] {
  const all = new Float32Array(sum(blocks.map(({ window }) => product(window.shape))));
  let top = 0;
  return blocks.map(({ window: { start, shape }, corner, strides }) => {
    const values = all.subarray(top, (top += product(shape)));
    for (let l = 0, to = 0; l < shape[2]; l++) {
      for (let j = 0; j < shape[1]; j++) {
        const entry = corner + j * strides[1] + l * strides[2];
        for (let i = entry, end = entry + shape[0]; i < end; i++) values[to++] = vector[i];
      }
    }
    return { start, shape, values };
  });
}

function addInteriorSpans(spans: number[], inside: Float32Array, entry: number, point: number, count: number): void {
  for (let n = 0; n < count; n++) {
    const first = n;
    while (n < count && inside[point + n] > 0) n++;
    if (n > first) spans.push(entry + first, point + first, n - first);
  }
}

function ghostsOf(grid: Grid, block: CellBlock): number[] {
  const { window, strides, corner } = block;
  const pairs: number[] = [];
  for (const axis of [0, 1, 2].filter((each) => wraps(grid, window, each))) {
    const [axisA, axisB] = [(axis + 1) % 3, (axis + 2) % 3];
    for (let a = 0; a < window.shape[axisA]; a++) {
      for (let b = 0; b < window.shape[axisB]; b++) {
        const first = corner + a * strides[axisA] + b * strides[axisB];
        const last = first + (window.shape[axis] - 1) * strides[axis];
        pairs.push(first - strides[axis], last, last + strides[axis], first);
      }
    }
  }
  return pairs;
}
