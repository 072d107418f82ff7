import { logMean } from '../../core/objective.js';
import type { CheegerObjective } from '../../core/shape.js';

/** The most that q θ² may be at α = 1, for the objective to be no stiffer than the mesh. */
const STIFFEST = 4;
/** While cells are under way, their weights differ by at most e to this power: a cell with no weight would crumple. */
const WIDEST_SPREAD = 2;
/** No multiplier falls below this share of the mean, so that a cell with room to spare keeps its shape. */
const MIN_MULTIPLIER = 1e-3;

/** Where α θ² passes this, the pressure would bend a surface more sharply than its triangles can follow. */
const MAX_PRESSURE = 1.2;

export interface Measures {
  areas: number[];
  volumes: number[];
}

/** Where the refinement stands. */
export interface Stage {
  goal: CheegerObjective;
  /** The cells' shares of the objective when they were last at rest. */
  shares: number[];
  coarseness: number;
  /** Whether the cells are still far from their shapes. */
  isUnderWay: boolean;
}

export interface Forces {
  value: number;
  /** For each cell: its share of the objective, ∂value / ∂area, and −∂value / ∂volume. */
  shares: number[];
  tensions: number[];
  pressures: number[];
}

/**
 * The smooth objective of one descent from `start`, at the coarseness θ.
 *
 * The goal is the p-mean of the ratios h = A / V^α: p = 1 for the sum, and ∞ for the maximum. Where that would let one
 * cell outweigh all others, a descent lowers log(Σ λ h^q) / q with a gentler q, and λ = s^(1 − q/p) from the cells'
 * shares s after the last one. This is the exponential method of multipliers, whose fixed point weighs cells by hᵖ.
 *
 * Cells that press on each other too hard for their triangles would crumple, so their tension is raised: A counts as
 * A₀ (A / A₀)^τ.
 */
export function smoothObjective(
  start: Measures,
  { goal, shares: lastShares, coarseness, isUnderWay }: Stage,
): (now: Measures) => Forces {
  const { alpha } = goal;
  const count = lastShares.length;
  const p = exponentOf(goal);
  // A ratio goes as length^(2 − 3α).
  const stiffest = STIFFEST / (coarseness ** 2 * Math.max(1, 3 * alpha - 2));
  const startLogs = logRatios(start, alpha);
  const q = Math.min(p, stiffest, isUnderWay ? WIDEST_SPREAD / (Math.max(...startLogs) - Math.min(...startLogs)) : p);
  const tautness = count > 1 ? Math.max(1, (alpha * coarseness ** 2) / MAX_PRESSURE) : 1;
  const logMultipliers = lastShares.map((share) => (1 - q / p) * Math.log(share * count + MIN_MULTIPLIER));
  return ({ areas, volumes }) => {
    const logs = logRatios({ areas, volumes }, alpha).map(
      (log, cell) => logMultipliers[cell] + q * (log + (tautness - 1) * Math.log(areas[cell] / start.areas[cell])),
    );
    const logTotal = logMean(logs, 1);
    const shares = logs.map((log) => Math.exp(log - logTotal) / count);
    return {
      value: logTotal / q,
      shares,
      tensions: shares.map((share, cell) => (tautness * share) / areas[cell]),
      pressures: shares.map((share, cell) => (alpha * share) / volumes[cell]),
    };
  };
}

/** The logarithm of the true objective, but for a constant. */
export function scoreOf(goal: CheegerObjective, measures: Measures): number {
  return logMean(logRatios(measures, goal.alpha), exponentOf(goal));
}

function exponentOf({ objective }: CheegerObjective): number {
  return objective === 'max' ? Infinity : 1;
}

function logRatios({ areas, volumes }: Measures, alpha: number): number[] {
  return areas.map((area, cell) => Math.log(area) - alpha * Math.log(volumes[cell]));
}
