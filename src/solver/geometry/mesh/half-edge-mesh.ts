import { nextHalfEdge, numberEdges, previousHalfEdge, type TriangleMesh } from '../half-edges.js';

export const REMOVED = -1;

/**
 * The half-edge structure of a closed, oriented manifold, with edits that keep it one. In the comments the edge runs
 * from a to b, with c on its left and d on its right.
 */
export class HalfEdgeMesh {
  /** For each half-edge, the vertex at which it starts, or `REMOVED`. */
  readonly origins: Int32Array;
  /** For each half-edge, the opposite one. */
  readonly twins: Int32Array;
  /** For each vertex, a half-edge that starts there, or `REMOVED`. */
  readonly outgoing: Int32Array;
  halfEdgeCount: number;
  vertexCount: number;

  /** Reserves capacity for this many `splits`. */
  constructor(triangles: Uint32Array, vertexCount: number, splits = 0) {
    this.halfEdgeCount = triangles.length;
    this.vertexCount = vertexCount;
    this.origins = new Int32Array(triangles.length + 6 * splits);
    this.twins = new Int32Array(this.origins.length);
    this.outgoing = new Int32Array(vertexCount + splits).fill(REMOVED);
    this.origins.set(triangles);
    // A linked list of the half-edges from each vertex. The lists are short, so this beats hashing the edges.
    const earlier = new Int32Array(triangles.length);
    for (let halfEdge = 0; halfEdge < triangles.length; halfEdge++) {
      earlier[halfEdge] = this.outgoing[triangles[halfEdge]];
      this.outgoing[triangles[halfEdge]] = halfEdge;
      let back = this.outgoing[this.end(halfEdge)];
      while (back !== REMOVED && this.end(back) !== triangles[halfEdge]) back = earlier[back];
      if (back !== REMOVED) this.join(halfEdge, back);
    }
  }

  end(halfEdge: number): number {
    return this.origins[nextHalfEdge(halfEdge)];
  }

  apex(halfEdge: number): number {
    return this.origins[previousHalfEdge(halfEdge)];
  }

  /** True for one half-edge of each edge, so that a loop over half-edges meets each edge once. */
  isCanonical(halfEdge: number): boolean {
    return this.origins[halfEdge] !== REMOVED && halfEdge < this.twins[halfEdge];
  }

  /** The half-edges that start at a vertex, anticlockwise. */
  outgoingFrom(vertex: number): number[] {
    const halfEdges = [];
    let halfEdge = this.outgoing[vertex];
    do {
      halfEdges.push(halfEdge);
      halfEdge = this.twins[previousHalfEdge(halfEdge)];
    } while (halfEdge !== this.outgoing[vertex]);
    return halfEdges;
  }

  neighbours(vertex: number): number[] {
    const ring = this.outgoingFrom(vertex);
    for (let i = 0; i < ring.length; i++) ring[i] = this.end(ring[i]);
    return ring;
  }

  /**
   * Inserts a vertex m, and returns it.
   *
   *       c             c
   *     /   \         / | \
   *    a --- b   →   a--m--b
   *     \   /         \ | /
   *       d             d
   */
  split(halfEdge: number): number {
    const middle = this.vertexCount++;
    const twin = this.twins[halfEdge];
    const [left, right] = [this.halve(halfEdge, middle), this.halve(twin, middle)];
    this.join(halfEdge, right);
    this.join(twin, left);
    return middle;
  }

  /**
   * Merges b into a. The link condition must hold: c and d are their only common neighbours.
   *
   *       c          c
   *     /   \        |
   *    a --- b   →   a
   *     \   /        |
   *       d          d
   */
  collapse(halfEdge: number): void {
    const { origins, twins, outgoing } = this;
    const [a, b] = [origins[halfEdge], this.end(halfEdge)];
    for (const halfEdge of this.outgoingFrom(b)) origins[halfEdge] = a;
    for (const removed of [halfEdge, twins[halfEdge]]) {
      const [inward, outward] = [twins[nextHalfEdge(removed)], twins[previousHalfEdge(removed)]];
      this.join(inward, outward);
      outgoing[origins[inward]] = inward;
      outgoing[a] = outward;
      origins.fill(REMOVED, removed - (removed % 3), removed - (removed % 3) + 3);
    }
    outgoing[b] = REMOVED;
  }

