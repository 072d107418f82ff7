// Isotropic remeshing, after Botsch and Kobbelt (2004), toward a length given at each vertex.
import type { SolidRegion } from '../../core/region.js';
import { chunkedLoop, type Scheduler } from '../../core/scheduler.js';
import { cross, dot, minus, norm, normalised, plus, times, type Vec3 } from '../../geometry/vector.js';
import { AT_CORNER, FREE, isCrease, ON_RIDGE, straddledPoint, type Creases } from './creases.js';
import { crossesWall } from './crossing.js';
import { flipIfSkewed, type Workpiece } from './flips.js';
import { clearApex } from './guard.js';
import { GONE, HalfEdges } from './half-edges.js';
import { selectTriangles, type CellMesh } from './mesh.js';
import type { Ridges } from './ridges.js';
import type { Survey } from './survey.js';
import { at, between, put } from './vector.js';

/** An edge is split above the first share of its wanted length, and collapsed below the second. */
const LONG = 1.42;
const SHORT = 0.68;
/** After a collapse each triangle keeps the first cosine with the vertex's normal, or the second with its former self. */
const MIN_ALIGNMENT = 0.4;
const HARMLESS_TILT = 0.85;
/** The three normals of a neck add up to less than this. Its cut ends part by this share of an edge. */
const NECK_BIAS = 2;
const NECK_GAP = 0.1;
const RELAXATION = 0.8;

/**
 * One pass, which at most halves or doubles the edges. If `walls` are given, no edit crosses them.
 * If `creases` are, edges that straddle a sharp ridge are split on it, and edges along it stay there.
 */
export async function remesh(
  scheduler: Scheduler,
  survey: Survey,
  sizes: Float64Array,
  walls?: SolidRegion,
  creases?: Creases,
): Promise<CellMesh> {
  const editor = new Editor(survey, sizes, walls, creases);
  await scheduler.yield();
  const { edges, positions, cellOf } = editor;
  const eachEdge = (edit: (side: number) => void): Promise<void> =>
    chunkedLoop(scheduler, edges.sideCount, (side) => edges.leads(side) && edit(side));
  const evenOut = (side: number): unknown => editor.isCrease(side) || flipIfSkewed(editor, side);
  if (creases) await eachEdge((side) => editor.splitAtRidge(side));
  await eachEdge((side) => editor.splitIfLong(side));
  await eachEdge((side) => editor.collapseIfShort(side));
  await eachEdge(evenOut);
  await chunkedLoop(scheduler, edges.vertexCount, (vertex) => edges.exits[vertex] !== GONE && editor.relax(vertex));
  await eachEdge(evenOut);
  const triangles = new Uint32Array(edges.starts.subarray(0, edges.sideCount));
  const mesh = { positions, triangles, cellOf, volumes: survey.volumes, period: survey.mesh.period };
  return selectTriangles(mesh, (triangle) => edges.starts[3 * triangle] !== GONE);
}

class Editor implements Workpiece {
  readonly edges: HalfEdges;
  readonly positions: Float64Array;
  readonly cellOf: Uint16Array;
  private readonly normals: Float64Array;
  private readonly sizes: Float64Array;
  private readonly holds: Uint8Array;
  private readonly ridges: Ridges | undefined;
  readonly period: Vec3 | undefined;
  readonly walls: SolidRegion | undefined;

  constructor({ mesh, normals }: Survey, sizes: Float64Array, walls: SolidRegion | undefined, creases?: Creases) {
    // A pass splits each side at most once.
    this.edges = new HalfEdges(mesh.triangles, sizes.length, mesh.triangles.length);
    const room = this.edges.exits.length;
    (this.positions = new Float64Array(3 * room)).set(mesh.positions);
    (this.cellOf = new Uint16Array(room)).set(mesh.cellOf);
    (this.normals = new Float64Array(3 * room)).set(normals);
    (this.sizes = new Float64Array(room)).set(sizes);
    (this.holds = new Uint8Array(room)).set(creases?.holds ?? []);
    this.ridges = creases?.ridges;
    this.period = mesh.period;
    this.walls = walls;
  }

