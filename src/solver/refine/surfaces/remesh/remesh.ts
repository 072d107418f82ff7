// Isotropic remeshing (Botsch and Kobbelt, 2004) toward a target edge length at each vertex.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { HalfEdgeMesh, REMOVED } from '../../../geometry/mesh/half-edge-mesh.js';
import { displacementAt } from '../../../geometry/periodic.js';
import {
  cross,
  dot,
  minus,
  norm,
  normalised,
  plus,
  setVector,
  times,
  vectorAt,
  type Vec3,
} from '../../../geometry/vector.js';
import type { ReflexEdges } from '../constraints/reflex-edges.js';
import { feasibleApex } from '../constraints/safeguard.js';
import { intersectsWall } from '../constraints/walls.js';
import { selectTriangles, type CellMesh } from '../mesh/cell-mesh.js';
import type { MeshGeometry } from '../mesh/geometry.js';
import {
  COLLAPSE_MIN_COSINE,
  COLLAPSE_MIN_OWN_COSINE,
  COLLAPSE_RATIO,
  heuristics,
  NECK_GAP,
  NECK_MAX_NORMAL_SUM,
  SMOOTHING_STEP,
  SPLIT_RATIO,
} from '../parameters.js';
import { AT_CORNER, FREE, isCrease, ON_EDGE, straddledPoint, type CreaseConstraints } from './creases.js';
import { flipIfNotDelaunay, type EditableMesh } from './flips.js';

/**
 * One pass of splits, collapses, flips and smoothing, which at most halves or doubles the edge lengths. If `walls` are
 * given, no edit crosses them. With `creases`, edges that straddle a sharp reflex edge are split on it.
 */
export async function remesh(
  scheduler: Scheduler,
  geometry: MeshGeometry,
  sizes: Float64Array,
  walls?: SolidRegion,
  creases?: CreaseConstraints,
): Promise<CellMesh> {
  const remesher = new Remesher(geometry, sizes, walls, creases);
  await scheduler.yield();
  const { edges, positions, cellOf } = remesher;
  const eachEdge = (edit: (halfEdge: number) => void): Promise<void> =>
    chunkedLoop(scheduler, edges.halfEdgeCount, (halfEdge) => edges.isCanonical(halfEdge) && edit(halfEdge));
  const flip = (halfEdge: number): unknown => remesher.isCrease(halfEdge) || flipIfNotDelaunay(remesher, halfEdge);
  if (creases) await eachEdge((halfEdge) => remesher.splitAtReflexEdge(halfEdge));
  await eachEdge((halfEdge) => remesher.splitIfLong(halfEdge));
  await eachEdge((halfEdge) => remesher.collapseIfShort(halfEdge));
  await eachEdge(flip);
  await chunkedLoop(
    scheduler,
    edges.vertexCount,
    (vertex) => edges.outgoing[vertex] !== REMOVED && remesher.smooth(vertex),
  );
  await eachEdge(flip);
  const triangles = new Uint32Array(edges.origins.subarray(0, edges.halfEdgeCount));
  const mesh = { positions, triangles, cellOf, volumes: geometry.volumes, period: geometry.mesh.period };
  return selectTriangles(mesh, (triangle) => edges.origins[3 * triangle] !== REMOVED);
}

class Remesher implements EditableMesh {
  readonly edges: HalfEdgeMesh;
  readonly positions: Float64Array;
  readonly cellOf: Uint16Array;
  private readonly normals: Float64Array;
  private readonly sizes: Float64Array;
  private readonly pins: Uint8Array;
  private readonly reflexEdges: ReflexEdges | undefined;
  readonly period: Vec3 | undefined;
  readonly walls: SolidRegion | undefined;

  constructor(
    { mesh, normals }: MeshGeometry,
    sizes: Float64Array,
    walls: SolidRegion | undefined,
    creases?: CreaseConstraints,
  ) {
    // A pass splits each half-edge at most once.
    this.edges = new HalfEdgeMesh(mesh.triangles, sizes.length, mesh.triangles.length);
    const capacity = this.edges.outgoing.length;
    (this.positions = new Float64Array(3 * capacity)).set(mesh.positions);
    (this.cellOf = new Uint16Array(capacity)).set(mesh.cellOf);
    (this.normals = new Float64Array(3 * capacity)).set(normals);
    (this.sizes = new Float64Array(capacity)).set(sizes);
    (this.pins = new Uint8Array(capacity)).set(creases?.pins ?? []);
    this.reflexEdges = creases?.reflexEdges;
    this.period = mesh.period;
    this.walls = walls;
  }