  /**
   * Replaces the edge with one between c and d, which must not be neighbours yet.
   *
   *       c             c
   *     /   \         / | \
   *    a --- b   →   a  |  b
   *     \   /         \ | /
   *       d             d
   */
  flip(halfEdge: number): void {
    const { origins, twins, outgoing } = this;
    const twin = twins[halfEdge];
    const [a, b, c, d] = [origins[halfEdge], origins[twin], this.apex(halfEdge), this.apex(twin)];
    const [outerLeft, outerRight] = [twins[previousHalfEdge(halfEdge)], twins[previousHalfEdge(twin)]];
    origins[halfEdge] = d;
    origins[twin] = c;
    this.join(halfEdge, outerRight);
    this.join(twin, outerLeft);
    this.join(previousHalfEdge(halfEdge), previousHalfEdge(twin));
    outgoing[a] = nextHalfEdge(twin);
    outgoing[b] = nextHalfEdge(halfEdge);
  }

  /**
   * Cuts through a neck that is a loop of three edges, and closes both ends. The triangles on the loop's left get new
   * vertices, which it returns in the loop's order.
   *
   *    \     /       \_____/
   *     >---<    →    _____
   *    /     \       /     \
   */
  cutNeck(loop: number[]): number[] {
    const { origins, twins, outgoing } = this;
    const fans = loop.map((vertex) => this.outgoingFrom(vertex));
    const halfEdges = fans.map(
      (outgoingFrom, i) => outgoingFrom.find((halfEdge) => this.end(halfEdge) === loop[(i + 1) % 3]) ?? REMOVED,
    );
    const backs = halfEdges.map((halfEdge) => twins[halfEdge]);
    const copies = loop.map(() => this.vertexCount++);
    const left = this.addTriangle([copies[0], copies[2], copies[1]]);
    const right = this.addTriangle(loop);
    loop.forEach((vertex, i) => {
      const last = backs[(i + 2) % 3];
      for (let j = fans[i].indexOf(halfEdges[i]); fans[i][j] !== last; j = (j + 1) % fans[i].length)
        origins[fans[i][j]] = copies[i];
      outgoing[vertex] = last;
      outgoing[copies[i]] = halfEdges[i];
      this.join(halfEdges[i], left + 2 - i);
      this.join(backs[i], right + i);
    });
    return copies;
  }

  /** Whether there is capacity for one more `split` or `cutNeck`. */
  hasCapacity(): boolean {
    return this.vertexCount + 3 <= this.outgoing.length;
  }

  /** Returns its first half-edge. */
  private addTriangle(vertices: number[]): number {
    this.origins.set(vertices, this.halfEdgeCount);
    return (this.halfEdgeCount += 3) - 3;
  }

  /** Shortens triangle a, b, c to a, middle, c, and adds middle, b, c. Returns the half-edge from the middle to b. */
  private halve(halfEdge: number, middle: number): number {
    const { origins, twins, outgoing } = this;
    const next = nextHalfEdge(halfEdge);
    const added = this.addTriangle([middle, origins[next], this.apex(halfEdge)]);
    outgoing[origins[next]] = added + 1;
    outgoing[middle] = added;
    origins[next] = middle;
    this.join(added + 1, twins[next]);
    this.join(added + 2, next);
    return added;
  }

  private join(halfEdge: number, twin: number): void {
    this.twins[halfEdge] = twin;
    this.twins[twin] = halfEdge;
  }
}

/** Whether a mesh is a closed, oriented manifold: three or more triangles form a single fan about each vertex. */
export function isClosedManifold({ positions, triangles }: TriangleMesh): boolean {
  const { twin } = numberEdges(triangles);
  const degrees = new Uint32Array(positions.length / 3);
  const isVisited = new Uint8Array(triangles.length);
  for (let first = 0; first < triangles.length; first++) {
    if (isVisited[first]) continue;
    const vertex = triangles[first];
    if (degrees[vertex]) return false;
    for (let halfEdge = first; !isVisited[halfEdge]; degrees[vertex]++) {
      isVisited[halfEdge] = 1;
      halfEdge = twin[previousHalfEdge(halfEdge)];
      if (halfEdge < 0 || triangles[halfEdge] !== vertex) return false;
    }
  }
  return triangles.length > 0 && degrees.every((degree) => degree >= 3);
}
