import { logMean, logMeanGradient, logRatio, MEAN_EXPONENTS } from '../../../core/objective.js';
import type { CheegerObjective } from '../../../core/shape.js';
import type { CellMeasures } from '../mesh/geometry.js';
import {
  heuristics,
  MAX_LOG_WEIGHT_RATIO,
  MAX_SCALED_EXPONENT,
  MAX_SCALED_PRESSURE,
  MIN_MULTIPLIER,
} from '../parameters.js';

/** What one descent hands to the next. */
export interface DescentState {
  objective: CheegerObjective;
  /** The cells' weights in the objective when they were last near a stationary point. */
  weights: number[];
  /** θ, from the sizing field. */
  normalDeviation: number;
  /** Whether the cells are still far from a stationary point. */
  isFarFromStationary: boolean;
  /** Whether the mesh is clear of the walls, and each move must keep it so. */
  isSafeguarded: boolean;
}

export interface ObjectiveGradient {
  /** For each cell: its weight in the objective, ∂value / ∂area, and −∂value / ∂volume. The weights sum to 1. */
  weights: number[];
  tensions: number[];
  pressures: number[];
}

export type SmoothObjective = (measures: CellMeasures) => ObjectiveGradient & { value: number };

/**
 * The objective of one descent from `start`, by the exponential method of multipliers (Kort and Bertsekas, 1972).
 *
 * The true objective is the p-mean of the ratios h = A / V^α: p = 1 for the sum, and ∞ for the maximum. Where that is
 * ill-conditioned, a descent minimises log(Σ λ h^q) / q with a smaller q, and multipliers λ = w^(1 − q/p) from the
 * cells' last weights w. At a fixed point the weights are proportional to hᵖ, as in the true objective.
 *
 * Cells whose pressure is too high for their triangles would fold, so their tension is raised by a factor τ: A counts
 * as A₀ (A / A₀)^τ.
 */
export function smoothObjective(start: CellMeasures, state: DescentState): SmoothObjective {
  const { objective, normalDeviation, isFarFromStationary } = state;
  const { alpha } = objective;
  const k = state.weights.length;
  const p = MEAN_EXPONENTS[objective.objective];
  // A ratio scales as length^(2 − 3α).
  const maxExponent = MAX_SCALED_EXPONENT / (normalDeviation ** 2 * Math.max(1, 3 * alpha - 2));
  const startLogs = logRatios(start, alpha);
  const spread = Math.max(...startLogs) - Math.min(...startLogs);
  const q = Math.min(p, maxExponent, isFarFromStationary ? MAX_LOG_WEIGHT_RATIO / spread : p);
  const tau = heuristics.raisedTension && k > 1 ? Math.max(1, (alpha * normalDeviation ** 2) / MAX_SCALED_PRESSURE) : 1;
  const logMultipliers = state.weights.map((weight) => (1 - q / p) * Math.log(weight * k + MIN_MULTIPLIER));
  return ({ areas, volumes }) => {
    const logs = logRatios({ areas, volumes }, alpha).map(
      (log, cell) => logMultipliers[cell] + q * (log + (tau - 1) * Math.log(areas[cell] / start.areas[cell])),
    );
    const weights = logMeanGradient(logs, 1);
    return {
      value: logMean(logs, 1) / q,
      weights,
      tensions: weights.map((weight, cell) => (tau * weight) / areas[cell]),
      pressures: weights.map((weight, cell) => (alpha * weight) / volumes[cell]),
    };
  };
}

export function logRatios({ areas, volumes }: CellMeasures, alpha: number): number[] {
  return areas.map((area, cell) => logRatio(area, volumes[cell], alpha));
}
