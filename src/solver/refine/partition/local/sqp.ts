// Minimises the perimeters at the given areas and a fixed topology, by sequential quadratic programming (Nocedal and
// Wright, Numerical Optimization, chapter 18): damped Newton steps, with a line search on an augmented Lagrangian.
import type { Scheduler } from '../../../core/scheduler.js';
import type { ArcModel, ModelArc } from './model.js';
import { NewtonSystem } from './newton-system.js';
import {
  COLLAPSED_LENGTH,
  CONVERGED_DECREASE,
  DAMPING,
  MAX_ANGLE_STEP,
  MAX_ARC_ANGLE,
  MAX_AREA_STEP,
  MAX_DISPLACEMENT,
  MAX_NODE_STEP,
  MAX_SHORTENING,
  MAX_STEPS,
  MIN_PENALTY,
  PRUNING,
  WORK_PER_ENTRY,
} from '../parameters.js';
import { WallEnds, type WallEnd } from './wall-ends.js';

/** The constant c₁ of the Armijo condition. */
const SUFFICIENT_DECREASE = 1e-4;
const MAX_TRIALS = 8;
const MAX_FACTORISATIONS = 16;
/** Where the linear model leaves this relative error in an area, the topology cannot give the areas. */
const INFEASIBLE_RESIDUAL = 1e-4;

export interface SqpOptions {
  /** One for each cell, updated in place. */
  multipliers: Float64Array;
  /** The relative error of the areas at convergence. */
  areaTolerance: number;
  /** The minimisation is abandoned once it is plain that it ends above this logarithm of the objective. */
  cutoff: number;
}

/** `unfinished`: something has collapsed or moved far, so the network must be rebuilt. */
export type SqpStatus = 'converged' | 'unfinished' | 'abandoned';

export class ArcSqp {
  /** The arcs, and the ends that begin intervals of wall, which are short and which the last step would have reversed. */
  collapsedArcs: ModelArc[] = [];
  collapsedIntervals: WallEnd[] = [];
  steps = 0;
  readonly wallEnds: WallEnds;

  private damping = DAMPING.first;
  /** The areas that this step aims at, and the errors from them. */
  private readonly targets: Float64Array;
  private readonly errors: Float64Array;
  private readonly previous: Float64Array;
  /** A typical cell's. */
  private readonly width: number;
  /** The derivatives are those of smooth walls, so they agree with the values only to this much. */
  private readonly noise: number;

  private constructor(
    private readonly model: ArcModel,
    private readonly system: NewtonSystem,
    private readonly options: SqpOptions,
  ) {
    const { areas, walls } = model.problem;
    this.wallEnds = new WallEnds(model);
    this.targets = new Float64Array(areas.length);
    this.errors = new Float64Array(areas.length);
    this.previous = new Float64Array(model.x.length);
    this.width = Math.sqrt(walls.area / areas.length);
    this.noise = this.wallEnds.ends.reduce((total, { ring }) => total + ring.roughness, 1e-14 * areas.length);
    for (const { node, slot } of model.nodes) if (node.contact) system.fixed.fill(1, slot, slot + 2);
  }

  static async create(scheduler: Scheduler, model: ArcModel, options: SqpOptions): Promise<ArcSqp> {
    return new ArcSqp(model, await NewtonSystem.create(scheduler, model), options);
  }

  /** The cost of a step, which grows with the fill of the factors. */
  get stepWork(): number {
    return WORK_PER_ENTRY * this.system.entryCount;
  }

  /** The logarithm of the objective, corrected to first order for the errors in the areas. */
  get logValue(): number {
    return this.system.toLogValue(this.merit(0, 0));
  }

  async minimise(scheduler: Scheduler): Promise<SqpStatus> {
    const { model, system, wallEnds, width } = this;
    const { multipliers, areaTolerance, cutoff } = this.options;
    let stationary = false;
    while (this.steps++ < MAX_STEPS) {
      await scheduler.yield();
      if (scheduler.shouldStop()) return 'abandoned';
      system.assemble(multipliers);
      if (!stationary && wallEnds.updateActiveSet(system)) {
        model.measure();
        system.assemble(multipliers);
      }
      const areaError = this.updateAreaTargets();
      if (!this.findStep()) return 'abandoned';
      const { slope, penalty } = this.chooseMerit();
      const maxLength = this.maxStepLength();
      const stepLength = this.lineSearch(maxLength, slope, penalty);
      this.damping =
        stepLength === 1 ? Math.max(DAMPING.min, this.damping / DAMPING.factor) : this.damping * DAMPING.factor;
      if (this.findCollapsed() || this.hasMovedFar()) return 'unfinished';
      if (this.steps < 2 || areaError > MAX_AREA_STEP) continue;

      const decrease = -slope / width;
      const isNear = stepLength === 1 && decrease < PRUNING.maxDecrease;
      if (isNear && system.toLogValue(this.merit(0, 0) + PRUNING.margin * slope) > cutoff) return 'abandoned';
      stationary ||= decrease < CONVERGED_DECREASE;
      if (!stationary) continue;
      if (this.updateAreaTargets() < areaTolerance) return 'converged';
      // The areas are not smooth in the ends, which slide along polygons, so those stay fixed from here on.
      for (const { slot } of wallEnds.ends) system.fixed[slot] = 1;
    }
    return 'unfinished';
  }

  /** Sets the targets no further from the areas than one step can go. Returns the largest relative error. */
  private updateAreaTargets(): number {
    const { areas, problem } = this.model;
    let largest = 0;
    for (let cell = 0; cell < areas.length; cell++) {
      const error = Math.abs(areas[cell] - problem.areas[cell]);
      largest = Math.max(largest, error / Math.max(areas[cell], problem.areas[cell]));
    }
    const fraction = Math.min(1, MAX_AREA_STEP / largest);
    for (let cell = 0; cell < areas.length; cell++) {
      this.errors[cell] = fraction * (areas[cell] - problem.areas[cell]);
      this.targets[cell] = areas[cell] - this.errors[cell];
    }
    return largest;
  }

