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
    this.joinTwins();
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

  /** The next half-edge from the same vertex, anticlockwise. */
  nextOutgoing(halfEdge: number): number {
    return this.twins[previousHalfEdge(halfEdge)];
  }

  areNeighbours(vertex: number, other: number): boolean {
    let halfEdge = this.outgoing[vertex];
    do {
      if (this.end(halfEdge) === other) return true;
      halfEdge = this.nextOutgoing(halfEdge);
    } while (halfEdge !== this.outgoing[vertex]);
    return false;
  }

  /** A common neighbour of a and b other than c and d, which would make a collapse break the manifold. */
  thirdCommonNeighbour(halfEdge: number): number | undefined {
    const b = this.end(halfEdge);
    const toC = this.nextOutgoing(halfEdge);
    for (
      let spoke = this.nextOutgoing(toC);
      spoke !== halfEdge && this.apex(spoke) !== b;
      spoke = this.nextOutgoing(spoke)
    )
      if (this.areNeighbours(b, this.end(spoke))) return this.end(spoke);
    return undefined;
  }

  /** Whether a and b have three neighbours each. */
  isInTetrahedron(halfEdge: number): boolean {
    const hasThree = (first: number): boolean =>
      this.nextOutgoing(this.nextOutgoing(this.nextOutgoing(first))) === first;
    return hasThree(halfEdge) && hasThree(this.twins[halfEdge]);
  }

  /** The half-edges that start at a vertex, anticlockwise. */
  outgoingFrom(vertex: number): number[] {
    const halfEdges = [];
    let halfEdge = this.outgoing[vertex];
    do {
      halfEdges.push(halfEdge);
      halfEdge = this.nextOutgoing(halfEdge);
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
    const left = this.halve(halfEdge, middle);
    const right = this.halve(twin, middle);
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
    const twin = twins[halfEdge];
    const a = origins[halfEdge];
    const b = origins[twin];
    for (let spoke = twin; origins[spoke] === b; spoke = this.nextOutgoing(spoke)) origins[spoke] = a;
    this.removeTriangle(halfEdge);
    this.removeTriangle(twin);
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
    const a = origins[halfEdge];
    const b = origins[twin];
    const c = this.apex(halfEdge);
    const d = this.apex(twin);
    const outerLeft = twins[previousHalfEdge(halfEdge)];
    const outerRight = twins[previousHalfEdge(twin)];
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
    const left = this.addTriangle(copies[0], copies[2], copies[1]);
    const right = this.addTriangle(loop[0], loop[1], loop[2]);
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

  /** Searches a linked list of the half-edges from each vertex. The lists are short, so this beats hashing the edges. */
  private joinTwins(): void {
    const { origins, twins, outgoing, halfEdgeCount } = this;
    const earlier = new Int32Array(halfEdgeCount);
    const ends = new Int32Array(halfEdgeCount);
    for (let halfEdge = 0; halfEdge < halfEdgeCount; halfEdge++) {
      const from = origins[halfEdge];
      ends[halfEdge] = origins[nextHalfEdge(halfEdge)];
      earlier[halfEdge] = outgoing[from];
      outgoing[from] = halfEdge;
      let back = outgoing[ends[halfEdge]];
      while (back !== REMOVED && ends[back] !== from) back = earlier[back];
      if (back === REMOVED) continue;
      twins[halfEdge] = back;
      twins[back] = halfEdge;
    }
  }

  /** Returns its first half-edge. */
  private addTriangle(a: number, b: number, c: number): number {
    const first = this.halfEdgeCount;
    this.origins[first] = a;
    this.origins[first + 1] = b;
    this.origins[first + 2] = c;
    this.halfEdgeCount += 3;
    return first;
  }

  /** Removes the triangle of a half-edge whose ends are one vertex, and joins its other two edges. */
  private removeTriangle(halfEdge: number): void {
    const { origins, twins, outgoing } = this;
    const inward = twins[nextHalfEdge(halfEdge)];
    const outward = twins[previousHalfEdge(halfEdge)];
    this.join(inward, outward);
    outgoing[origins[inward]] = inward;
    outgoing[origins[outward]] = outward;
    origins[halfEdge] = origins[nextHalfEdge(halfEdge)] = origins[previousHalfEdge(halfEdge)] = REMOVED;
  }

  /** Shortens triangle a, b, c to a, middle, c, and adds middle, b, c. Returns the half-edge from the middle to b. */
  private halve(halfEdge: number, middle: number): number {
    const { origins, twins, outgoing } = this;
    const next = nextHalfEdge(halfEdge);
    const added = this.addTriangle(middle, origins[next], this.apex(halfEdge));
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
