// The measurements, the same in Node and in a page.
import { openIteration } from '../src/solver/field/backends/select.js';
import { createBlockLayout } from '../src/solver/field/block-layout.js';
import { domainGridFor } from '../src/solver/field/domain-grid.js';
import { FieldEnergy } from '../src/solver/field/energy.js';
import { solveCheegerCluster, solvePacking, type RunReport } from '../src/solver/index.js';
import { prepareRun } from '../src/solver/run/solve.js';
import type { BenchmarkCase } from './cases.js';
import { denseContourValue, solveDense } from './dense.js';

const KERNEL_RESOLUTION = 1024;
const KERNEL_MS = 500;
/** For one cell, the integrals read three vectors and write one, and the step reads five and writes two. */
const VECTORS_PER_STEP = 11;

/** The paper's dense algorithm, the solver with finite elements, or the solver on a back end. */
export type Method = 'dense' | 'mesh' | RunReport['backend'];

/** The values are named as in a result. The dense algorithm has no refined `value`. */
export interface CaseMeasurement {
  ms: number;
  fieldValue: number | null;
  contourValue?: number;
  value?: number;
  peakMb?: number;
}

/** Gigabytes a second, counting each vector that is read or written once. `copy` is the memory bandwidth. */
export type KernelRates = Record<'copy' | 'step', number>;

/** Each gives `null` where the back end is not available. */
export interface Measurements {
  measureCase: typeof measureCase;
  measureKernels: typeof measureKernels;
}

export async function measureCase(
  { domain, k, options }: BenchmarkCase,
  method: Method,
): Promise<CaseMeasurement | null> {
  if (method === 'dense') return measureDense(domain === 'cube' ? 3 : 2, k);
  const methodOptions = method === 'mesh' ? { discretization: method } : { backend: method };
  // A warm-up run, so that compilation is not timed.
  await solveCheegerCluster({ domain: 'disk', k: Math.min(k, 2), effort: 0, resolution: 40, ...methodOptions });
  const { value, fieldValue, contourValue, run } = await solveCheegerCluster({
    domain,
    k,
    ...options,
    ...methodOptions,
  });
  return run.fallbackReason ? null : { ms: run.elapsedMs, fieldValue, contourValue, value };
}

function measureDense(dimension: 2 | 3, k: number): CaseMeasurement {
  const began = performance.now();
  const field = solveDense(dimension, k);
  const ms = performance.now() - began;
  return { ms, fieldValue: field.fieldValue, contourValue: denseContourValue(field) };
}

export async function measureKernels(backend: RunReport['backend']): Promise<KernelRates | null> {
  const { job } = (await prepareRun('cheeger-set', { domain: 'square', backend })).run;
  const domainGrid = await domainGridFor(job, KERNEL_RESOLUTION, false);
  const layout = createBlockLayout(domainGrid, [{ start: [0, 0, 0], shape: domainGrid.grid.shape }]);
  const values = layout.inside.map((isInside) => isInside / 2);
  const energy = new FieldEnergy({ k: 1, alpha: 1, p: 1 }, domainGrid, 1);
  const opened = await openIteration(job, { energy, layouts: [layout], densities: [values] }, backend === 'gpu');
  if (!opened) return null;
  const { iteration } = opened;
  const rate = (vectors: number, work: (call: number) => void): number => {
    work(0);
    let calls = 0;
    const began = performance.now();
    for (; performance.now() - began < KERNEL_MS; calls++) work(calls);
    return (calls * vectors * values.byteLength) / (performance.now() - began) / 1e6;
  };
  const copies = Array.from({ length: 6 }, () => values.slice());
  const rates = {
    copy: rate(2, (call) => copies[call % 6].set(copies[(call + 3) % 6])),
    step: rate(VECTORS_PER_STEP * iteration.stepsPerRead, () => {
      for (let step = 0; step < iteration.stepsPerRead; step++) iteration.step();
      iteration.read();
    }),
  };
  iteration.dispose();
  return rates;
}

/** The radius of k equal balls, after a search that uses the whole time limit. */
export async function packingRadius(domain: string, k: number, timeLimitMs: number): Promise<number> {
  return (await solvePacking({ domain, k, effort: Infinity, timeLimitMs })).value;
}
