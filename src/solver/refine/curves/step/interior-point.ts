import type { Scheduler } from '../../../core/scheduler.js';
import {
  BARRIER_REDUCTION,
  MIN_KEPT_FRACTION,
  FIRST_REGULARISATION,
  FIRST_SLACK,
  FULL_STEP_LENGTH,
  MAX_BACKTRACKS,
  MAX_NEWTON_ITERATIONS,
  MAX_REGULARISATION,
  REGULARISATION_FACTOR,
} from '../parameters.js';
import { separatingDisplacements, type ContactConstraints } from './contacts.js';
import type { CurveEnergy } from './energy.js';
import type { NewtonSystem } from './newton.js';

/**
 * The trust region: how far each vertex may move in one step. Both are positive, and `inward` counts from where
 * the vertex starts once overlaps are removed.
 */
export interface StepBounds {
  inward: Float64Array;
  outward: Float64Array;
}

/** Increases of the merit function below this are rounding errors. */
const MERIT_ROUNDOFF = 1e-13;

/**
 * A primal-dual interior-point method (Nocedal and Wright, Numerical Optimization, chapter 19) that minimises the
 * energy within the contact constraints and the step bounds. It takes Newton steps on energy − μ Σ weight × log slack
 * while μ falls. The constraints are numbered: each contact, then each vertex's outward bound, then each one's inward
 * bound.
 */
export class InteriorPointMethod {
  private readonly energy: CurveEnergy;
  private readonly contacts: ContactConstraints;
  private readonly system: NewtonSystem;
  private readonly slacks: Float64Array;
  private readonly slackSteps: Float64Array;
  private readonly multipliers: Float64Array;
  /** A constraint's typical multiplier times its step bound, so that an active slack is about μ times that bound. */
  private readonly barrierWeights: Float64Array;
  /** multiplier / slack: the second derivative that each constraint adds to the Hessian. */
  private readonly curvatures: Float64Array;
  private readonly diagonalShifts: Float64Array;
  /** The diagonal shift at each vertex that outweighs the negative eigenvalues of a free arc. */
  private readonly regularisers: Float64Array;
  private readonly direction: Float64Array;
  private readonly finalBarrier: number;
  private displacements: Float64Array;
  private trial: Float64Array;
  private value: number;
  /** μ. */
  private barrier = FIRST_SLACK;
  private regularisation = 0;
  /** Whether the last factorisation had to raise the regularisation. */
  private wasRaised = false;

