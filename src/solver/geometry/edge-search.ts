import { LEAF_SIZE, type EdgeTree } from './edge-tree.js';
import type { Period } from './periodic.js';

/** The result of a search. Each edge is to be translated by its shift, which is zero without a period. */
export interface NearbyEdges {
  readonly count: number;
  readonly edge: Int32Array;
  readonly shiftX: Float64Array;
  readonly shiftY: Float64Array;
}

/** No edge has this cell. */
export const NO_CELL = -3;
const FIRST_CAPACITY = 8;

/** A growing list of edges, or of leaves of their tree. */
class ShiftedList implements NearbyEdges {
  count = 0;
  edge = new Int32Array(FIRST_CAPACITY);
  shiftX = new Float64Array(FIRST_CAPACITY);
  shiftY = new Float64Array(FIRST_CAPACITY);

  reserve(more: number): void {
    if (this.count + more <= this.edge.length) return;
    const { edge, shiftX, shiftY } = this;
    (this.edge = new Int32Array(4 * edge.length)).set(edge);
    (this.shiftX = new Float64Array(4 * edge.length)).set(shiftX);
    (this.shiftY = new Float64Array(4 * edge.length)).set(shiftY);
  }
}

/**
 * Finds the edges of a tree near a segment. It keeps a neighbour list of the leaves in a larger box, so that searches
 * along a loop descend the tree only once in several edges.
 */
export class EdgeSearch {
  private readonly found = new ShiftedList();
  private readonly leaves = new ShiftedList();
  /** The box of the neighbour list, as minX, minY, maxX, maxY, and the cell that it leaves out. */
  private readonly listedBox = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  private skippedCell = NO_CELL;
  private readonly shiftedBox = new Float64Array(4);

  constructor(
    private readonly tree: EdgeTree,
    private readonly period: Period,
  ) {}

  /**
   * The edges whose boxes come within `margin` of the box of the segment from (x, y) by (vx, vy), except those of
   * `skippedCell`. A new neighbour list reaches `lookAhead` segments further. The next search reuses the result.
   */
  near(
    x: number,
    y: number,
    vx: number,
    vy: number,
    margin: number,
    skippedCell: number,
    lookAhead: number,
  ): NearbyEdges {
    const { listedBox: box, leaves, found } = this;
    const minX = x + (vx < 0 ? vx : 0) - margin;
    const minY = y + (vy < 0 ? vy : 0) - margin;
    const maxX = x + (vx < 0 ? 0 : vx) + margin;
    const maxY = y + (vy < 0 ? 0 : vy) + margin;
    if (minX < box[0] || minY < box[1] || maxX > box[2] || maxY > box[3] || skippedCell !== this.skippedCell) {
      // The skin allows for a loop that bends.
      const skin = (lookAhead * (Math.abs(vx) + Math.abs(vy))) / 8;
      box[0] = minX - skin + (vx < 0 ? lookAhead * vx : 0);
      box[1] = minY - skin + (vy < 0 ? lookAhead * vy : 0);
      box[2] = maxX + skin + (vx < 0 ? 0 : lookAhead * vx);
      box[3] = maxY + skin + (vy < 0 ? 0 : lookAhead * vy);
      this.skippedCell = skippedCell;
      this.listLeaves();
    }
    const { boxes, links, edges } = this.tree;
    found.count = 0;
    for (let listed = 0; listed < leaves.count; listed++) {
      const at = leaves.edge[listed];
      const shiftX = leaves.shiftX[listed];
      const shiftY = leaves.shiftY[listed];
      const left = minX - shiftX;
      const bottom = minY - shiftY;
      const right = maxX - shiftX;
      const top = maxY - shiftY;
      if (boxes[at] > right || boxes[at + 1] > top || boxes[at + 2] < left || boxes[at + 3] < bottom) continue;
      found.reserve(LEAF_SIZE);
      for (let i = links[at + 2], to = links[at + 3]; i < to; i++) {
        const startX = edges.x[i];
        const startY = edges.y[i];
        const endX = startX + edges.ex[i];
        const endY = startY + edges.ey[i];
        if ((startX < left && endX < left) || (startX > right && endX > right)) continue;
        if ((startY < bottom && endY < bottom) || (startY > top && endY > top)) continue;
        found.shiftX[found.count] = shiftX;
        found.shiftY[found.count] = shiftY;
        found.edge[found.count++] = i;
      }
    }
    return found;
  }

  private listLeaves(): void {
    const { tree, period, listedBox: box, shiftedBox, leaves, skippedCell } = this;
    const { boxes } = tree;
    // Without a period, infinite sides leave the one shift of zero.
    const width = period ? period[0] : Infinity;
    const height = period ? period[1] : Infinity;
    const firstX = period ? width * Math.ceil((box[0] - boxes[2]) / width) : 0;
    const firstY = period ? height * Math.ceil((box[1] - boxes[3]) / height) : 0;
    leaves.count = 0;
    for (let shiftX = firstX; shiftX <= box[2] - boxes[0]; shiftX += width) {
      for (let shiftY = firstY; shiftY <= box[3] - boxes[1]; shiftY += height) {
        for (let side = 0; side < 4; side++) shiftedBox[side] = box[side] - (side & 1 ? shiftY : shiftX);
        for (let at = -4; (at = tree.nextLeaf(at + 4, shiftedBox, skippedCell)) >= 0;) {
          leaves.reserve(1);
          leaves.shiftX[leaves.count] = shiftX;
          leaves.shiftY[leaves.count] = shiftY;
          leaves.edge[leaves.count++] = at;
        }
      }
    }
  }
}
