// A layout as a GPU needs it: whatever a thread must know is looked up by its entry, since a thread cannot scatter.
import type { Layout } from '../../layout.js';
import { SEGMENT } from './sources.js';

/** Sizes are rounded up to this many steps an octave, so that few kernels need compiling. */
const SIZES_PER_OCTAVE = 2;

export function roundSize(length: number): number {
  const unit = Math.max(1, 2 ** Math.floor(Math.log2(length)) / SIZES_PER_OCTAVE);
  return Math.ceil(length / unit) * unit;
}

export type EntryTables = Record<'inside' | 'wall' | 'cells' | 'rows' | 'layers' | 'sharer' | 'source', Float32Array>;

export function entryTables({ blocks, runs, ghosts, inside, wall, length, lattice }: Layout): EntryTables {
  const [cells, rows, layers] = [0, 1, 2].map(() => new Float32Array(length));
  blocks.forEach(({ offset, length: count, strides }, cell) => {
    cells.fill(cell, offset, offset + count);
    rows.fill(strides[1], offset, offset + count);
    layers.fill(strides[2], offset, offset + count);
  });

  const source = cells.map((_, entry) => entry);
  const sharer = source.slice();
  for (let i = 0; i < ghosts.length; i += 2) source[ghosts[i]] = ghosts[i + 1];
  const firstAt = new Int32Array(lattice.inside.length).fill(-1);
  for (let run = 0; run < runs.length; run += 3) {
    for (let n = 0; n < runs[run + 2]; n++) {
      const entry = runs[run] + n;
      const point = runs[run + 1] + n;
      if (firstAt[point] < 0) firstAt[point] = entry;
      sharer[entry] = sharer[firstAt[point]];
      sharer[firstAt[point]] = entry;
    }
  }
  return { inside, wall, cells, rows, layers, sharer, source };
}

/** Stretches of at most `SEGMENT` terms, none of which holds terms of two cells. */
export interface Segments {
  /** Stretch i runs from bounds[i] to bounds[i + 1]. */
  bounds: Float32Array;
  /** How many stretches each cell has. */
  counts: number[];
}

/** Cuts up cells of these lengths, which lie end to end. */
export function segmentsOf(lengths: number[]): Segments {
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