  isCrease(side: number): boolean {
    const { edges, holds, ridges, positions } = this;
    const a = edges.starts[side];
    const b = edges.end(side);
    return Boolean(ridges && holds[a] && holds[b] && isCrease(ridges, at(positions, a), at(positions, b)));
  }

  /** Two of these in a triangle make an edge along the ridge. */
  splitAtRidge(side: number): void {
    const { edges, ridges, positions, normals } = this;
    const a = edges.starts[side];
    const b = edges.end(side);
    const normal = normalised(plus(at(normals, a), at(normals, b)));
    const point = ridges && straddledPoint(ridges, at(positions, a), at(positions, b), normal);
    if (!point || !edges.hasRoom() || this.isCrease(side)) return;
    const middle = edges.split(side);
    this.blend(middle, a, b, point);
    this.holds[middle] = ON_RIDGE;
  }

  splitIfLong(side: number): void {
    const a = this.edges.starts[side];
    const b = this.edges.end(side);
    if (this.stretch(a, b) <= LONG || !this.edges.hasRoom()) return;
    const hold = this.isCrease(side) ? ON_RIDGE : FREE;
    const middle = this.edges.split(side);
    this.holds[middle] = hold;
    const raised = this.place(a, this.toMiddle(a, b), () => this.edges.neighbours(middle));
    this.blend(middle, a, b, raised ?? plus(at(this.positions, a), this.edge(a, b), 0.5));
  }

  collapseIfShort(side: number): void {
    const { edges, holds } = this;
    const a = edges.starts[side];
    const b = edges.end(side);
    if (this.stretch(a, b) >= SHORT) return;
    if (holds[a] && holds[b] && (Math.min(holds[a], holds[b]) === AT_CORNER || !this.isCrease(side))) return;
    const [aroundA, aroundB] = [edges.neighbours(a), edges.neighbours(b)];
    const apexes = [edges.apex(side), edges.apex(edges.twins[side])];
    const third = aroundA.find((vertex) => aroundB.includes(vertex) && !apexes.includes(vertex));
    if (third !== undefined) return this.severIfNeck([a, b, third]);
    const isTetrahedron = aroundA.length === 3 && aroundB.length === 3;
    if (isTetrahedron) return;
    // The vertex that is held more firmly stays where it is.
    const shift = holds[a] === holds[b] ? this.toMiddle(a, b) : times(this.edge(a, b), Number(holds[b] > holds[a]));
    if (!this.canMerge(a, b, aroundA, shift) || !this.canMerge(b, a, aroundB, minus(shift, this.edge(a, b)))) return;
    const point = this.place(a, shift, () => [...after(aroundA, b), ...after(aroundB, a).slice(1, -1)]);
    if (!point) return;
    edges.collapse(side);
    this.blend(a, a, b, point);
    holds[a] = Math.max(holds[a], holds[b]);
  }

  /** Slides a vertex in its tangent plane toward the middle of its triangles, each weighed by area / size². */
  relax(vertex: number): void {
    const { sizes } = this;
    if (this.holds[vertex]) return;
    const around = this.edges.neighbours(vertex);
    const normal = at(this.normals, vertex);
    let pull: Vec3 = [0, 0, 0];
    let total = 0;
    let last = around[around.length - 1];
    let lastSpoke = this.edge(vertex, last);
    for (const next of around) {
      const spoke = this.edge(vertex, next);
      const weight = norm(cross(lastSpoke, spoke)) / (sizes[vertex] + sizes[last] + sizes[next]) ** 2;
      pull = plus(pull, plus(lastSpoke, spoke), weight);
      total += 3 * weight;
      last = next;
      lastSpoke = spoke;
    }
    const slide = plus(pull, normal, -dot(pull, normal));
    const point = total > 0 && this.place(vertex, times(slide, RELAXATION / total), () => around);
    if (point) put(this.positions, vertex, point);
  }

