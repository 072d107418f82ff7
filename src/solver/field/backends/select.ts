// Chooses the back end for each batch of fields, and falls back when one is missing or fails.
import type { Job } from '../../core/job.js';
import type { RunReport } from '../../core/types.js';
import { AcceleratedGradient } from '../accelerated-gradient.js';
import { MIN_GPU_BATCH_ENTRIES, MIN_GPU_RUN_ENTRIES } from '../parameters.js';
import { estimateEntries } from '../resolution.js';
import type { FieldBatch, FieldIteration, Kernels } from './kernels.js';
import { openWasmKernels } from './wasm/index.js';

type BackendName = RunReport['backend'];

/** Whether `count` fields go to the GPU. For `auto`, the whole run must repay its start-up, and the batch its calls. */
export function triesGpu({ spec, region, backend }: Job, k: number, resolution: number, count: number): boolean {
  if (spec.discretization === 'mesh' || backend.failures.has('gpu')) return false;
  if (spec.backend !== 'auto') return spec.backend === 'gpu';
  const { expectedEntries = 0 } = backend;
  return (
    expectedEntries >= MIN_GPU_RUN_ENTRIES && count * estimateEntries(region, k, resolution) >= MIN_GPU_BATCH_ENTRIES
  );
}

/** Gives nothing if the back end had to be given up. The CPU takes only the batch's first field. */
export async function openIteration(
  job: Job,
  batch: FieldBatch,
  onGpu: boolean,
): Promise<{ backend: BackendName; iteration: FieldIteration } | undefined> {
  const backend = onGpu ? 'gpu' : cpuBackend(job);
  const openOnCpu = async (): Promise<FieldIteration> =>
    new AcceleratedGradient(await openKernels(job, batch), batch.energy);
  try {
    const opening = onGpu ? (await import('./gpu/index.js')).openOnGpu(job, batch, openOnCpu) : openOnCpu();
    return { backend, iteration: await opening };
  } catch (error) {
    // Throws if the run was cancelled, which is not a failure of the back end.
    await job.yield();
    fallBack(job, backend, error);
    return undefined;
  }
}

/** Gives up a back end for the rest of the run, and records why. */
export function fallBack(job: Job, backend: BackendName, error: unknown): void {
  if (backend === 'js') throw error;
  job.backend.failures.set(backend, error instanceof Error ? error.message : String(error));
}

function cpuBackend({ spec, backend }: Job): BackendName {
  return spec.backend === 'js' || spec.discretization === 'mesh' || backend.failures.has('wasm') ? 'js' : 'wasm';
}

async function openKernels(job: Job, { layouts: [layout], densities: [densities] }: FieldBatch): Promise<Kernels> {
  const { backend, discretization } = job.spec;
  if (discretization === 'mesh') {
    if (backend === 'gpu' || backend === 'wasm') job.backend.failures.set(backend, 'it has no finite elements');
    return (await import('./mesh/index.js')).openMeshKernels(job, layout, densities);
  }
  if (cpuBackend(job) === 'wasm') return openWasmKernels(layout, densities);
  return new (await import('./js/index.js')).JsKernels(layout, densities.slice());
}
