/** Edge i starts at (x[i], y[i]), spans the vector (ex[i], ey[i]), and bounds cell[i]. */
export interface EdgeArrays {
  x: Float64Array;
  y: Float64Array;
  ex: Float64Array;
  ey: Float64Array;
  cell: Int32Array;
}

/** The edges from the first index up to the second. */
export type EdgeRange = [from: number, to: number];

export const LEAF_SIZE = 6;
/** The cell of a node that holds several loops. */
const MIXED = -2;

/**
 * A bounding volume hierarchy over the edges of some loops. Consecutive edges lie close together, so only whole loops
 * are sorted. The nodes are stored in preorder, each with the index that follows its subtree, so a search needs no stack.
 */
export class EdgeTree {
  /** For each node: minX, minY, maxX, maxY. The root comes first. */
  readonly boxes: Float64Array;
  /** For each node: the index after its subtree, its cell, and its range of edges, which is empty unless it is a leaf. */
  readonly links: Int32Array;
  private end = 0;

  constructor(
    readonly edges: EdgeArrays,
    loops: EdgeRange[],
  ) {
    // A leaf is a whole loop, or at least half full.
    const maxNodes = 2 * (loops.length + Math.ceil((2 * edges.x.length) / LEAF_SIZE));
    this.boxes = new Float64Array(4 * maxNodes);
    this.links = new Int32Array(4 * maxNodes);
    if (loops.length > 0) this.addLoops(loops);
  }

  /** The first leaf from node `at` on whose box meets this one, or −1 if there is none. */
  nextLeaf(at: number, box: Float64Array, skippedCell: number): number {
    const { boxes, links, end } = this;
    const minX = box[0];
    const minY = box[1];
    const maxX = box[2];
    const maxY = box[3];
    while (at < end) {
      const isApart = boxes[at] > maxX || boxes[at + 1] > maxY || boxes[at + 2] < minX || boxes[at + 3] < minY;
      if (isApart || links[at + 1] === skippedCell) at = links[at];
      else if (links[at + 3] > 0) return at;
      else at += 4;
    }
    return -1;
  }

  /** Splits the loops at the median of their first vertices, along the axis on which these spread most. */
  private addLoops(loops: EdgeRange[]): number {
    if (loops.length === 1) return this.addEdges(...loops[0]);
    const [alongX, alongY] = [this.edges.x, this.edges.y].map((position) => {
      const sorted = loops.toSorted((a, b) => position[a[0]] - position[b[0]]);
      return { sorted, spread: position[sorted.at(-1)![0]] - position[sorted[0][0]] };
    });
    const { sorted } = alongX.spread > alongY.spread ? alongX : alongY;
    const middle = sorted.length >> 1;
    const at = (this.end += 4) - 4;
    return this.join(at, this.addLoops(sorted.slice(0, middle)), this.addLoops(sorted.slice(middle)), MIXED);
  }

  private addEdges(from: number, to: number): number {
    const { boxes, links } = this;
    const { x, y, ex, ey, cell } = this.edges;
    const at = (this.end += 4) - 4;
    const middle = (from + to) >> 1;
    if (to - from > LEAF_SIZE) return this.join(at, this.addEdges(from, middle), this.addEdges(middle, to), cell[from]);
    boxes[at] = boxes[at + 1] = Infinity;
    boxes[at + 2] = boxes[at + 3] = -Infinity;
    for (let i = from; i < to; i++) {
      boxes[at] = Math.min(boxes[at], x[i], x[i] + ex[i]);
      boxes[at + 1] = Math.min(boxes[at + 1], y[i], y[i] + ey[i]);
      boxes[at + 2] = Math.max(boxes[at + 2], x[i], x[i] + ex[i]);
      boxes[at + 3] = Math.max(boxes[at + 3], y[i], y[i] + ey[i]);
    }
    links[at] = this.end;
    links[at + 1] = cell[from];
    links[at + 2] = from;
    links[at + 3] = to;
    return at;
  }

  private join(at: number, left: number, right: number, cell: number): number {
    const { boxes, links } = this;
    for (let axis = 0; axis < 2; axis++) {
      boxes[at + axis] = Math.min(boxes[left + axis], boxes[right + axis]);
      boxes[at + axis + 2] = Math.max(boxes[left + axis + 2], boxes[right + axis + 2]);
    }
    links[at] = this.end;
    links[at + 1] = cell;
    return at;
  }
}
