import { nextHalfEdge } from '../../geometry/half-edges.js';

export const GONE = -1;

export function previousSide(side: number): number {
  return side % 3 === 0 ? side + 2 : side - 1;
}

/**
 * The connections of a closed mesh, open to edits that keep it a manifold. Side 3t + i of triangle t starts at its
 * corner i. In the comments the edge runs from a to b, with c on its left and d on its right.
 */
export class HalfEdges {
  /** For each side, the vertex at which it starts, or `GONE`. */
  readonly starts: Int32Array;
  /** For each side, the side that runs back along it. */
  readonly twins: Int32Array;
  /** For each vertex, a side that starts there, or `GONE`. */
  readonly exits: Int32Array;
  sideCount: number;
  vertexCount: number;

  /** Leaves room for this many `splits`. */
  constructor(triangles: Uint32Array, vertexCount: number, splits = 0) {
    this.sideCount = triangles.length;
    this.vertexCount = vertexCount;
    this.starts = new Int32Array(triangles.length + 6 * splits);
    this.twins = new Int32Array(this.starts.length);
    this.exits = new Int32Array(vertexCount + splits).fill(GONE);
    this.starts.set(triangles);
    // For each side, the last before it that starts at the same vertex. Few do, so this beats hashing the edges.
    const earlier = new Int32Array(triangles.length);
    for (let side = 0; side < triangles.length; side++) {
      earlier[side] = this.exits[triangles[side]];
      this.exits[triangles[side]] = side;
      let back = this.exits[this.end(side)];
      while (back !== GONE && this.end(back) !== triangles[side]) back = earlier[back];
      if (back !== GONE) this.join(side, back);
    }
  }

  end(side: number): number {
    return this.starts[nextHalfEdge(side)];
  }

  apex(side: number): number {
    return this.starts[previousSide(side)];
  }

  /** Whether this side stands for its edge, so that a loop over sides meets each edge once. */
  leads(side: number): boolean {
    return this.starts[side] !== GONE && side < this.twins[side];
  }

  /** The sides that start at a vertex, anticlockwise. */
  fan(vertex: number): number[] {
    const sides = [];
    let side = this.exits[vertex];
    do {
      sides.push(side);
      side = this.twins[previousSide(side)];
    } while (side !== this.exits[vertex]);
    return sides;
  }

  neighbours(vertex: number): number[] {
    const ring = this.fan(vertex);
    for (let i = 0; i < ring.length; i++) ring[i] = this.end(ring[i]);
    return ring;
  }

  /** Puts a new vertex on the edge, and returns it. */
  split(side: number): number {
    const middle = this.vertexCount++;
    const twin = this.twins[side];
    const [left, right] = [this.halve(side, middle), this.halve(twin, middle)];
    this.join(side, right);
    this.join(twin, left);
    return middle;
  }

  /** Merges b into a. They may have no neighbours in common but c and d. */
  collapse(side: number): void {
    const { starts, twins, exits } = this;
    const [a, b] = [starts[side], this.end(side)];
    for (const exit of this.fan(b)) starts[exit] = a;
    for (const gone of [side, twins[side]]) {
      const [inward, outward] = [twins[nextHalfEdge(gone)], twins[previousSide(gone)]];
      this.join(inward, outward);
      exits[starts[inward]] = inward;
      exits[a] = outward;
      starts.fill(GONE, gone - (gone % 3), gone - (gone % 3) + 3);
    }
    exits[b] = GONE;
  }

  /** Replaces the edge with one between c and d, which may not be neighbours yet. */
  flip(side: number): void {
    const { starts, twins, exits } = this;
    const twin = twins[side];
    const [a, b, c, d] = [starts[side], starts[twin], this.apex(side), this.apex(twin)];
    const [outerLeft, outerRight] = [twins[previousSide(side)], twins[previousSide(twin)]];
    starts[side] = d;
    starts[twin] = c;
    this.join(side, outerRight);
    this.join(twin, outerLeft);
    this.join(previousSide(side), previousSide(twin));
    exits[a] = nextHalfEdge(twin);
    exits[b] = nextHalfEdge(side);
  }

  /**
   * Cuts through a neck that is a loop of three edges, and closes both ends. The triangles on the loop's left get new
   * vertices, which it returns in the loop's order.
   */
  sever(loop: number[]): number[] {
    const { starts, twins, exits } = this;
    const fans = loop.map((vertex) => this.fan(vertex));
    const sides = fans.map((fan, i) => fan.find((side) => this.end(side) === loop[(i + 1) % 3]) ?? GONE);
    const backs = sides.map((side) => twins[side]);
    const copies = loop.map(() => this.vertexCount++);
    const left = this.addTriangle([copies[0], copies[2], copies[1]]);
    const right = this.addTriangle(loop);
    loop.forEach((vertex, i) => {
      const last = backs[(i + 2) % 3];
      for (let j = fans[i].indexOf(sides[i]); fans[i][j] !== last; j = (j + 1) % fans[i].length)
        starts[fans[i][j]] = copies[i];
      exits[vertex] = last;
      exits[copies[i]] = sides[i];
      this.join(sides[i], left + 2 - i);
      this.join(backs[i], right + i);
    });
    return copies;
  }

  /** Whether there is room for one more `split` or `sever`. */
  hasRoom(): boolean {
    return this.vertexCount + 3 <= this.exits.length;
  }

  /** Returns its first side. */
  private addTriangle(vertices: number[]): number {
    this.starts.set(vertices, this.sideCount);
    return (this.sideCount += 3) - 3;
  }

  /** Shortens triangle a, b, c to a, middle, c, and adds middle, b, c. Returns the side from the middle to b. */
  private halve(side: number, middle: number): number {
    const { starts, twins, exits } = this;
    const next = nextHalfEdge(side);
    const added = this.addTriangle([middle, starts[next], this.apex(side)]);
    exits[starts[next]] = added + 1;
    exits[middle] = added;
    starts[next] = middle;
    this.join(added + 1, twins[next]);
    this.join(added + 2, next);
    return added;
  }

  private join(side: number, twin: number): void {
    this.twins[side] = twin;
    this.twins[twin] = side;
  }
}