  /** A loop of three edges is a neck that has pinched off if its normals point all ways. */
  private severIfNeck(loop: number[]): void {
    const { edges, positions, normals } = this;
    const bias = loop.map((vertex) => at(normals, vertex)).reduce((total, normal) => plus(total, normal));
    if (norm(bias) > NECK_BIAS || !edges.hasRoom()) return;
    if (this.walls && crossesWall(this.walls, this.pointsOf(loop))) return;
    const axis = normalised(cross(this.edge(loop[0], loop[1]), this.edge(loop[0], loop[2])));
    const shift = times(axis, NECK_GAP * norm(this.edge(loop[0], loop[1])));
    edges.sever(loop).forEach((copy, i) => this.blend(copy, loop[i], loop[i], plus(at(positions, loop[i]), shift)));
  }

  /** The point `shift` from a vertex, as the apex of triangles to a ring of vertices, if the walls allow it. */
  private place(vertex: number, shift: Vec3, ring: () => number[]): Vec3 | undefined {
    const point = plus(at(this.positions, vertex), shift);
    return this.walls ? clearApex(this.walls, point, this.pointsOf(ring())) : point;
  }

  private pointsOf(vertices: number[]): Vec3[] {
    return vertices.map((vertex) => at(this.positions, vertex));
  }

  private edge(from: number, to: number): Vec3 {
    return between(this.positions, from, to, this.period);
  }

  /** An edge's length over its wanted length. */
  private stretch(a: number, b: number): number {
    return (2 * norm(this.edge(a, b))) / (this.sizes[a] + this.sizes[b]);
  }

  /** From a to the middle of the arc that fits both normals: the chord e, raised by (n_b − n_a) · e / 8. */
  private toMiddle(a: number, b: number): Vec3 {
    const chord = this.edge(a, b);
    // A crease has no one normal.
    if (this.holds[a] || this.holds[b]) return times(chord, 0.5);
    const [normalA, normalB] = [at(this.normals, a), at(this.normals, b)];
    return plus(times(chord, 0.5), plus(normalA, normalB), dot(minus(normalB, normalA), chord) / 16);
  }

  /** Makes `vertex` the blend of a and b, at this point. */
  private blend(vertex: number, a: number, b: number, point: Vec3): void {
    put(this.positions, vertex, point);
    const { normals, holds } = this;
    // A crease has no one normal, so it yields to the other end's.
    const [first, second] = !holds[a] === !holds[b] ? [a, b] : holds[a] ? [b, b] : [a, a];
    put(normals, vertex, normalised(plus(at(normals, first), at(normals, second))));
    this.sizes[vertex] = (this.sizes[a] + this.sizes[b]) / 2;
    this.cellOf[vertex] = this.cellOf[a];
  }

  /** Whether a vertex can move by `shift` to meet its partner, without a long edge or an upturned triangle. */
  private canMerge(vertex: number, partner: number, around: number[], shift: Vec3): boolean {
    const size = (this.sizes[vertex] + this.sizes[partner]) / 2;
    const normal = at(this.normals, vertex);
    return around.every((near, i) => {
      if (near === partner) return true;
      const spoke = this.edge(vertex, near);
      const moved = minus(spoke, shift);
      if (2 * norm(moved) > LONG * (size + this.sizes[near])) return false;
      const next = around[(i + 1) % around.length];
      if (next === partner) return true;
      const nextSpoke = this.edge(vertex, next);
      const facing = normalised(cross(moved, minus(nextSpoke, shift)));
      return dot(facing, normal) > MIN_ALIGNMENT || dot(facing, normalised(cross(spoke, nextSpoke))) > HARMLESS_TILT;
    });
  }
}

/** The rest of a ring, from just after one of its vertices. */
function after(ring: number[], vertex: number): number[] {
  const index = ring.indexOf(vertex);
  return [...ring.slice(index + 1), ...ring.slice(0, index)];
}
