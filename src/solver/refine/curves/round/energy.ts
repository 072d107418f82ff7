import type { Edges } from '../geometry/edges.js';
import type { Size } from '../geometry/loop.js';

/** How the cells' lᵢ = log Pᵢ − α log Aᵢ make one number: τ log Σ wᵢ exp(lᵢ/τ) + η Σ lᵢ. */
export interface Blend {
  alpha: number;
  /** τ. With equal weights, 1 gives the sum of the ratios; toward 0 it gives the largest. */
  softness: number;
  /** The multipliers wᵢ. */
  weights: number[];
  /** η, which is small. It keeps a cell in shape even if its ratio does not count. */
  floor: number;
}

/** The objective as a function of the outward moves u of the vertices, with its derivatives at the last u. */
export class Energy {
  readonly edges: Edges;
  readonly blend: Blend;
  readonly perimeters: Float64Array;
  readonly areas: Float64Array;
  /** πᵢ = wᵢ exp(lᵢ/τ) / Σ wⱼ exp(lⱼ/τ). */
  readonly shares: Float64Array;
  /** ∂lᵢ/∂u and ∂log Aᵢ/∂u, for each vertex and its own cell. */
  readonly ratioSlope: Float64Array;
  readonly areaSlope: Float64Array;
  /** The tridiagonal part of the Hessian, Σ (πᵢ + η)(∇²Pᵢ/Pᵢ − α∇²Aᵢ/Aᵢ): at each vertex, and along each edge. */
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
  private readonly sizes: Size[];
  // A = A₀ + Σ sweep × u + Σ twist × u × u[next].
  private readonly sweep: Float64Array;
  private readonly twist: Float64Array;

  constructor(edges: Edges, sizes: Size[], blend: Blend) {
    const { dx, dy, ex, ey, next, previous, count } = edges;
    this.edges = edges;
    this.sizes = sizes;
    this.blend = blend;
    this.perimeters = new Float64Array(sizes.length);
    this.areas = new Float64Array(sizes.length);
    this.shares = new Float64Array(sizes.length);
    this.ratioSlope = new Float64Array(count);
    this.areaSlope = new Float64Array(count);
    this.diagonal = new Float64Array(count);
    this.offDiagonal = new Float64Array(count);
    this.sweep = new Float64Array(count);
    this.twist = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      this.sweep[i] = (dx[i] * (ey[i] + ey[previous[i]]) - dy[i] * (ex[i] + ex[previous[i]])) / 2;
      this.twist[i] = (dx[i] * dy[next[i]] - dy[i] * dx[next[i]]) / 2;
    }
  }

  /** ∂/∂lᵢ of the objective. */
  weightOf(cell: number): number {
    return this.shares[cell] + this.blend.floor;
  }

  evaluate(u: Float64Array): number {
    const { perimeters, areas, sweep, twist, shares } = this;
    const { dx, dy, ex, ey, next, cell, count } = this.edges;
    const { alpha, softness, weights, floor } = this.blend;
    perimeters.fill(0);
    for (let c = 0; c < areas.length; c++) areas[c] = this.sizes[c].area;
    for (let i = 0; i < count; i++) {
      const j = next[i];
      const x = ex[i] + u[j] * dx[j] - u[i] * dx[i];
      const y = ey[i] + u[j] * dy[j] - u[i] * dy[i];
      perimeters[cell[i]] += Math.sqrt(x * x + y * y);
      areas[cell[i]] += u[i] * (sweep[i] + twist[i] * u[j]);
    }
    let [largest, sum, total] = [-Infinity, 0, 0];
    for (let c = 0; c < areas.length; c++) {
      shares[c] = Math.log(perimeters[c]) - alpha * Math.log(areas[c]);
      largest = Math.max(largest, shares[c]);
      sum += shares[c];
    }
    for (let c = 0; c < areas.length; c++) total += shares[c] = weights[c] * Math.exp((shares[c] - largest) / softness);
    for (let c = 0; c < areas.length; c++) shares[c] /= total;
    return largest + softness * Math.log(total) + floor * sum;
  }

  /** Fills the slopes and the tridiagonal part. `u` is what was last evaluated. */
  differentiate(u: Float64Array): void {
    const { perimeters, areas, sweep, twist, ratioSlope, areaSlope, diagonal, offDiagonal } = this;
    const { dx, dy, ex, ey, next, previous, cell, count } = this.edges;
    const { alpha } = this.blend;
    ratioSlope.fill(0);
    diagonal.fill(0);
    for (let i = 0; i < count; i++) {
      const j = next[i];
      const c = cell[i];
      const x = ex[i] + u[j] * dx[j] - u[i] * dx[i];
      const y = ey[i] + u[j] * dy[j] - u[i] * dy[i];
      const squared = x * x + y * y;
      const scale = 1 / (Math.sqrt(squared) * perimeters[c]);
      areaSlope[i] = (sweep[i] + twist[i] * u[j] + twist[previous[i]] * u[previous[i]]) / areas[c];
      ratioSlope[i] -= (x * dx[i] + y * dy[i]) * scale + alpha * areaSlope[i];
      ratioSlope[j] += (x * dx[j] + y * dy[j]) * scale;
      const weight = this.weightOf(c);
      const stiffness = (weight * scale) / squared;
      const atStart = x * dy[i] - y * dx[i];
      const atEnd = x * dy[j] - y * dx[j];
      diagonal[i] += stiffness * atStart * atStart;
      diagonal[j] += stiffness * atEnd * atEnd;
      offDiagonal[i] = -stiffness * atStart * atEnd - (weight * alpha * twist[i]) / areas[c];
    }
  }
}
