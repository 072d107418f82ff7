// Hash tables in typed arrays, for meshes of up to millions of vertices.

/** For each row of `width` numbers, the index of the first row that equals it. Uses linear probing. */
export function firstOfEqual(rows: Uint32Array, width: number): Uint32Array {
  const first = new Uint32Array(rows.length / width);
  const table = emptyHashTable(first.length);
  const mask = table.length - 1;
  const equal = (a: number, b: number): boolean => {
    for (let i = 0; i < width; i++) if (rows[a * width + i] !== rows[b * width + i]) return false;
    return true;
  };
  for (let row = 0; row < first.length; row++) {
    let hash = 0;
    for (let i = 0; i < width; i++) hash = mixHash(hash, rows[row * width + i]);
    let slot = hash & mask;
    while (table[slot] >= 0 && !equal(table[slot], row)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = row;
    first[row] = table[slot];
  }
  return first;
}

/** A table of 2ⁿ slots, each -1, of which `count` entries fill at most half. */
export function emptyHashTable(count: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
}

/** Multiplicative hashing, by 2³² over the golden ratio. */
export function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
