// The tests of correctness and speed that a GPU must pass before a run uses it.
import type { Scheduler } from '../../../core/scheduler.js';
import { createRandom } from '../../../numerics/random.js';
import { AcceleratedGradient } from '../../accelerated-gradient.js';
import { createBlockLayout } from '../../block-layout.js';
import type { DomainGrid } from '../../domain-grid.js';
import { FieldEnergy } from '../../energy.js';
import { JsKernels } from '../js/index.js';
import { BackendFailure, type FieldBatch, type FieldIteration } from '../kernels.js';

const SIDE = 12;
const CHECK_STEPS = 3;
const TOLERANCE = 1e-3;
/** A run of steps that takes this long ends the trial. */
const MAX_TRIAL_MS = 30;

/** Some devices compute floats wrongly. A few steps on a small field use every kernel, and must match the CPU. */
export function checkKnownAnswer(open: (batch: FieldBatch) => FieldIteration): void {
  const layout = createBlockLayout(smallGrid(), [
    { start: [0, 2, 0], shape: [SIDE, 7, 1] },
    { start: [8, 5, 0], shape: [6, 9, 1] },
  ]);
  const random = createRandom(0);
  const noise = layout.inside.map((isInside) => isInside * random());
  const energy = new FieldEnergy({ k: 2, alpha: 1, p: 1 }, layout.domainGrid, 1);
  const onGpu = open({ energy, layouts: [layout], densities: [noise] });
  const [actual, expected] = [onGpu, new AcceleratedGradient(new JsKernels(layout, noise), energy)].map((iteration) => {
    for (let step = 0; step < CHECK_STEPS; step++) iteration.step();
    const [iterate] = iteration.read();
    return [energy.evaluate(iterate).value, ...iterate.densities.filter((_, i) => layout.inside[i])];
  });
  if (!expected.every((value, i) => Math.abs(actual[i] - value) < TOLERANCE)) {
    throw new BackendFailure('it failed the known-answer check');
  }
}

/** The milliseconds of one step with its part of a read-back, on ever longer runs of steps. Disposes of the iteration. */
export async function timeStep(scheduler: Scheduler, iteration: FieldIteration): Promise<number> {
  try {
    iteration.read();
    for (let steps = 2; ; steps *= 5) {
      await scheduler.yield();
      const began = performance.now();
      for (let step = 0; step < steps; step++) iteration.step();
      iteration.read();
      const elapsed = performance.now() - began;
      if (elapsed > MAX_TRIAL_MS || steps >= iteration.stepsPerRead) return elapsed / steps;
    }
  } finally {
    iteration.dispose();
  }
}

function smallGrid(): DomainGrid {
  const step = 1 / SIDE;
  const constant = (value: number): Float32Array => new Float32Array(SIDE * SIDE).fill(value);
  return {
    grid: { dimension: 2, shape: [SIDE, SIDE, 1], origin: [0, 0, 0], step: [step, step, 1], periodic: true },
    resolution: SIDE,
    epsilon: step,
    partition: false,
    volume: step * step,
    stiffness: [step, step, 0],
    well: 9 * step,
    inside: constant(1),
    wall: constant(step),
  };
}