  isCrease(halfEdge: number): boolean {
    const { edges, pins, reflexEdges, positions } = this;
    const a = edges.origins[halfEdge];
    const b = edges.end(halfEdge);
    return Boolean(
      reflexEdges && pins[a] && pins[b] && isCrease(reflexEdges, vectorAt(positions, a), vectorAt(positions, b)),
    );
  }

  /** Two such splits in one triangle make an edge along the reflex edge. */
  splitAtReflexEdge(halfEdge: number): void {
    const { edges, reflexEdges, positions, normals } = this;
    const a = edges.origins[halfEdge];
    const b = edges.end(halfEdge);
    const normal = normalised(plus(vectorAt(normals, a), vectorAt(normals, b)));
    const point = reflexEdges && straddledPoint(reflexEdges, vectorAt(positions, a), vectorAt(positions, b), normal);
    if (!point || !edges.hasCapacity() || this.isCrease(halfEdge)) return;
    const middle = edges.split(halfEdge);
    this.interpolate(middle, a, b, point);
    this.pins[middle] = ON_EDGE;
  }

  splitIfLong(halfEdge: number): void {
    const a = this.edges.origins[halfEdge];
    const b = this.edges.end(halfEdge);
    if (this.lengthRatio(a, b) <= SPLIT_RATIO || !this.edges.hasCapacity()) return;
    const pin = this.isCrease(halfEdge) ? ON_EDGE : FREE;
    const middle = this.edges.split(halfEdge);
    this.pins[middle] = pin;
    const onArc = this.place(a, this.toMiddle(a, b), () => this.edges.neighbours(middle));
    this.interpolate(middle, a, b, onArc ?? plus(vectorAt(this.positions, a), this.edge(a, b), 0.5));
  }

  collapseIfShort(halfEdge: number): void {
    const { edges, pins } = this;
    const a = edges.origins[halfEdge];
    const b = edges.end(halfEdge);
    if (this.lengthRatio(a, b) >= COLLAPSE_RATIO) return;
    if (pins[a] && pins[b] && (Math.min(pins[a], pins[b]) === AT_CORNER || !this.isCrease(halfEdge))) return;
    const [ringA, ringB] = [edges.neighbours(a), edges.neighbours(b)];
    const apexes = [edges.apex(halfEdge), edges.apex(edges.twins[halfEdge])];
    const third = ringA.find((vertex) => ringB.includes(vertex) && !apexes.includes(vertex));
    if (third !== undefined) return this.cutIfNeck([a, b, third]);
    const isTetrahedron = ringA.length === 3 && ringB.length === 3;
    if (isTetrahedron) return;
    // The more constrained vertex stays where it is.
    const shift = pins[a] === pins[b] ? this.toMiddle(a, b) : times(this.edge(a, b), Number(pins[b] > pins[a]));
    if (!this.canMerge(a, b, ringA, shift) || !this.canMerge(b, a, ringB, minus(shift, this.edge(a, b)))) return;
    const point = this.place(a, shift, () => [...after(ringA, b), ...after(ringB, a).slice(1, -1)]);
    if (!point) return;
    edges.collapse(halfEdge);
    this.interpolate(a, a, b, point);
    pins[a] = Math.max(pins[a], pins[b]);
  }

  /** Tangential smoothing: moves a vertex toward the centroid of its triangles, each weighted by area / size². */
  smooth(vertex: number): void {
    const { sizes } = this;
    if (this.pins[vertex]) return;
    const ring = this.edges.neighbours(vertex);
    const normal = vectorAt(this.normals, vertex);
    let moment: Vec3 = [0, 0, 0];
    let total = 0;
    let last = ring[ring.length - 1];
    let lastSpoke = this.edge(vertex, last);
    for (const next of ring) {
      const spoke = this.edge(vertex, next);
      const weight = norm(cross(lastSpoke, spoke)) / (sizes[vertex] + sizes[last] + sizes[next]) ** 2;
      moment = plus(moment, plus(lastSpoke, spoke), weight);
      total += 3 * weight;
      last = next;
      lastSpoke = spoke;
    }
    const tangential = plus(moment, normal, -dot(moment, normal));
    const point = total > 0 && this.place(vertex, times(tangential, SMOOTHING_STEP / total), () => ring);
    if (point) setVector(this.positions, vertex, point);
  }

