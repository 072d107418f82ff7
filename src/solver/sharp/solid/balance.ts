import { logMean } from '../../numbers.js';
import type { CheegerGoal } from '../shape.js';

/** The largest exponent q of the smooth objective, at α = 1. A ratio goes as length^(2 − 3α), so q falls with α. */
const STIFFEST = 12;
/** No multiplier falls below this share of the mean, so that a cell with room to spare keeps its shape. */
const LEAST_MULTIPLIER = 1e-3;
/** Where α θ² passes this, the pressure would bend a surface more sharply than its triangles can follow. */
const MOST_PRESSURE = 1.2;

export interface Forces {
  value: number;
  /** For each cell, ∂value / ∂area and −∂value / ∂volume. */
  tensions: number[];
  pressures: number[];
}

export interface Measures {
  areas: number[];
  volumes: number[];
}

/**
 * How the cells' ratios h = A / V^α make one smooth objective. The goal is their p-mean: p = 1 for the sum, and ∞ for
 * the maximum. Where that would let one cell outweigh all others, each descent lowers log(Σ λ h^q) / q with a gentler
 * q, and then sets λ = (λ h^q)^(1 − q/p): the exponential method of multipliers, whose fixed point weighs cells by hᵖ.
 */
export class Balance {
  private readonly alpha: number;
  private readonly p: number;
  private readonly q: number;
  private logMultipliers: number[];

  constructor({ alpha, objective }: CheegerGoal, count: number) {
    this.alpha = alpha;
    this.p = objective === 'max' ? Infinity : 1;
    this.q = Math.min(this.p, STIFFEST / Math.max(1, 3 * alpha - 2));
    this.logMultipliers = new Array<number>(count).fill(0);
  }

  /**
   * The objective for one descent from `start`. Cells that press on each other too hard for their triangles would
   * crumple into each other, so their tension is raised: A counts as A₀ (A / A₀)^τ.
   */
  objectiveFrom(start: Measures, coarseness: number): (now: Measures) => Forces {
    const tautness = start.areas.length > 1 ? Math.max(1, (this.alpha * coarseness ** 2) / MOST_PRESSURE) : 1;
    return ({ areas, volumes }) => {
      const weighed = areas.map((area, cell) => area * (area / start.areas[cell]) ** (tautness - 1));
      const { logTotal, shares } = this.share({ areas: weighed, volumes });
      return {
        value: logTotal / this.q,
        tensions: shares.map((share, cell) => (tautness * share) / areas[cell]),
        pressures: shares.map((share, cell) => (this.alpha * share) / volumes[cell]),
      };
    };
  }

  /** The logarithm of the true objective, but for a constant. */
  score(measures: Measures): number {
    return logMean(this.logRatios(measures), this.p);
  }

  /** Call it after each descent. */
  update(measures: Measures): void {
    const { shares } = this.share(measures);
    this.logMultipliers = shares.map(
      (share) => (1 - this.q / this.p) * Math.log(share * shares.length + LEAST_MULTIPLIER),
    );
  }

  private logRatios({ areas, volumes }: Measures): number[] {
    return areas.map((area, cell) => Math.log(area) - this.alpha * Math.log(volumes[cell]));
  }

  private share(measures: Measures): { logTotal: number; shares: number[] } {
    const logs = this.logRatios(measures).map((log, cell) => this.logMultipliers[cell] + this.q * log);
    const logTotal = logMean(logs, 1);
    return { logTotal, shares: logs.map((log) => Math.exp(log - logTotal) / logs.length) };
  }
}