  /** Solves again until the inertia is right and no end is blocked. False if there is no step. */
  private findStep(): boolean {
    const { system, errors } = this;
    for (let attempt = 0; attempt < MAX_FACTORISATIONS && this.damping < DAMPING.max; attempt++) {
      if (!system.solve(this.damping, errors)) this.damping = Math.max(DAMPING.first, DAMPING.factor * this.damping);
      else if (!this.wallEnds.fixBlocked(system))
        return errors.every((_, cell) => system.residual(cell) < INFEASIBLE_RESIDUAL);
    }
    return false;
  }

  /** A penalty for which the step descends, and the slope of the merit function along it. */
  private chooseMerit(): { slope: number; penalty: number } {
    const { gradient, step, multiplierStep } = this.system;
    const { areas } = this.model.problem;
    let [slope, squares] = [0, Number.MIN_VALUE];
    for (let i = 0; i < step.length; i++) slope += gradient[i] * step[i];
    this.errors.forEach((error, cell) => {
      slope -= multiplierStep[cell] * error;
      squares += (error * error) / (areas[cell] * Math.sqrt(areas[cell]));
    });
    const penalty = Math.max(MIN_PENALTY, (2 * slope) / squares);
    return { slope: slope - penalty * squares, penalty };
  }

  /** The augmented Lagrangian, with this much of the step in the multipliers. */
  private merit(multiplierLength: number, penalty: number): number {
    const { areas, problem } = this.model;
    let value = this.system.objective();
    for (let cell = 0; cell < areas.length; cell++) {
      const error = areas[cell] - this.targets[cell];
      const multiplier = this.options.multipliers[cell] + multiplierLength * this.system.multiplierStep[cell];
      value += error * (multiplier + (penalty * error) / (2 * problem.areas[cell] * Math.sqrt(problem.areas[cell])));
    }
    return value;
  }

  /** The longest step that stays in the trust region, and reverses no arc and no interval of wall. */
  private maxStepLength(): number {
    const { arcs, widths } = this.model;
    const { step } = this.system;
    let inverse = 1;
    for (let i = 0; i < step.length; i++)
      inverse = Math.max(inverse, Math.abs(step[i]) / (i < arcs.length ? MAX_ANGLE_STEP : MAX_NODE_STEP * widths[i]));
    for (const arc of arcs) inverse = Math.max(inverse, this.shortening(arc) / MAX_SHORTENING);
    for (const end of this.wallEnds.ends) inverse = Math.max(inverse, this.gapShortening(end) / MAX_SHORTENING);
    return 1 / inverse;
  }

  /** The fraction of its length that a chord loses in a whole step, to first order. */
  private shortening({ from, to, chordX, chordY, chord }: ModelArc): number {
    const { step } = this.system;
    const along = ({ slot, current }: typeof from): number =>
      current
        ? step[slot] * (current.tangent[0] * chordX + current.tangent[1] * chordY)
        : step[slot] * chordX + step[slot + 1] * chordY;
    return (along(from) - along(to)) / (chord * chord);
  }

  /** The same for the wall after an end, unless a corner there stops both ends. */
  private gapShortening(end: WallEnd): number {
    const { step } = this.system;
    return end.upper < Infinity ? 0 : (step[end.slot] - step[end.next.slot]) / this.wallEnds.gapAfter(end);
  }

  /** Backtracks until the Armijo condition holds, by way of the first corner. Returns the step length, or 0. */
  private lineSearch(maxLength: number, slope: number, penalty: number): number {
    const { model, previous, wallEnds } = this;
    const { step, multiplierStep } = this.system;
    const { x } = model;
    const before = this.merit(1, penalty);
    const breakpoint = wallEnds.firstBreakpoint(step);
    previous.set(x);
    for (let trial = 1, stepLength = maxLength; trial <= MAX_TRIALS; trial++) {
      for (let i = 0; i < x.length; i++) x[i] = previous[i] + stepLength * step[i];
      wallEnds.stopAtCorners(previous);
      model.measure();
      if (this.merit(1, penalty) <= before + SUFFICIENT_DECREASE * stepLength * slope + this.noise) {
        multiplierStep.forEach((change, cell) => (this.options.multipliers[cell] += stepLength * change));
        return stepLength;
      }
      const shorter = trial < MAX_TRIALS / 2 ? stepLength / 2 : 0;
      stepLength = stepLength > breakpoint ? Math.max(shorter, breakpoint) : stepLength / 3;
    }
    x.set(previous);
    model.measure();
    return 0;
  }

  private findCollapsed(): boolean {
    const { model, wallEnds } = this;
    this.collapsedArcs = model.arcs.filter(
      (arc) => arc.chord < COLLAPSED_LENGTH * arc.width && this.shortening(arc) > 1 / (1 - MAX_SHORTENING),
    );
    this.collapsedIntervals = wallEnds.ends.filter(
      (end) =>
        wallEnds.gapAfter(end) < COLLAPSED_LENGTH * model.widths[end.slot] &&
        this.gapShortening(end) > 1 / (1 - MAX_SHORTENING),
    );
    return this.collapsedArcs.length + this.collapsedIntervals.length > 0;
  }

  private hasMovedFar(): boolean {
    const { x, arcs, widths } = this.model;
    return x.some((value, i) => Math.abs(value) > (i < arcs.length ? MAX_ARC_ANGLE : MAX_DISPLACEMENT * widths[i]));
  }
}