  /** A loop of three edges is a neck that has pinched off if its normals nearly cancel. */
  private cutIfNeck(loop: number[]): void {
    const { edges, positions, normals } = this;
    const normalSum = loop.map((vertex) => vectorAt(normals, vertex)).reduce((total, normal) => plus(total, normal));
    if (!heuristics.neckCutting || norm(normalSum) > NECK_MAX_NORMAL_SUM || !edges.hasCapacity()) return;
    if (this.walls && intersectsWall(this.walls, this.pointsOf(loop))) return;
    const axis = normalised(cross(this.edge(loop[0], loop[1]), this.edge(loop[0], loop[2])));
    const shift = times(axis, NECK_GAP * norm(this.edge(loop[0], loop[1])));
    edges
      .cutNeck(loop)
      .forEach((copy, i) => this.interpolate(copy, loop[i], loop[i], plus(vectorAt(positions, loop[i]), shift)));
  }

  /** The point `shift` from a vertex, as the apex of triangles to a ring of vertices, if the walls allow it. */
  private place(vertex: number, shift: Vec3, ring: () => number[]): Vec3 | undefined {
    const point = plus(vectorAt(this.positions, vertex), shift);
    return this.walls ? feasibleApex(this.walls, point, this.pointsOf(ring())) : point;
  }

  private pointsOf(vertices: number[]): Vec3[] {
    return vertices.map((vertex) => vectorAt(this.positions, vertex));
  }

  private edge(from: number, to: number): Vec3 {
    return displacementAt(this.positions, from, to, this.period);
  }

  /** An edge's length over its target length. */
  private lengthRatio(a: number, b: number): number {
    return (2 * norm(this.edge(a, b))) / (this.sizes[a] + this.sizes[b]);
  }

  /** From a to the middle of the arc that fits both normals: the chord e, raised by (n_b − n_a) · e / 8. */
  private toMiddle(a: number, b: number): Vec3 {
    const chord = this.edge(a, b);
    // A crease has no single normal.
    if (this.pins[a] || this.pins[b]) return times(chord, 0.5);
    const [normalA, normalB] = [vectorAt(this.normals, a), vectorAt(this.normals, b)];
    return plus(times(chord, 0.5), plus(normalA, normalB), dot(minus(normalB, normalA), chord) / 16);
  }

  /** Puts `vertex` at this point, with attributes interpolated between a and b. */
  private interpolate(vertex: number, a: number, b: number, point: Vec3): void {
    setVector(this.positions, vertex, point);
    const { normals, pins } = this;
    // A crease has no single normal, so the other end's is used.
    const [first, second] = !pins[a] === !pins[b] ? [a, b] : pins[a] ? [b, b] : [a, a];
    setVector(normals, vertex, normalised(plus(vectorAt(normals, first), vectorAt(normals, second))));
    this.sizes[vertex] = (this.sizes[a] + this.sizes[b]) / 2;
    this.cellOf[vertex] = this.cellOf[a];
  }

  /** Whether a vertex can move by `shift` to meet its partner, without making a long edge or inverting a triangle. */
  private canMerge(vertex: number, partner: number, ring: number[], shift: Vec3): boolean {
    const size = (this.sizes[vertex] + this.sizes[partner]) / 2;
    const normal = vectorAt(this.normals, vertex);
    return ring.every((neighbour, i) => {
      if (neighbour === partner) return true;
      const spoke = this.edge(vertex, neighbour);
      const moved = minus(spoke, shift);
      if (2 * norm(moved) > SPLIT_RATIO * (size + this.sizes[neighbour])) return false;
      const next = ring[(i + 1) % ring.length];
      if (next === partner) return true;
      const nextSpoke = this.edge(vertex, next);
      const faceNormal = normalised(cross(moved, minus(nextSpoke, shift)));
      return (
        dot(faceNormal, normal) > COLLAPSE_MIN_COSINE ||
        dot(faceNormal, normalised(cross(spoke, nextSpoke))) > COLLAPSE_MIN_OWN_COSINE
      );
    });
  }
}

/** The rest of a ring, from just after one of its vertices. */
function after(ring: number[], vertex: number): number[] {
  const index = ring.indexOf(vertex);
  return [...ring.slice(index + 1), ...ring.slice(0, index)];
}
