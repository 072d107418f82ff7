import type { Balls } from '../../core/job.js';
import {
  INITIAL_STEP,
  MAX_TESTS,
  PRESSURE_RATIO,
  RELAXATION_PATIENCE,
  RELAXATION_TOLERANCE,
  STEPS_PER_TEST,
} from '../parameters.js';
import type { PackingProblem } from '../problem.js';
import { SoftBallEnthalpy } from './enthalpy.js';
import { MemorylessBfgs } from './memoryless-bfgs.js';

/**
 * The quadratic penalty method with continuation: minimises the enthalpy of soft balls at a falling pressure. The
 * arguments are relative pressures, that is, in length scales.
 */
export class SoftBallRelaxation {
  private readonly enthalpy: SoftBallEnthalpy;
  private readonly minimiser: MemorylessBfgs;

  constructor(
    private readonly problem: PackingProblem,
    k: number,
    private readonly lengthScale: number,
  ) {
    const enthalpy = new SoftBallEnthalpy(problem, k, lengthScale);
    this.enthalpy = enthalpy;
    this.minimiser = new MemorylessBfgs(enthalpy.length, enthalpy);
  }

  get balls(): Balls {
    return this.enthalpy.decode(this.minimiser.x);
  }

  set balls(balls: Balls) {
    this.enthalpy.encode(balls, this.minimiser.x);
  }

  /** The sum of each ball's overlaps. */
  get overlaps(): Float64Array {
    return this.enthalpy.overlaps.slice();
  }

  /** Returns the effective radius at the last pressure, or −∞ as soon as that is unlikely to exceed `cutoff`. */
  async relax(first: number, last: number, cutoff = -Infinity): Promise<number> {
    const { problem, enthalpy, minimiser } = this;
    for (let stage = Math.max(first, last); ; stage = Math.max(stage / PRESSURE_RATIO, last)) {
      enthalpy.pressure = stage * this.lengthScale;
      const tolerance = RELAXATION_TOLERANCE[stage === last ? 'final' : 'intermediate'] * enthalpy.pressure;
      minimiser.restart(INITIAL_STEP);
      for (let test = 0; test < MAX_TESTS && !problem.shouldStop(); test++) {
        const before = minimiser.value;
        const isDescending = minimiser.descend(STEPS_PER_TEST);
        if (problem.isYieldDue()) await problem.job.yield();
        const decrease = before - minimiser.value;
        if (!isDescending || decrease < tolerance) break;
        if (enthalpy.effectiveRadius(minimiser.value - RELAXATION_PATIENCE * decrease) < cutoff) return -Infinity;
      }
      const radius = this.extrapolatedRadius(last);
      if (radius < cutoff) return -Infinity;
      if (stage === last || problem.shouldStop()) return radius;
    }
  }

  /**
   * The effective radius at another pressure; at 0, that of hard balls. While the contacts stay the same, the least H
   * is linear in P, with the slope −penalty / P. Contacts that open only make the radius smaller than this.
   */
  extrapolatedRadius(relativePressure = 0): number {
    const { enthalpy } = this;
    const ratio = (relativePressure * this.lengthScale) / enthalpy.pressure;
    return enthalpy.effectiveRadius(this.minimiser.value + enthalpy.penalty * (1 - ratio));
  }
}
