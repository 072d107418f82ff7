// A block layout as lookup tables by entry, since a GPU thread can gather but not scatter.
import type { BlockLayout } from '../../block-layout.js';
import { SEGMENT } from './sources.js';

/** Sizes are rounded up to this many steps an octave, so that few kernels need compiling. */
const SIZES_PER_OCTAVE = 2;

export function roundSize(length: number): number {
  const unit = Math.max(1, 2 ** Math.floor(Math.log2(length)) / SIZES_PER_OCTAVE);
  return Math.ceil(length / unit) * unit;
}

/**
 * `cells`, `rows` and `layers` give an entry's cell and its strides along y and z. `source` is the entry that a ghost
 * copies. `nextAtPoint` links the entries of one grid point in a circular list.
 */
export type EntryTables = Record<
  'inside' | 'wall' | 'cells' | 'rows' | 'layers' | 'nextAtPoint' | 'source',
  Float32Array
>;

export function entryTables({ blocks, spans, ghosts, inside, wall, length, domainGrid }: BlockLayout): EntryTables {
  const [cells, rows, layers] = [0, 1, 2].map(() => new Float32Array(length));
  blocks.forEach(({ offset, length: count, strides }, cell) => {
    cells.fill(cell, offset, offset + count);
    rows.fill(strides[1], offset, offset + count);
    layers.fill(strides[2], offset, offset + count);
  });

  const source = cells.map((_, entry) => entry);
  const nextAtPoint = source.slice();
  for (let i = 0; i < ghosts.length; i += 2) source[ghosts[i]] = ghosts[i + 1];
  const firstAt = new Int32Array(domainGrid.inside.length).fill(-1);
  for (let span = 0; span < spans.length; span += 3) {
    for (let n = 0; n < spans[span + 2]; n++) {
      const entry = spans[span] + n;
      const point = spans[span + 1] + n;
      if (firstAt[point] < 0) firstAt[point] = entry;
      nextAtPoint[entry] = nextAtPoint[firstAt[point]];
      nextAtPoint[firstAt[point]] = entry;
    }
  }
  return { inside, wall, cells, rows, layers, nextAtPoint, source };
}

/** Segments of at most `SEGMENT` terms, none of which holds terms of two cells. */
export interface ReductionSegments {
  /** Segment i runs from bounds[i] to bounds[i + 1]. */
  bounds: Float32Array;
  /** How many segments each cell has. */
  counts: number[];
}

/** Splits consecutive blocks of these lengths into segments. */
export function segmentsOf(lengths: number[]): ReductionSegments {
  const bounds: number[] = [];
  let end = 0;
  for (const length of lengths) {
    for (let start = 0; start < length; start += SEGMENT) bounds.push(end + start);
    end += length;
  }
  const padded = new Float32Array(roundSize(bounds.length) + 1).fill(end);
  padded.set(bounds);
  return { bounds: padded, counts: lengths.map((length) => Math.ceil(length / SEGMENT)) };
}
