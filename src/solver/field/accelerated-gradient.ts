import type { FieldIterate, FieldIteration, Kernels } from './backends/kernels.js';
import type { FieldEnergy, FieldIntegrals } from './energy.js';
import {
  MOMENTUM,
  RESTART_TOLERANCE,
  STEP_CONTRACTION,
  STEP_EXPANSION,
  STEP_SIZE,
  STEPS_PER_READ,
} from './parameters.js';

/**
 * Nesterov's accelerated projected gradient method, with the adaptive restart of O'Donoghue and Candès (2015):
 *
 *     x⁺ = P(y − t ∇E(y))        t is `STEP_SIZE` over a bound on the energy's curvature in the entry's cell
 *     y⁺ = P(x⁺ + β (x⁺ − x))    β is `MOMENTUM`, or 0 after a step that raised the energy
 *
 * P projects on [0, 1], and lets no density fall below half its value at once: a cell that vanished could not return.
 * The method needs about as many evaluations as L-BFGS does here, but no history, dot products or line search.
 */
export class AcceleratedGradient implements FieldIteration {
  readonly stepsPerRead = STEPS_PER_READ.cpu;

  private integrals: FieldIntegrals;
  private lastValue = Infinity;
  private momentum = MOMENTUM;
  private stepSize = STEP_SIZE;

  constructor(
    private readonly kernels: Kernels,
    private readonly energy: FieldEnergy,
  ) {
    this.integrals = kernels.integrate();
  }

  step(): void {
    const { value, partials } = this.energy.evaluate(this.integrals);
    const increased = value - this.lastValue > RESTART_TOLERANCE * (1 + Math.abs(value));
    if (!increased) this.stepSize = Math.min(STEP_SIZE, STEP_EXPANSION * this.stepSize);
    // A step without momentum raises the energy only if it is too long.
    else if (this.momentum === 0) this.stepSize *= STEP_CONTRACTION;
    this.momentum = increased ? 0 : MOMENTUM;
    this.lastValue = value;

    const { perimeterCurvature, couplingCurvature } = this.energy;
    const stepSizes = partials.perimeters.map(
      (partial) => this.stepSize / (partial * perimeterCurvature + couplingCurvature),
    );
    this.kernels.step(partials, stepSizes, this.momentum);
    this.integrals = this.kernels.integrate();
  }

  read(): FieldIterate[] {
    return [{ ...this.integrals, densities: this.kernels.densities }];
  }

  dispose(): void {
    this.kernels.dispose?.();
  }
}
