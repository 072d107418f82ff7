import { logMean, logMeanGradient, logRatio } from '../../../core/objective.js';
import type { LoopEdges } from '../../../geometry/loop-edges.js';
import type { LoopMeasures } from '../../../geometry/loops.js';
import { sum } from '../../../numerics/scalars.js';

/** Combines the cells' lᵢ = log Pᵢ − α log Aᵢ into the weighted log-sum-exp τ log (Σ λᵢ exp(lᵢ/τ) / k) + η Σ lᵢ. */
export interface SmoothedObjective {
  alpha: number;
  /** τ. With equal weights, 1 gives the sum of the ratios; toward 0 it gives the largest. */
  temperature: number;
  /** λᵢ. */
  multipliers: number[];
  /** η, which is small. It optimises a cell even if its ratio is not the largest. */
  baseWeight: number;
}

/** The objective as a function of the outward displacements u of the vertices, with its derivatives at the last u. */
export class CurveEnergy {
  readonly edges: LoopEdges;
  readonly objective: SmoothedObjective;
  readonly perimeters: Float64Array;
  readonly areas: Float64Array;
  /** πᵢ = λᵢ exp(lᵢ/τ) / Σ wⱼ exp(lⱼ/τ). */
  softmax: number[] = [];
  /** πᵢ + η: the derivative of the objective in lᵢ. */
  readonly weights: Float64Array;
  /** ∂lᵢ/∂u and ∂log Aᵢ/∂u, for each vertex and its own cell. */
  readonly ratioGradient: Float64Array;
  readonly areaGradient: Float64Array;
  /** The tridiagonal part of the Hessian, Σ (πᵢ + η)(∇²Pᵢ/Pᵢ − α∇²Aᵢ/Aᵢ): at each vertex, and along each edge. */
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
  private readonly measures: LoopMeasures[];
  // The area is exactly A₀ + Σ areaLinear × u + Σ areaBilinear × u × u[next].
  private readonly areaLinear: Float64Array;
  private readonly areaBilinear: Float64Array;

  constructor(edges: LoopEdges, measures: LoopMeasures[], objective: SmoothedObjective) {
    const { nx, ny, ex, ey, next, previous, count } = edges;
    this.edges = edges;
    this.measures = measures;
    this.objective = objective;
    this.perimeters = new Float64Array(measures.length);
    this.areas = new Float64Array(measures.length);
    this.weights = new Float64Array(measures.length);
    this.ratioGradient = new Float64Array(count);
    this.areaGradient = new Float64Array(count);
    this.diagonal = new Float64Array(count);
    this.offDiagonal = new Float64Array(count);
    this.areaLinear = new Float64Array(count);
    this.areaBilinear = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      this.areaLinear[i] = (nx[i] * (ey[i] + ey[previous[i]]) - ny[i] * (ex[i] + ex[previous[i]])) / 2;
      this.areaBilinear[i] = (nx[i] * ny[next[i]] - ny[i] * nx[next[i]]) / 2;
    }
  }

  evaluate(u: Float64Array): number {
    const { perimeters, areas, areaLinear, areaBilinear } = this;
    const { nx, ny, ex, ey, next, cell, count } = this.edges;
    const { alpha, temperature, multipliers, baseWeight } = this.objective;
    perimeters.fill(0);
    for (let c = 0; c < areas.length; c++) areas[c] = this.measures[c].area;
    for (let i = 0; i < count; i++) {
      const j = next[i];
      const x = ex[i] + u[j] * nx[j] - u[i] * nx[i];
      const y = ey[i] + u[j] * ny[j] - u[i] * ny[i];
      perimeters[cell[i]] += Math.sqrt(x * x + y * y);
      areas[cell[i]] += u[i] * (areaLinear[i] + areaBilinear[i] * u[j]);
    }
    const logs = multipliers.map((_, c) => logRatio(perimeters[c], areas[c], alpha));
    const weighted = logs.map((log, c) => log + temperature * Math.log(multipliers[c]));
    this.softmax = logMeanGradient(weighted, 1 / temperature);
    for (let c = 0; c < areas.length; c++) this.weights[c] = this.softmax[c] + baseWeight;
    return logMean(weighted, 1 / temperature) + baseWeight * sum(logs);
  }

  /** Fills the gradients and the tridiagonal part. `u` must be what was last evaluated. */
  differentiate(u: Float64Array): void {
    const { perimeters, areas, areaLinear, areaBilinear, ratioGradient, areaGradient, diagonal, offDiagonal } = this;
    const { nx, ny, ex, ey, next, previous, cell, count } = this.edges;
    const { alpha } = this.objective;
    ratioGradient.fill(0);
    diagonal.fill(0);
    for (let i = 0; i < count; i++) {
      const j = next[i];
      const c = cell[i];
      const x = ex[i] + u[j] * nx[j] - u[i] * nx[i];
      const y = ey[i] + u[j] * ny[j] - u[i] * ny[i];
      const squared = x * x + y * y;
      const scale = 1 / (Math.sqrt(squared) * perimeters[c]);
      areaGradient[i] =
        (areaLinear[i] + areaBilinear[i] * u[j] + areaBilinear[previous[i]] * u[previous[i]]) / areas[c];
      ratioGradient[i] -= (x * nx[i] + y * ny[i]) * scale + alpha * areaGradient[i];
      ratioGradient[j] += (x * nx[j] + y * ny[j]) * scale;
      const weight = this.weights[c];
      const stiffness = (weight * scale) / squared;
      const atStart = x * ny[i] - y * nx[i];
      const atEnd = x * ny[j] - y * nx[j];
      diagonal[i] += stiffness * atStart * atStart;
      diagonal[j] += stiffness * atEnd * atEnd;
      offDiagonal[i] = -stiffness * atStart * atEnd - (weight * alpha * areaBilinear[i]) / areas[c];
    }
  }
}