  /** The barrier is lowered until it costs the energy no more than `tolerance`. */
  constructor(system: NewtonSystem, bounds: StepBounds, tolerance: number) {
    const { energy, contacts } = system;
    const { count } = energy.edges;
    const constraints = contacts.gaps.length + 2 * count;
    const ranges = new Float64Array(count);
    const margins = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      ranges[i] = Math.min(bounds.inward[i], bounds.outward[i]);
      margins[i] = FIRST_SLACK * ranges[i];
    }
    this.energy = energy;
    this.contacts = contacts;
    this.system = system;
    this.displacements = separatingDisplacements(contacts, margins);
    this.value = energy.evaluate(this.displacements);
    this.trial = new Float64Array(count);
    this.direction = new Float64Array(count);
    this.regularisers = new Float64Array(count);
    this.diagonalShifts = new Float64Array(count);
    this.slacks = new Float64Array(constraints);
    this.slackSteps = new Float64Array(constraints);
    this.barrierWeights = new Float64Array(constraints);
    this.curvatures = new Float64Array(constraints);
    this.initialiseSlacks(bounds);
    this.chooseWeights(ranges);
    this.multipliers = new Float64Array(constraints);
    this.finalBarrier = Math.min(FIRST_SLACK, tolerance / this.centreMultipliers());
  }

  /** The outward displacement of each vertex. It is feasible even if the method has not converged. */
  async solve(scheduler: Scheduler): Promise<Float64Array> {
    for (let iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
      await scheduler.yield();
      this.energy.differentiate(this.displacements);
      if (!(await this.factor(scheduler)) || !this.iterate()) break;
    }
    return this.displacements;
  }

  /** One Newton iteration. Tells whether another is needed. */
  private iterate(): boolean {
    this.findDirection();
    const length = this.lineSearch();
    if (length === 0) return false;
    const { slacks, slackSteps, multipliers, barrierWeights, curvatures, barrier } = this;
    const dualStepLength = Math.sqrt(length);
    for (let c = 0; c < slacks.length; c++) {
      const multiplier = (barrier * barrierWeights[c]) / slacks[c] - curvatures[c] * slackSteps[c];
      multipliers[c] = Math.max(
        MIN_KEPT_FRACTION * multipliers[c],
        multipliers[c] + dualStepLength * (multiplier - multipliers[c]),
      );
      slacks[c] += length * slackSteps[c];
    }
    this.barrier = Math.max(this.finalBarrier, barrier * Math.max(BARRIER_REDUCTION, 1 - length));
    return barrier > this.finalBarrier || length < FULL_STEP_LENGTH;
  }

  private initialiseSlacks({ inward, outward }: StepBounds): void {
    const { slacks, displacements } = this;
    const { gaps, wallGaps } = this.contacts;
    this.findSlackSteps(displacements, slacks);
    for (let c = 0; c < gaps.length; c++) slacks[c] += gaps[c];
    for (let i = 0; i < displacements.length; i++) {
      slacks[gaps.length + i] += Math.min(wallGaps[i], outward[i]);
      slacks[gaps.length + displacements.length + i] = inward[i];
    }
  }

  /**
   * Estimates the multipliers. For each unit of length they average α/A − 2π/P², which is least for a disc, and a
   * concave vertex adds its angle over P.
   */
  private chooseWeights(ranges: Float64Array): void {
    const { energy, barrierWeights, regularisers } = this;
    const { count, cell, length, previous, ex, ey } = energy.edges;
    const { gaps, vertices } = this.contacts;
    const { alpha } = energy.objective;
    const outer = gaps.length;
    for (let i = 0; i < count; i++) {
      const area = energy.areas[cell[i]];
      const perimeter = energy.perimeters[cell[i]];
      const weight = energy.weights[cell[i]];
      const vertexLength = (length[i] + length[previous[i]]) / 2;
      const pressure = alpha / area - Math.min(0.5 / area, (2 * Math.PI) / perimeter ** 2);
      const isConcave = ex[previous[i]] * ey[i] < ey[previous[i]] * ex[i];
      const typical = vertexLength * pressure + (isConcave ? -energy.edges.turn(i) / perimeter : 0);
      barrierWeights[outer + i] = barrierWeights[outer + count + i] = weight * typical * ranges[i];
      regularisers[i] = weight * vertexLength * perimeter * Math.max(alpha / area, (2 * Math.PI) / perimeter ** 2) ** 2;
    }
    for (let c = 0; c < outer; c++)
      barrierWeights[c] =
        Math.min(barrierWeights[outer + vertices[3 * c]], barrierWeights[outer + vertices[3 * c + 2]]) / 2;
  }

  /** Puts the multipliers on the central path. Gives the sum of the weights. */
  private centreMultipliers(): number {
    const { multipliers, barrierWeights, slacks, barrier } = this;
    let total = 0;
    for (let c = 0; c < barrierWeights.length; c++) {
      multipliers[c] = (barrier * barrierWeights[c]) / slacks[c];
      total += barrierWeights[c];
    }
    return total;
  }

  /** Inertia correction: factors the Hessian with about the least regularisation that makes it positive definite. */
  private async factor(scheduler: Scheduler): Promise<boolean> {
    // Just after a rise, a lower one would most likely fail again.
    if (!this.wasRaised) this.regularisation /= REGULARISATION_FACTOR;
    this.wasRaised = false;
    while (this.regularisation < MAX_REGULARISATION) {
      this.updateCurvatures();
      if (this.system.factor(this.diagonalShifts, this.curvatures)) return true;
      this.regularisation = Math.max(FIRST_REGULARISATION, this.regularisation * REGULARISATION_FACTOR);
      this.wasRaised = true;
      await scheduler.yield();
    }
    return false;
  }

  private updateCurvatures(): void {
    const { curvatures, diagonalShifts, regularisers, multipliers, slacks, regularisation } = this;
    const outer = this.contacts.gaps.length;
    const inner = outer + regularisers.length;
    for (let c = 0; c < curvatures.length; c++) curvatures[c] = multipliers[c] / slacks[c];
    for (let i = 0; i < regularisers.length; i++)
      diagonalShifts[i] = curvatures[outer + i] + curvatures[inner + i] + regularisation * regularisers[i];
  }

  private findDirection(): void {
    const { energy, direction, barrierWeights, slacks, barrier } = this;
    const { vertices, coefficients, gaps } = this.contacts;
    const { cell, count } = energy.edges;
    for (let i = 0, outer = gaps.length; i < count; i++, outer++) {
      const barrierSlope = barrier * barrierWeights[outer] * (1 / slacks[outer + count] - 1 / slacks[outer]);
      direction[i] = barrierSlope - energy.weights[cell[i]] * energy.ratioGradient[i];
    }
    for (let c = 0; c < gaps.length; c++) {
      const barrierSlope = (barrier * barrierWeights[c]) / slacks[c];
      const at = 3 * c;
      direction[vertices[at]] -= barrierSlope * coefficients[at];
      direction[vertices[at + 1]] -= barrierSlope * coefficients[at + 1];
      direction[vertices[at + 2]] -= barrierSlope * coefficients[at + 2];
    }
    this.system.solve(direction);
    this.findSlackSteps(direction, this.slackSteps);
  }

  private findSlackSteps(displacements: Float64Array, changes: Float64Array): void {
    const { vertices, coefficients, gaps } = this.contacts;
    for (let c = 0, at = 0; c < gaps.length; c++, at += 3) {
      changes[c] =
        -coefficients[at] * displacements[vertices[at]] -
        coefficients[at + 1] * displacements[vertices[at + 1]] -
        coefficients[at + 2] * displacements[vertices[at + 2]];
    }
    for (let i = 0; i < displacements.length; i++) {
      changes[gaps.length + i] = -displacements[i];
      changes[gaps.length + displacements.length + i] = displacements[i];
    }
  }

  /** Backtracks from the fraction-to-the-boundary rule until the merit function falls. Gives the step length, or 0. */
  private lineSearch(): number {
    const { slacks, slackSteps, displacements, trial, direction } = this;
    let length = 1;
    for (let c = 0; c < slacks.length; c++) {
      const usable = (1 - MIN_KEPT_FRACTION) * slacks[c];
      if (usable + length * slackSteps[c] < 0) length = -usable / slackSteps[c];
    }
    for (let halving = 0; halving < MAX_BACKTRACKS; halving++, length /= 2) {
      for (let i = 0; i < displacements.length; i++) trial[i] = displacements[i] + length * direction[i];
      const value = this.energy.evaluate(trial);
      // As in a filter method, a lower energy is enough. That saves the logarithms.
      if (!(value <= this.value || value + this.barrierChange(length) <= this.value + MERIT_ROUNDOFF)) continue;
      this.displacements = trial;
      this.trial = displacements;
      this.value = value;
      return length;
    }
    this.energy.evaluate(displacements);
    return 0;
  }

  private barrierChange(length: number): number {
    const { slacks, slackSteps, barrierWeights } = this;
    let change = 0;
    for (let c = 0; c < slacks.length; c++)
      change -= barrierWeights[c] * Math.log(1 + (length * slackSteps[c]) / slacks[c]);
    return this.barrier * change;
  }
}
