// Isotropic remeshing, after Botsch and Kobbelt (2004), toward a length given at each vertex.
import type { Triple } from '../../domain/region.js';
import { GONE, HalfEdges } from './half-edges.js';
import { selectTriangles, type CellMesh } from './mesh.js';
import type { Survey } from './survey.js';
import { sweep, type Breath } from './sweep.js';
import { at, between, cross, dot, minus, norm, plus, put, times, unit } from './vector.js';

/** An edge is split above the first share of its wanted length, and collapsed below the second. */
const LONG = 1.42;
const SHORT = 0.68;
/** No edit may leave a triangle at a wider angle than this cosine to the surface's normal, or to its former self. */
const LEAST_ALIGNMENT = 0.4;
/** A flip may make the fold between two triangles sharper by this much in the cosine. */
const FOLD_ALLOWANCE = 0.15;
const RELAXATION = 0.8;

/** One pass, which at most halves or doubles the edges. */
export async function remesh(pace: Breath, survey: Survey, sizes: Float64Array): Promise<CellMesh> {
  const editor = new Editor(survey, sizes);
  const { edges } = editor;
  const eachEdge = (edit: (side: number) => void): Promise<void> =>
    sweep(pace, edges.starts.length, (side) => edges.leads(side) && edit(side));
  await eachEdge((side) => editor.splitIfLong(side));
  await eachEdge((side) => editor.collapseIfShort(side));
  await eachEdge((side) => editor.flipIfSkewed(side));
  await sweep(pace, edges.exits.length, (vertex) => edges.exits[vertex] !== GONE && editor.relax(vertex));
  await eachEdge((side) => editor.flipIfSkewed(side));
  const mesh = {
    positions: new Float64Array(editor.positions),
    triangles: new Uint32Array(edges.starts),
    cellOf: new Uint16Array(editor.cellOf),
    volumes: survey.volumes,
    period: survey.mesh.period,
  };
  return selectTriangles(mesh, (triangle) => edges.starts[3 * triangle] !== GONE);
}

class Editor {
  readonly edges: HalfEdges;
  readonly positions: number[];
  readonly cellOf: number[];
  private readonly normals: number[];
  private readonly sizes: number[];
  private readonly period: Triple | undefined;

  constructor({ mesh, normals }: Survey, sizes: Float64Array) {
    this.edges = new HalfEdges(mesh.triangles, sizes.length);
    this.positions = Array.from(mesh.positions);
    this.cellOf = Array.from(mesh.cellOf);
    this.normals = Array.from(normals);
    this.sizes = Array.from(sizes);
    this.period = mesh.period;
  }

  splitIfLong(side: number): void {
    const a = this.edges.starts[side];
    const b = this.edges.end(side);
    if (this.stretch(a, b) > LONG) this.blend(this.edges.split(side), a, b, this.toMiddle(a, b));
  }

  collapseIfShort(side: number): void {
    const { edges } = this;
    const a = edges.starts[side];
    const b = edges.end(side);
    if (this.stretch(a, b) >= SHORT) return;
    const [aroundA, aroundB] = [edges.neighbours(a), edges.neighbours(b)];
    const isTetrahedron = aroundA.length === 3 && aroundB.length === 3;
    if (isTetrahedron || aroundA.filter((vertex) => aroundB.includes(vertex)).length > 2) return;
    const shift = this.toMiddle(a, b);
    if (!this.canMerge(a, b, aroundA, shift) || !this.canMerge(b, a, aroundB, minus(shift, this.edge(a, b)))) return;
    edges.collapse(side);
    this.blend(a, a, b, shift);
  }

  /** Delaunay's rule: flips where the two angles that face the edge add up to more than π. */
  flipIfSkewed(side: number): void {
    const { edges } = this;
    const a = edges.starts[side];
    const c = edges.apex(side);
    const d = edges.apex(edges.twins[side]);
    const ab = this.edge(a, edges.end(side));
    const ac = this.edge(a, c);
    const ad = this.edge(a, d);
    const cosineC = dot(ac, ac) - dot(ac, ab);
    const cosineD = dot(ad, ad) - dot(ad, ab);
    if (cosineC >= 0 && cosineD >= 0) return;
    const [left, right] = [cross(ab, ac), cross(ad, ab)];
    if (cosineC * norm(right) + cosineD * norm(left) >= 0 || edges.neighbours(c).includes(d)) return;
    if (this.period?.some((length, axis) => Math.abs(ac[axis] - ad[axis]) > 0.4 * length)) return;
    const fold = dot(unit(cross(ad, ac)), unit(cross(minus(ac, ab), minus(ad, ab))));
    if (fold > dot(unit(left), unit(right)) - FOLD_ALLOWANCE) edges.flip(side);
  }

  /** Slides a vertex in its tangent plane toward the middle of its triangles, each weighed by area / size². */
  relax(vertex: number): void {
    const { sizes } = this;
    const around = this.edges.neighbours(vertex);
    const normal = at(this.normals, vertex);
    let pull: Triple = [0, 0, 0];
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
    if (total > 0) put(this.positions, vertex, plus(at(this.positions, vertex), slide, RELAXATION / total));
  }

  private edge(from: number, to: number): Triple {
    return between(this.positions, from, to, this.period);
  }

  /** An edge's length over its wanted length. */
  private stretch(a: number, b: number): number {
    return (2 * norm(this.edge(a, b))) / (this.sizes[a] + this.sizes[b]);
  }

  /** From a to the middle of the arc that fits both normals: the chord e, raised by (n_b − n_a) · e / 8. */
  private toMiddle(a: number, b: number): Triple {
    const chord = this.edge(a, b);
    const [normalA, normalB] = [at(this.normals, a), at(this.normals, b)];
    return plus(times(chord, 0.5), plus(normalA, normalB), dot(minus(normalB, normalA), chord) / 16);
  }

  /** Makes `vertex` the blend of a and b, at a + shift. */
  private blend(vertex: number, a: number, b: number, shift: Triple): void {
    put(this.positions, vertex, plus(at(this.positions, a), shift));
    put(this.normals, vertex, unit(plus(at(this.normals, a), at(this.normals, b))));
    this.sizes[vertex] = (this.sizes[a] + this.sizes[b]) / 2;
    this.cellOf[vertex] = this.cellOf[a];
  }

  /** Whether a vertex can move by `shift` to meet its partner, without a long edge or an upturned triangle. */
  private canMerge(vertex: number, partner: number, around: number[], shift: Triple): boolean {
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
      const after = unit(cross(moved, minus(nextSpoke, shift)));
      return dot(after, normal) > LEAST_ALIGNMENT || dot(after, unit(cross(spoke, nextSpoke))) > 1 - FOLD_ALLOWANCE;
    });
  }
}
