import type { Breathe } from '../breathe.js';
import { retreat, type Contacts } from './contacts.js';
import type { Energy } from './energy.js';
import type { NewtonSystem } from './newton.js';

/** How far each vertex may move in one round. Both are positive. */
export interface Leeway {
  inward: Float64Array;
  outward: Float64Array;
}

/** The first slack, as a share of the leeway. */
const FIRST_SLACK = 0.03;
/** A step leaves each slack and each force at least this share of what it was. */
const KEPT_SHARE = 0.01;
/** A full step lowers the barrier to this share. */
const BARRIER_DROP = 0.1;
/** The method ends with a step of at least this share, at the last barrier. */
const FULL_STEP = 0.9;
const FIRST_DAMPING = 1e-3;
const DAMPING_FACTOR = 5;
const MAX_DAMPING = 1e6;
const MAX_STEPS = 40;
const MAX_HALVINGS = 12;
/** Rises of the merit below this are rounding. */
const MERIT_NOISE = 1e-13;

/**
 * A primal-dual interior-point method (Nocedal and Wright, Numerical Optimization, chapter 19) for the least energy
 * within the contacts and the leeway. It takes Newton steps on energy − μ Σ weight × log slack while μ falls.
 * Limits are numbered: each contact, then each vertex's outer bound, then each one's inner bound.
 */
export class BarrierMethod {
  private readonly energy: Energy;
  private readonly contacts: Contacts;
  private readonly system: NewtonSystem;
  private readonly slacks: Float64Array;
  private readonly slackSteps: Float64Array;
  private readonly forces: Float64Array;
  /** The force that a limit bears in full contact, times its leeway: so slacks shrink as μ × leeway. */
  private readonly weights: Float64Array;
  private readonly springs: Float64Array;
  private readonly vertexSprings: Float64Array;
  /** The spring at each vertex that outweighs the negative curvature of a free arc. */
  private readonly dampers: Float64Array;
  private readonly direction: Float64Array;
  private readonly lastBarrier: number;
  private moves: Float64Array;
  private trial: Float64Array;
  private value: number;
  private barrier = FIRST_SLACK;
  private damping = 0;

  /** The barrier is lowered until it costs the energy no more than `tolerance`. */
  constructor(system: NewtonSystem, leeway: Leeway, tolerance: number) {
    const { energy, contacts } = system;
    const { count } = energy.edges;
    const limits = contacts.gaps.length + 2 * count;
    const spans = leeway.inward.map((inward, i) => Math.min(inward, leeway.outward[i]));
    this.energy = energy;
    this.contacts = contacts;
    this.system = system;
    this.moves = retreat(
      contacts,
      spans.map((span) => FIRST_SLACK * span),
    );
    this.value = energy.evaluate(this.moves);
    this.trial = new Float64Array(count);
    this.direction = new Float64Array(count);
    this.dampers = new Float64Array(count);
    this.vertexSprings = new Float64Array(count);
    this.slacks = new Float64Array(limits);
    this.slackSteps = new Float64Array(limits);
    this.weights = new Float64Array(limits);
    this.springs = new Float64Array(limits);
    this.measureSlacks(leeway);
    this.weigh(spans);
    this.forces = this.weights.map((weight, c) => (this.barrier * weight) / this.slacks[c]);
    this.lastBarrier = Math.min(FIRST_SLACK, tolerance / this.weights.reduce((sum, weight) => sum + weight));
  }

