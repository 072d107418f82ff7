import { logMean, sum } from '../../numbers.js';
import type { CheegerGoal } from '../shape.js';

/** The exponent of the mean that stands in for the maximum, at α = 1. The multipliers make up the difference. */
const MAX_EXPONENT = 30;
/** No multiplier falls below this share of the mean, so that a cell with room to spare keeps its shape. */
const LEAST_MULTIPLIER = 1e-3;

export interface Forces {
  value: number;
  /** For each cell, ∂value / ∂area and −∂value / ∂volume. */
  tensions: number[];
  pressures: number[];
}

/**
 * How the cells' ratios h = A / V^α make one smooth objective: log(Σ λ hᵖ) / p. The sum has p = 1 and λ = 1. For the
 * maximum, the exponential method of multipliers raises λ for the worst cells until their ratios are equal.
 */
export class Balance {
  private readonly exponent: number;
  private logMultipliers: number[];

  constructor(
    readonly goal: CheegerGoal,
    count: number,
  ) {
    this.exponent = goal.objective === 'max' ? MAX_EXPONENT / Math.max(1, 3 * goal.alpha - 2) : 1;
    this.logMultipliers = new Array<number>(count).fill(0);
  }

  weigh(areas: number[], volumes: number[]): Forces {
    const { logTotal, shares } = this.share(areas, volumes);
    return {
      value: logTotal / this.exponent,
      tensions: shares.map((share, cell) => share / areas[cell]),
      pressures: shares.map((share, cell) => (this.goal.alpha * share) / volumes[cell]),
    };
  }

  /** The logarithm of the true objective, but for a constant. */
  score(areas: number[], volumes: number[]): number {
    return logMean(this.logRatios(areas, volumes), this.goal.objective === 'max' ? Infinity : 1);
  }

  /** Call it after each descent. */
  update(areas: number[], volumes: number[]): void {
    if (this.goal.objective !== 'max') return;
    const multipliers = this.share(areas, volumes).shares.map((share) => share + LEAST_MULTIPLIER / areas.length);
    const mean = sum(multipliers) / areas.length;
    this.logMultipliers = multipliers.map((multiplier) => Math.log(multiplier / mean));
  }

  private logRatios(areas: number[], volumes: number[]): number[] {
    return areas.map((area, cell) => Math.log(area) - this.goal.alpha * Math.log(volumes[cell]));
  }

  private share(areas: number[], volumes: number[]): { logTotal: number; shares: number[] } {
    const logs = this.logRatios(areas, volumes).map((log, cell) => this.logMultipliers[cell] + this.exponent * log);
    const logTotal = logMean(logs, 1);
    return { logTotal, shares: logs.map((log) => Math.exp(log - logTotal) / logs.length) };
  }
}
