import type { FieldObjective } from '../core/field.js';
import { logMean, logMeanGradient, logRatio } from '../core/objective.js';
import { sum, unitBallMeasure } from '../numerics/scalars.js';
import type { FieldIntegrals, Kernels } from './backends/kernels.js';
import type { DomainGrid } from './domain-grid.js';
import { COUPLING_WEIGHT, EQUAL_MEASURE_WEIGHT } from './parameters.js';

/** Keeps the logarithms of an empty cell finite. */
const TINY = 1e-30;

/**
 * The energy of k densities in N dimensions:
 *
 *     E = log(p-mean of Pᵢ / Aᵢ^α) + (w/ε) Σ_{i<j} ∫uᵢ²uⱼ²
 *     Pᵢ = ε∫|∇uᵢ|² + (9/ε)∫uᵢ²(1−uᵢ)²    the Modica–Mortola functional, which Γ-converges to the perimeter
 *     Aᵢ = ∫uᵢ^(2N/(N−1))                  the measure
 *
 * The logarithm keeps p = 100 within float32, and w is divided by the total perimeter to match it.
 *
 * A partition has Aᵢ = ∫uᵢ², and penalises ∫(Σuᵢ² − 1)² and the variance of the log Aᵢ in place of the overlap.
 * Under the constraint Σuᵢ = 1, a uniform mixture of a dozen cells or more would have the least energy.
 */
export class FieldEnergy {
  private readonly couplingWeight: number;

  constructor(
    private readonly objective: FieldObjective,
    { epsilon, grid: { dimension } }: DomainGrid,
    domainMeasure: number,
  ) {
    // The perimeter of k equal balls with the domain's measure in all.
    const radius = (domainMeasure / objective.k / unitBallMeasure(dimension)) ** (1 / dimension);
    const totalPerimeter = (dimension * domainMeasure) / radius;
    // The pressure between cells grows in proportion to α.
    this.couplingWeight = (COUPLING_WEIGHT * Math.max(1, objective.alpha)) / (epsilon * totalPerimeter);
  }

  /** Returns the energy of `u`, and fills `gradient`. The kernels do the integrals, and this class the chain rule. */
  evaluate<V>(kernels: Kernels<V>, u: V, gradient: V): number {
    const { k, alpha, p, partition } = this.objective;
    const integrals = kernels.integrate(u, gradient);
    const perimeters = integrals.perimeters.map((perimeter) => Math.max(perimeter, TINY));
    const measures = integrals.measures.map((measure) => Math.max(measure, TINY));
    const logRatios = perimeters.map((perimeter, i) => logRatio(perimeter, measures[i], alpha));
    const cellWeights = logMeanGradient(logRatios, p);

    const logMeasures = measures.map(Math.log);
    const meanLogMeasure = logMean(logMeasures, 0);
    const deviations = logMeasures.map((log) => log - meanLogMeasure);
    const varianceWeight = partition ? EQUAL_MEASURE_WEIGHT / k : 0;
    const variancePenalty = (varianceWeight * sum(deviations.map((deviation) => deviation ** 2))) / 2;

    const partials: FieldIntegrals = {
      perimeters: cellWeights.map((weight, i) => weight / perimeters[i]),
      measures: cellWeights.map((weight, i) => (varianceWeight * deviations[i] - alpha * weight) / measures[i]),
      coupling: this.couplingWeight,
    };
    kernels.differentiate(u, gradient, partials);
    return logMean(logRatios, p) + variancePenalty + this.couplingWeight * integrals.coupling;
  }
}