  /** The outward move of each vertex. It keeps every limit, even if the method has stopped short. */
  async solve(breathe: Breathe): Promise<Float64Array> {
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      await breathe();
      this.energy.differentiate(this.moves);
      if (!(await this.factor(breathe)) || !this.step()) break;
    }
    return this.moves;
  }

  /** Tells whether another step is worth taking. */
  private step(): boolean {
    this.findDirection();
    const length = this.search();
    if (length === 0) return false;
    const { slacks, slackSteps, forces, weights, springs, barrier } = this;
    for (let c = 0; c < slacks.length; c++) {
      const force = (barrier * weights[c]) / slacks[c] - springs[c] * slackSteps[c];
      forces[c] = Math.max(KEPT_SHARE * forces[c], forces[c] + Math.sqrt(length) * (force - forces[c]));
      slacks[c] += length * slackSteps[c];
    }
    this.barrier = Math.max(this.lastBarrier, barrier * Math.max(BARRIER_DROP, 1 - length));
    return barrier > this.lastBarrier || length < FULL_STEP;
  }

  private measureSlacks({ inward, outward }: Leeway): void {
    const { slacks, moves } = this;
    const { gaps, room } = this.contacts;
    this.findSlackSteps(moves, slacks);
    for (let c = 0; c < gaps.length; c++) slacks[c] += gaps[c];
    for (let i = 0; i < moves.length; i++) {
      slacks[gaps.length + i] += Math.min(room[i], outward[i]);
      slacks[gaps.length + moves.length + i] = inward[i];
    }
  }

  /**
   * On average a cell presses with the force α/A − 2π/P² for each unit of length, which is least for a disc. A concave
   * turn adds its angle over P.
   */
  private weigh(spans: Float64Array): void {
    const { energy, weights, dampers } = this;
    const { count, cell, length, previous } = energy.edges;
    const { gaps, vertices } = this.contacts;
    const { alpha } = energy.blend;
    const outer = gaps.length;
    for (let i = 0; i < count; i++) {
      const [area, perimeter, weight] = [energy.areas[cell[i]], energy.perimeters[cell[i]], energy.weightOf(cell[i])];
      const stretch = (length[i] + length[previous[i]]) / 2;
      const pressure = alpha / area - Math.min(0.5 / area, (2 * Math.PI) / perimeter ** 2);
      const force = stretch * pressure + Math.max(0, -energy.edges.turn(i)) / perimeter;
      weights[outer + i] = weights[outer + count + i] = weight * force * spans[i];
      dampers[i] = weight * stretch * perimeter * Math.max(alpha / area, (2 * Math.PI) / perimeter ** 2) ** 2;
    }
    for (let c = 0; c < outer; c++)
      weights[c] = Math.min(weights[outer + vertices[3 * c]], weights[outer + vertices[3 * c + 2]]) / 2;
  }

  /** Factors Newton's equations with about the least damping that makes them positive definite. */
  private async factor(breathe: Breathe): Promise<boolean> {
    this.damping /= DAMPING_FACTOR;
    for (; this.damping < MAX_DAMPING; this.damping = Math.max(FIRST_DAMPING, this.damping * DAMPING_FACTOR)) {
      this.setSprings();
      const isDefinite = this.system.factor(this.vertexSprings, this.springs);
      await breathe();
      if (isDefinite) return true;
    }
    return false;
  }

  private setSprings(): void {
    const { springs, vertexSprings, dampers, forces, slacks, damping } = this;
    const outer = this.contacts.gaps.length;
    const inner = outer + dampers.length;
    for (let c = 0; c < springs.length; c++) springs[c] = forces[c] / slacks[c];
    for (let i = 0; i < dampers.length; i++)
      vertexSprings[i] = springs[outer + i] + springs[inner + i] + damping * dampers[i];
  }

  private findDirection(): void {
    const { energy, direction, weights, slacks, barrier } = this;
    const { vertices, coefficients, gaps } = this.contacts;
    const { cell, count } = energy.edges;
    for (let i = 0, outer = gaps.length; i < count; i++, outer++) {
      const push = barrier * weights[outer] * (1 / slacks[outer + count] - 1 / slacks[outer]);
      direction[i] = push - energy.weightOf(cell[i]) * energy.ratioSlope[i];
    }
    for (let c = 0; c < gaps.length; c++) {
      const push = (barrier * weights[c]) / slacks[c];
      for (let at = 3 * c; at < 3 * c + 3; at++) direction[vertices[at]] -= push * coefficients[at];
    }
    this.system.solve(direction);
    this.findSlackSteps(direction, this.slackSteps);
  }

  private findSlackSteps(moves: Float64Array, steps: Float64Array): void {
    const { vertices, coefficients, gaps } = this.contacts;
    for (let c = 0; c < gaps.length; c++) {
      let step = 0;
      for (let at = 3 * c; at < 3 * c + 3; at++) step -= coefficients[at] * moves[vertices[at]];
      steps[c] = step;
    }
    for (let i = 0; i < moves.length; i++) {
      steps[gaps.length + i] = -moves[i];
      steps[gaps.length + moves.length + i] = moves[i];
    }
  }

  /** Moves along the direction as far as the slacks allow and the merit falls. Gives that share of it, or 0. */
  private search(): number {
    const { slacks, slackSteps, weights, moves, trial, direction } = this;
    let length = 1;
    for (let c = 0; c < slacks.length; c++) {
      const spare = (1 - KEPT_SHARE) * slacks[c];
      if (spare + length * slackSteps[c] < 0) length = -spare / slackSteps[c];
    }
    for (let halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
      for (let i = 0; i < moves.length; i++) trial[i] = moves[i] + length * direction[i];
      let relief = 0;
      for (let c = 0; c < slacks.length; c++) relief += weights[c] * Math.log(1 + (length * slackSteps[c]) / slacks[c]);
      const value = this.energy.evaluate(trial);
      if (!(value - this.barrier * relief <= this.value + MERIT_NOISE)) continue;
      [this.moves, this.trial, this.value] = [trial, moves, value];
      return length;
    }
    this.energy.evaluate(moves);
    return 0;
  }
}
