/** The edges of a mesh. Side 3t + i of triangle t runs from its corner i to the next one. */
export interface MeshEdges {
  /** For each side, the first side that joins the same two corners. That number names the edge. */
  edgeOf: Uint32Array;
  /** For each edge, how many sides lie on it. */
  uses: Uint32Array;
  /** For each side, the one other side on its edge, or -1 if there are none or several. */
  twin: Int32Array;
}

export function numberEdges(triangles: Uint32Array): MeshEdges {
  const ends = new Uint32Array(2 * triangles.length);
  for (let side = 0; side < triangles.length; side++) {
    ends[2 * side] = Math.min(triangles[side], triangles[nextHalfEdge(side)]);
    ends[2 * side + 1] = Math.max(triangles[side], triangles[nextHalfEdge(side)]);
  }
  const edgeOf = firstOfEqual(ends, 2);
  const uses = new Uint32Array(triangles.length);
  for (const edge of edgeOf) uses[edge]++;
  const twin = new Int32Array(triangles.length).fill(-1);
  edgeOf.forEach((edge, side) => {
    if (edge === side || uses[edge] !== 2) return;
    twin[side] = edge;
    twin[edge] = side;
  });
  return { edgeOf, uses, twin };
}

export function nextHalfEdge(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function triangleOf(side: number): number {
  return Math.floor(side / 3);
}

/** For each row of `width` numbers, the index of the first row that equals it. */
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

/** A power of two of slots, each -1, of which `count` entries fill at most half. */
export function emptyHashTable(count: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
}

/** Multiplicative hashing, by 2³² over the golden ratio. */
export function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
