// The tests of correctness and speed that a GPU must pass before a run uses it.
import type { Scheduler } from '../../../core/scheduler.js';
import { Lbfgs } from '../../../numerics/lbfgs.js';
import { createRandom } from '../../../numerics/random.js';
import { createBlockLayout, type BlockLayout } from '../../block-layout.js';
import type { DomainGrid } from '../../domain-grid.js';
import { FieldEnergy } from '../../energy.js';
import { JsKernels } from '../js/index.js';
import { BackendFailure, type Kernels } from '../kernels.js';

const SIDE = 12;
const CHECK_STEPS = 3;
const TOLERANCE = 1e-3;
const TRIAL_STEPS = 3;

/** Some devices compute floats wrongly. A few steps on a small field use every kernel, and must match the CPU. */
export function checkKnownAnswer(open: (layout: BlockLayout) => Kernels): void {
  const layout = createBlockLayout(smallGrid(), [
    { start: [0, 2, 0], shape: [SIDE, 7, 1] },
    { start: [8, 5, 0], shape: [6, 9, 1] },
  ]);
  const [actual, expected] = [open(layout), new JsKernels(layout)].map((kernels: Kernels) => {
    const optimiser = optimiserFromNoise(kernels, layout);
    for (let step = 0; step < CHECK_STEPS; step++) optimiser.step();
    const outcome = [optimiser.value, ...kernels.read(optimiser.x)];
    kernels.dispose();
    return outcome;
  });
  if (!expected.every((value, i) => Math.abs(actual[i] - value) < TOLERANCE)) {
    throw new BackendFailure('it failed the known-answer check');
  }
}

/** The time that a few steps take, once everything is compiled. Disposes of the kernels. */
export async function timeSteps(kernels: Kernels, layout: BlockLayout, scheduler: Scheduler): Promise<number> {
  try {
    const optimiser = optimiserFromNoise(kernels, layout);
    optimiser.step();
    let elapsed = 0;
    for (let step = 0; step < TRIAL_STEPS; step++) {
      await scheduler.yield();
      const began = performance.now();
      optimiser.step();
      elapsed += performance.now() - began;
    }
    return elapsed;
  } finally {
    kernels.dispose();
  }
}

function optimiserFromNoise(kernels: Kernels, { inside, blocks, domainGrid }: BlockLayout): Lbfgs<unknown> {
  const random = createRandom(0);
  const energy = new FieldEnergy({ k: blocks.length, alpha: 1, p: 1 }, domainGrid, 1);
  const noise = kernels.write(inside.map((isInside) => isInside * random()));
  return new Lbfgs(kernels, (u, gradient) => energy.evaluate(kernels, u, gradient), noise);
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
