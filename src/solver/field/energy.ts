import type { FieldObjective } from '../core/field.js';
import { logMean } from '../core/objective.js';
import { sum, unitBallMeasure } from '../numerics/scalars.js';
import type { DomainGrid } from './domain-grid.js';
import { COUPLING_WEIGHT, EQUAL_MEASURE_WEIGHT } from './parameters.js';

export interface FieldIntegrals {
  perimeters: number[];
  measures: number[];
  /** Σ_{i<j} ∫uᵢ²uⱼ²; in a partition, ∫(Σuᵢ² − 1)² / 2 less a constant. */
  coupling: number;
}

/** Keeps the logarithms of an empty cell finite. */
export const TINY = 1e-30;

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
  readonly couplingWeight: number;
  readonly varianceWeight: number;
  /** Bounds on the second derivatives of a perimeter and of the weighted coupling, along a unit vector of one cell. */
  readonly perimeterCurvature: number;
  readonly couplingCurvature: number;

  constructor(
    readonly objective: FieldObjective,
    { epsilon, stiffness, well, volume, partition, grid: { dimension } }: DomainGrid,
    domainMeasure: number,
  ) {
    // The perimeter of k equal balls with the domain's measure in all.
    const radius = (domainMeasure / objective.k / unitBallMeasure(dimension)) ** (1 / dimension);
    const totalPerimeter = (dimension * domainMeasure) / radius;
    const isCoupled = objective.k > 1 || partition;
    // The pressure between cells grows in proportion to α.
    this.couplingWeight = isCoupled ? (COUPLING_WEIGHT * Math.max(1, objective.alpha)) / (epsilon * totalPerimeter) : 0;
    this.varianceWeight = partition ? EQUAL_MEASURE_WEIGHT / objective.k : 0;
    this.perimeterCurvature = 8 * sum(stiffness) + 2 * well;
    this.couplingCurvature = (partition ? 4 : 2) * volume * this.couplingWeight;
  }

  /** The energy, and its partial derivative in each integral. */
  evaluate(integrals: FieldIntegrals): { value: number; partials: FieldIntegrals } {
    const { couplingWeight, varianceWeight } = this;
    const { k, alpha, p } = this.objective;
    const partials: FieldIntegrals = { perimeters: [], measures: [], coupling: couplingWeight };
    const logRatios: number[] = [];
    const logMeasures: number[] = [];
    for (let i = 0; i < k; i++) {
      logMeasures.push(Math.log(integrals.measures[i] + TINY));
      logRatios.push(Math.log(integrals.perimeters[i] + TINY) - alpha * logMeasures[i]);
    }
    const meanLogRatio = logMean(logRatios, p);
    const meanLogMeasure = logMean(logMeasures, 0);

    let value = meanLogRatio + couplingWeight * integrals.coupling;
    for (let i = 0; i < k; i++) {
      const weight = Math.exp(p * (logRatios[i] - meanLogRatio)) / k;
      const deviation = logMeasures[i] - meanLogMeasure;
      value += (varianceWeight * deviation ** 2) / 2;
      partials.perimeters.push(weight / (integrals.perimeters[i] + TINY));
      partials.measures.push((varianceWeight * deviation - alpha * weight) / (integrals.measures[i] + TINY));
    }
    return { value, partials };
  }
}
