// Shared by the Node tests of the CPU back ends and the browser tests of the GPU.
import { createBlockLayout } from '../../../src/solver/field/block-layout.ts';
import { domainGridFor } from '../../../src/solver/field/domain-grid.ts';
import { FieldEnergy } from '../../../src/solver/field/energy.ts';
import { windowBetween } from '../../../src/solver/field/windows.ts';
import { createRandom } from '../../../src/solver/numerics/random.ts';
import { openJob } from '../../support/job.js';

export const CASES = {
  'one set in a disk': ['disk', { k: 1, alpha: 1, p: 1 }],
  'a maximum in an L-shape': ['l-shape', { k: 3, alpha: 0.6, p: 30 }],
  'cells across the sides of a periodic box': ['periodic(1 0.5)', { k: 3, alpha: 1, p: 1 }],
  'a partition': ['triangle', { k: 3, alpha: 0, p: 0, partition: true }],
  'a cluster in a ball': ['ball', { k: 2, alpha: 1, p: 1 }],
  'a cluster in a periodic solid': ['periodic(1 1 0.5)', { k: 2, alpha: 2, p: 1 }],
};

/** Overlapping windows of several sizes, with noise in them. */
export async function prepareCase([domain, objective], options = {}, resolution = 14) {
  const job = await openJob('cheeger-cluster', { domain, k: 2, ...options });
  const domainGrid = await domainGridFor(job, resolution, Boolean(objective.partition));
  const windows = Array.from({ length: objective.k }, (_, cell) =>
    windowBetween(
      domainGrid.grid,
      (axis) => 2 * cell - axis,
      () => 0.8 * resolution + cell,
    ),
  );
  const layout = createBlockLayout(domainGrid, windows);
  const random = createRandom(1);
  const u = layout.inside.map((isInside) => isInside * (0.1 + 0.8 * random()));
  return { job, layout, u, random, energy: new FieldEnergy(objective, domainGrid, job.region.measure) };
}

/** The largest difference between two iterates' densities, at the entries that are free. */
export function densityDifference({ inside }, a, b) {
  return inside.reduce((max, isInside, i) => Math.max(max, isInside * Math.abs(a.densities[i] - b.densities[i])), 0);
}

export function iterate(iteration, steps) {
  for (let step = 0; step < steps; step++) iteration.step();
  return iteration.read();
}
