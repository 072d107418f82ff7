import type { FieldObjective } from '../core/field.js';
import { logMean } from '../core/objective.js';
import { sum, unitBallMeasure } from '../numerics/scalars.js';
import type { FieldIntegrals, Kernels, IntegralWeights } from './backends/kernels.js';
import type { DomainGrid } from './domain-grid.js';

/** The weights of the overlap and of the misfit from Σu² = 1, beside the perimeter's own. */
const OVERLAP_WEIGHT = 20;
const FILL_WEIGHT = 20;
/** The weight of the variance of a partition's log measures. */
const EQUAL_MEASURE_WEIGHT = 10;
/** A cell with nothing in it still has a logarithm. */
const TINY = 1e-30;

/**
 * The field's energy: the logarithm of the p-mean of hᵢ = Pᵢ / Aᵢ^α, plus (w/ε) Σ_{i<j} ∫uᵢ²uⱼ², where
 * Pᵢ = ε∫|∇uᵢ|² + (9/ε)∫uᵢ²(1−uᵢ)² and Aᵢ = ∫uᵢ^(2N/(N−1)). The logarithm keeps p = 100 inside float32, and w is
 * scaled to it by the total perimeter. A partition has Aᵢ = ∫uᵢ², and pays for (Σuᵢ² − 1)² and for unequal Aᵢ
 * instead. With Σuᵢ = 1, a dozen cells or more would have their least energy as an even mixture.
 */
export class FieldEnergy {
  private readonly goal: FieldObjective;
  private readonly couplingWeight: number;

  constructor(goal: FieldObjective, { epsilon, grid: { dimension } }: DomainGrid, measure: number) {
    const radius = (measure / goal.k / unitBallMeasure(dimension)) ** (1 / dimension);
    const totalPerimeter = (dimension * measure) / radius;
    // The cells press on each other in proportion to α.
    const weight = goal.partition ? FILL_WEIGHT : OVERLAP_WEIGHT * Math.max(1, goal.alpha);
    this.goal = goal;
    this.couplingWeight = weight / (epsilon * totalPerimeter);
  }

  /** Returns the energy of `u`, and fills `gradient`. */
  evaluate<V>(kernels: Kernels<V>, u: V, gradient: V): number {
    const { value, weights } = this.combine(kernels.integrate(u, gradient));
    kernels.differentiate(u, gradient, weights);
    return value;
  }

  /** The energy, and its derivative in each integral. */
  combine(integrals: FieldIntegrals): { value: number; weights: IntegralWeights } {
    const { k, alpha, p, partition } = this.goal;
    const perimeters = integrals.perimeters.map((perimeter) => Math.max(perimeter, TINY));
    const measures = integrals.measures.map((measure) => Math.max(measure, TINY));
    const logMeasures = measures.map(Math.log);
    const logRatios = perimeters.map((perimeter, i) => Math.log(perimeter) - alpha * logMeasures[i]);
    const mean = logMean(logRatios, p);
    const shares = logRatios.map((log) => Math.exp(p * (log - mean)) / k);

    const meanLogMeasure = sum(logMeasures) / k;
    const excesses = logMeasures.map((log) => log - meanLogMeasure);
    const equalising = partition ? EQUAL_MEASURE_WEIGHT / k : 0;
    const inequality = (equalising * sum(excesses.map((excess) => excess ** 2))) / 2;
    return {
      value: mean + inequality + this.couplingWeight * integrals.coupling,
      weights: {
        perimeters: shares.map((share, i) => share / perimeters[i]),
        measures: shares.map((share, i) => (equalising * excesses[i] - alpha * share) / measures[i]),
        coupling: this.couplingWeight,
      },
    };
  }
}
