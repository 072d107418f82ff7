// A batch of fields, end to end in one set of textures. A GPU thread can gather but not scatter, so it needs tables.
import { sum } from '../../../numerics/scalars.js';
import type { BlockLayout } from '../../block-layout.js';
import { BackendFailure, type FieldBatch } from '../kernels.js';

/** Four numbers to a texel. */
export interface Atlas {
  /**
   * For each entry: its cell, or −1 if it is held at zero or is a ghost; the wall's coefficient; the next entry in a
   * circular list of those at its grid point; and the entry that it copies, which is itself but for a ghost.
   */
  entries: Float32Array;
  /** For each entry: its density after and before extrapolation, and 1 unless it is a ghost. */
  state: Float32Array;
  /** For each cell: its strides along y and z, its first segment, and how many it has. */
  cells: Float32Array;
  /** For each segment, which one thread adds up: its first entry, and how many it has. */
  segments: Float32Array;
}

/** Entries are numbered in float32. */
const MAX_ENTRIES = 2 ** 24;

export function createAtlas({ layouts, densities }: FieldBatch): Atlas {
  const length = sum(layouts.map((layout) => layout.length));
  if (length > MAX_ENTRIES) throw new BackendFailure('the field is too large for a texture');
  const entries = new Float32Array(4 * length);
  const state = new Float32Array(4 * length);
  const cells: number[] = [];
  const segments: number[] = [];
  let base = 0;
  layouts.forEach((layout, field) => {
    const { blocks, inside, spans, ghosts, domainGrid } = layout;
    const next = nextAtPoint(layout);
    const values = densities[field];
    for (const { offset, length: count, strides } of blocks) {
      const cell = cells.length / 4;
      for (let i = offset, at = 4 * (base + offset); i < offset + count; i++, at += 4) {
        entries[at] = inside[i] ? cell : -1;
        entries[at + 2] = base + next[i];
        entries[at + 3] = base + i;
        state[at] = state[at + 1] = values[i];
        state[at + 2] = 1;
      }
      // Both passes of the reduction then have equally long loops.
      const terms = Math.ceil(Math.sqrt(count));
      cells.push(strides[1], strides[2], segments.length / 4, Math.ceil(count / terms));
      for (let i = 0; i < count; i += terms) segments.push(base + offset + i, Math.min(terms, count - i), 0, 0);
    }
    for (let span = 0; span < spans.length; span += 3) {
      for (let n = 0; n < spans[span + 2]; n++)
        entries[4 * (base + spans[span] + n) + 1] = domainGrid.wall[spans[span + 1] + n];
    }
    for (let i = 0; i < ghosts.length; i += 2) {
      const [at, source] = [4 * (base + ghosts[i]), ghosts[i + 1]];
      entries[at + 3] = base + source;
      state.set([values[source], values[source], 0], at);
    }
    base += layout.length;
  });
  return { entries, state, cells: Float32Array.from(cells), segments: Float32Array.from(segments) };
}

function nextAtPoint({ spans, length, domainGrid }: BlockLayout): Int32Array {
  const next = new Int32Array(length);
  const firstAt = new Int32Array(domainGrid.inside.length).fill(-1);
  for (let span = 0; span < spans.length; span += 3) {
    for (let n = 0; n < spans[span + 2]; n++) {
      const entry = spans[span] + n;
      const point = spans[span + 1] + n;
      if (firstAt[point] < 0) firstAt[point] = next[entry] = entry;
      next[entry] = next[firstAt[point]];
      next[firstAt[point]] = entry;
    }
  }
  return next;
}
