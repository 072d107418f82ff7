// The measurements, the same in Node and in a page.
import { openKernels } from '../src/solver/field/backends/select.ts';
import { createBlockLayout } from '../src/solver/field/block-layout.ts';
import { domainGridFor } from '../src/solver/field/domain-grid.ts';
import { FieldEnergy } from '../src/solver/field/energy.ts';
import { solveCheegerCluster } from '../src/solver/index.ts';
import { openJob } from '../test/support/job.js';
import { solveDense } from './dense.js';

const KERNEL_RESOLUTION = 1024;
const KERNEL_MS = 500;

/** `method` is `dense`, `mesh` or a back end. Gives nothing where that back end cannot run. */
export async function timeCase({ domain, k, options }, method) {
  const how = method === 'mesh' ? { discretization: 'mesh' } : { backend: method };
  // Compiles the code, as a page's first figure does for the rest.
  if (method !== 'dense')
    await solveCheegerCluster({ domain: 'disk', k: Math.min(k, 2), effort: 0, resolution: 40, ...how });
  const began = performance.now();
  if (method === 'dense') return { value: solveDense(domain === 'cube' ? 3 : 2, k), ms: performance.now() - began };
  const { value, fieldValue, run } = await solveCheegerCluster({ domain, k, ...options, ...how });
  return run.fallbackReason ? undefined : { value, fieldValue, ms: performance.now() - began };
}

/** Gigabytes a second, counting each vector that a kernel reads or writes once. `copy` is the memory's own limit. */
export async function timeKernels(backend) {
  const job = await openJob('cheeger-set', { domain: 'square', backend });
  const domainGrid = await domainGridFor(job, KERNEL_RESOLUTION, false);
  const layout = createBlockLayout(domainGrid, [{ start: [0, 0, 0], shape: domainGrid.grid.shape }]);
  const kernels = await openKernels(job, layout);
  const values = layout.inside.map((free) => free / 2);
  const [u, target, ...history] = Array.from({ length: 8 }, () => kernels.write(values));
  const copies = history.map(() => values.slice());
  const energy = new FieldEnergy({ k: 1, alpha: 1, p: 1 }, domainGrid, 1);
  const rate = (vectors, work) => {
    work();
    let rounds = 0;
    const began = performance.now();
    for (; performance.now() - began < KERNEL_MS; rounds++) work(rounds);
    // A GPU has finished only once it has answered.
    kernels.dots(target, [u]);
    return (rounds * vectors * values.byteLength) / (performance.now() - began) / 1e6;
  };
  const rates = {
    copy: rate(2, (round = 0) => copies[round % 6].set(copies[(round + 3) % 6])),
    energy: rate(9, () => energy.evaluate(kernels, u, target)),
    dots: rate(7, () => kernels.dots(u, history)),
    combine: rate(7, () =>
      kernels.combine(
        target,
        history.map(() => 0.1),
        history,
      ),
    ),
  };
  kernels.dispose();
  return job.backend.failures.size ? undefined : rates;
}
