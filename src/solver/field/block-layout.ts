// How the windows of all cells are stored in the one vector that the optimiser sees.
import type { Density, Grid, GridWindow } from '../core/field.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { product } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { forEachSpan, wraps } from './grid.js';

/** One cell's window, with a layer of ghost entries about it so that the stencil needs no bounds check. */
export interface CellBlock {
  window: GridWindow;
  /** Where the block begins, and its length: both multiples of `LANES`. */
  offset: number;
  length: number;
  /** The entry of the window's first point. */
  corner: number;
  /** The distance between neighbours along each axis; 0 along z in 2D. */
  strides: Vec3;
}

export interface BlockLayout {
  domainGrid: DomainGrid;
  blocks: CellBlock[];
  length: number;
  /** The grid's `inside` and `wall`, for each entry. Ghost entries are not inside. */
  inside: Float32Array;
  wall: Float32Array;
  /** Triples (entry, grid point, count): that many consecutive entries belong to consecutive grid points. */
  spans: Int32Array;
  /** Pairs (ghost entry, the entry that it copies), for windows that span a whole period. Other ghosts are zero. */
  ghosts: Int32Array;
}

/** Floats in a SIMD vector. */
const LANES = 4;

export function createBlockLayout(domainGrid: DomainGrid, windows: GridWindow[]): BlockLayout {
  const { grid } = domainGrid;
  let length = 0;
  const blocks = windows.map(({ start, shape }): CellBlock => {
    const padded = perAxis((axis) => shape[axis] + (axis < grid.dimension ? 2 : 0));
    const strides: Vec3 = [1, padded[0], grid.dimension === 3 ? padded[0] * padded[1] : 0];
    const offset = length;
    length += Math.ceil(product(padded) / LANES) * LANES;
    const corner = offset + strides[0] + strides[1] + strides[2];
    return { window: { start, shape }, offset, length: length - offset, corner, strides };
  });

  const inside = new Float32Array(length);
  const wall = new Float32Array(length);
  const spans: number[] = [];
  for (const block of blocks) {
    forEachSpan(grid, block.window, (i, j, l, point, count) => {
      const entry = entryAt(block, i, j, l);
      spans.push(entry, point, count);
      for (let n = 0; n < count; n++) {
        inside[entry + n] = domainGrid.inside[point + n];
        wall[entry + n] = domainGrid.wall[point + n];
      }
    });
  }
  const ghosts = Int32Array.from(blocks.flatMap((block) => ghostsOf(grid, block)));
  return { domainGrid, blocks, length, inside, wall, spans: Int32Array.from(spans), ghosts };
}

export function pack({ blocks, length, inside }: BlockLayout, cells: Density[]): Float32Array {
  const vector = new Float32Array(length);
  blocks.forEach((block, cell) => {
    const { values, shape } = cells[cell];
    for (let row = 0, from = 0; row < shape[1] * shape[2]; row++) {
      const entry = entryAt(block, 0, row % shape[1], Math.floor(row / shape[1]));
      for (let i = entry; i < entry + shape[0]; i++) vector[i] = inside[i] * values[from++];
    }
  });
  return vector;
}

export function unpack({ blocks }: BlockLayout, vector: Float32Array): Density[] {
  return blocks.map((block) => {
    const { shape } = block.window;
    const values = new Float32Array(product(shape));
    for (let row = 0, to = 0; row < shape[1] * shape[2]; row++) {
      const entry = entryAt(block, 0, row % shape[1], Math.floor(row / shape[1]));
      for (let i = entry; i < entry + shape[0]; i++) values[to++] = vector[i];
    }
    return { ...block.window, values };
  });
}

function entryAt({ corner, strides }: CellBlock, i: number, j: number, l: number): number {
  return corner + i + j * strides[1] + l * strides[2];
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
