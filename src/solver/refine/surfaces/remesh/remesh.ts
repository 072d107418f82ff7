// Isotropic remeshing (Botsch and Kobbelt, 2004) toward a target edge length at each vertex.
import type { SolidRegion } from '../../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../../core/scheduler.js';
import { HalfEdgeMesh, REMOVED } from '../../../geometry/mesh/half-edge-mesh.js';
import { displacementAt } from '../../../geometry/periodic.js';
import { cross, dot, norm, normalised, plus, setVector, times, vectorAt, type Vec3 } from '../../../geometry/vector.js';
import type { ReflexEdges } from '../constraints/reflex-edges.js';
import { feasibleApex } from '../constraints/safeguard.js';
import { intersectsWall } from '../constraints/walls.js';
import { selectTriangles, type CellMesh } from '../mesh/cell-mesh.js';
import {
  addScaledAt,
  copyAt,
  dotAt,
  normaliseAt,
  setCross,
  setDisplacement,
  squaredDistanceAt,
} from '../mesh/flat-vectors.js';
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

/** Work space: where an edit would put its vertex, two edges from a vertex, their cross product, and a weighted sum. */
const vectors = new Float64Array(15);
const TARGET = 0;
const SPOKE = 1;
const NEXT_SPOKE = 2;
const NORMAL = 3;
const MOMENT = 4;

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
    if (!reflexEdges) return false;
    const a = edges.origins[halfEdge];
    const b = edges.end(halfEdge);
    return Boolean(pins[a] && pins[b] && isCrease(reflexEdges, vectorAt(positions, a), vectorAt(positions, b)));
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
    setVector(positions, middle, point);
    this.interpolate(middle, a, b);
    this.pins[middle] = ON_EDGE;
  }

  splitIfLong(halfEdge: number): void {
    const { edges, positions } = this;
    const a = edges.origins[halfEdge];
    const b = edges.end(halfEdge);
    if (this.lengthRatio(a, b) <= SPLIT_RATIO || !edges.hasCapacity()) return;
    const pin = this.isCrease(halfEdge) ? ON_EDGE : FREE;
    const middle = edges.split(halfEdge);
    this.pins[middle] = pin;
    this.aimAtMiddle(a, b);
    if (this.walls && !this.keepTargetInside(edges.neighbours(middle))) this.aimAlongEdge(a, b, 0.5);
    copyAt(positions, middle, vectors, TARGET);
    this.interpolate(middle, a, b);
  }

  collapseIfShort(halfEdge: number): void {
    const { edges, pins } = this;
    const twin = edges.twins[halfEdge];
    const a = edges.origins[halfEdge];
    const b = edges.origins[twin];
    if (this.lengthRatio(a, b) >= COLLAPSE_RATIO) return;
    if (pins[a] && pins[b] && (Math.min(pins[a], pins[b]) === AT_CORNER || !this.isCrease(halfEdge))) return;
    const third = edges.thirdCommonNeighbour(halfEdge);
    if (third !== undefined) return this.cutIfNeck([a, b, third]);
    if (edges.isInTetrahedron(halfEdge)) return;
    // The more constrained vertex stays where it is.
    if (pins[a] === pins[b]) this.aimAtMiddle(a, b);
    else this.aimAlongEdge(a, b, Number(pins[b] > pins[a]));
    if (!this.canMerge(halfEdge) || !this.canMerge(twin)) return;
    const ringOf = (vertex: number, partner: number): number[] => after(edges.neighbours(vertex), partner);
    if (this.walls && !this.keepTargetInside([...ringOf(a, b), ...ringOf(b, a).slice(1, -1)])) return;
    edges.collapse(halfEdge);
    copyAt(this.positions, a, vectors, TARGET);
    this.interpolate(a, a, b);
    pins[a] = Math.max(pins[a], pins[b]);
  }

  /** Tangential smoothing: moves a vertex toward the centroid of its triangles, each weighted by area / size². */
  smooth(vertex: number): void {
    const { edges, positions, normals, sizes, period } = this;
    if (this.pins[vertex]) return;
    vectors[3 * MOMENT] = vectors[3 * MOMENT + 1] = vectors[3 * MOMENT + 2] = 0;
    let total = 0;
    let halfEdge = edges.outgoing[vertex];
    let last = edges.end(halfEdge);
    setDisplacement(vectors, NEXT_SPOKE, positions, vertex, last, period);
    do {
      const next = edges.apex(halfEdge);
      copyAt(vectors, SPOKE, vectors, NEXT_SPOKE);
      setDisplacement(vectors, NEXT_SPOKE, positions, vertex, next, period);
      setCross(vectors, NORMAL, SPOKE, NEXT_SPOKE);
      const size = sizes[vertex] + sizes[last] + sizes[next];
      const weight = Math.sqrt(dotAt(vectors, NORMAL, vectors, NORMAL)) / (size * size);
      addScaledAt(vectors, MOMENT, weight, vectors, SPOKE);
      addScaledAt(vectors, MOMENT, weight, vectors, NEXT_SPOKE);
      total += 3 * weight;
      last = next;
      halfEdge = edges.nextOutgoing(halfEdge);
    } while (halfEdge !== edges.outgoing[vertex]);
    if (!(total > 0)) return;
    addScaledAt(vectors, MOMENT, -dotAt(vectors, MOMENT, normals, vertex), normals, vertex);
    copyAt(vectors, TARGET, positions, vertex);
    addScaledAt(vectors, TARGET, SMOOTHING_STEP / total, vectors, MOMENT);
    if (!this.walls || this.keepTargetInside(edges.neighbours(vertex))) copyAt(positions, vertex, vectors, TARGET);
  }

  /** A loop of three edges is a neck that has pinched off if its normals nearly cancel. */
  private cutIfNeck(loop: number[]): void {
    const { edges, positions, normals } = this;
    const normalSum = loop.map((vertex) => vectorAt(normals, vertex)).reduce((total, normal) => plus(total, normal));
    if (!heuristics.neckCutting || norm(normalSum) > NECK_MAX_NORMAL_SUM || !edges.hasCapacity()) return;
    if (this.walls && intersectsWall(this.walls, this.pointsOf(loop))) return;
    const axis = normalised(cross(this.edge(loop[0], loop[1]), this.edge(loop[0], loop[2])));
    const shift = times(axis, NECK_GAP * norm(this.edge(loop[0], loop[1])));
    edges.cutNeck(loop).forEach((copy, i) => {
      setVector(positions, copy, plus(vectorAt(positions, loop[i]), shift));
      this.interpolate(copy, loop[i], loop[i]);
    });
  }

  /** Projects the target into the domain. Returns whether triangles from there to a ring of vertices meet no wall. */
  private keepTargetInside(ring: number[]): boolean {
    const point = feasibleApex(this.walls!, vectorAt(vectors, TARGET), this.pointsOf(ring));
    if (point) setVector(vectors, TARGET, point);
    return Boolean(point);
  }

  private pointsOf(vertices: number[]): Vec3[] {
    return vertices.map((vertex) => vectorAt(this.positions, vertex));
  }

  private edge(from: number, to: number): Vec3 {
    return displacementAt(this.positions, from, to, this.period);
  }

  /** An edge's length over its target length. */
  private lengthRatio(a: number, b: number): number {
    return (2 * Math.sqrt(squaredDistanceAt(this.positions, a, b, this.period))) / (this.sizes[a] + this.sizes[b]);
  }

  /** Sets the target to this fraction of the way from a to b, and the spoke to that edge. */
  private aimAlongEdge(a: number, b: number, fraction: number): void {
    setDisplacement(vectors, SPOKE, this.positions, a, b, this.period);
    copyAt(vectors, TARGET, this.positions, a);
    addScaledAt(vectors, TARGET, fraction, vectors, SPOKE);
  }

  /** Sets the target to the middle of the arc that fits both normals: the chord e, raised by (n_b − n_a) · e / 8. */
  private aimAtMiddle(a: number, b: number): void {
    const { normals, pins } = this;
    this.aimAlongEdge(a, b, 0.5);
    // A crease has no single normal.
    if (pins[a] || pins[b]) return;
    const height = (dotAt(normals, b, vectors, SPOKE) - dotAt(normals, a, vectors, SPOKE)) / 8;
    addScaledAt(vectors, TARGET, height / 2, normals, a);
    addScaledAt(vectors, TARGET, height / 2, normals, b);
  }

  /** Gives `vertex` attributes between those of a and b. It may be a itself. */
  private interpolate(vertex: number, a: number, b: number): void {
    const { normals, pins } = this;
    // A crease has no single normal, so the other end's is used.
    copyAt(normals, vertex, normals, pins[a] && !pins[b] ? b : a);
    if (!pins[a] === !pins[b]) addScaledAt(normals, vertex, 1, normals, b);
    normaliseAt(normals, vertex);
    this.sizes[vertex] = (this.sizes[a] + this.sizes[b]) / 2;
    this.cellOf[vertex] = this.cellOf[a];
  }

  /** Whether a collapse can move this half-edge's origin to the target, without a long edge or an inverted triangle. */
  private canMerge(collapsed: number): boolean {
    const { edges, normals, sizes } = this;
    const vertex = edges.origins[collapsed];
    const partner = edges.end(collapsed);
    const size = (sizes[vertex] + sizes[partner]) / 2;
    for (
      let halfEdge = edges.nextOutgoing(collapsed);
      halfEdge !== collapsed;
      halfEdge = edges.nextOutgoing(halfEdge)
    ) {
      const neighbour = edges.end(halfEdge);
      const next = edges.apex(halfEdge);
      this.setSpokeFromTarget(SPOKE, neighbour);
      if (2 * Math.sqrt(dotAt(vectors, SPOKE, vectors, SPOKE)) > SPLIT_RATIO * (size + sizes[neighbour])) return false;
      if (next === partner) break;
      this.setSpokeFromTarget(NEXT_SPOKE, next);
      setCross(vectors, NORMAL, SPOKE, NEXT_SPOKE);
      normaliseAt(vectors, NORMAL);
      if (dotAt(vectors, NORMAL, normals, vertex) > COLLAPSE_MIN_COSINE) continue;
      const before = normalised(cross(this.edge(vertex, neighbour), this.edge(vertex, next)));
      if (!(dot(vectorAt(vectors, NORMAL), before) > COLLAPSE_MIN_OWN_COSINE)) return false;
    }
    return true;
  }

  private setSpokeFromTarget(index: number, vertex: number): void {
    copyAt(vectors, index, this.positions, vertex);
    setDisplacement(vectors, index, vectors, TARGET, index, this.period);
  }
}

/** The rest of a ring, from just after one of its vertices. */
function after(ring: number[], vertex: number): number[] {
  const index = ring.indexOf(vertex);
  return [...ring.slice(index + 1), ...ring.slice(0, index)];
}
