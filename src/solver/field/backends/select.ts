// Chooses the back end for each block layout, and falls back when one is missing or fails.
import type { Job } from '../../core/job.js';
import type { Backend, RunReport } from '../../core/types.js';
import type { BlockLayout } from '../block-layout.js';
import { MIN_GPU_POINTS } from '../parameters.js';
import { JsKernels } from './js/index.js';
import { BackendFailure, type Kernels } from './kernels.js';
import { openWasmKernels } from './wasm/index.js';

type BackendName = RunReport['backend'];

const PREFERENCES: Record<Backend, BackendName[]> = {
  auto: ['gpu', 'wasm', 'js'],
  gpu: ['gpu', 'wasm', 'js'],
  cpu: ['wasm', 'js'],
  wasm: ['wasm', 'js'],
  js: ['js'],
};

const OPENERS: Record<BackendName, (layout: BlockLayout, job: Job) => Promise<Kernels>> = {
  gpu: openOnGpu,
  wasm: openWasmKernels,
  js: async (layout) => new JsKernels(layout),
};

/** Kernels on the best back end that works. */
export async function openKernels(job: Job, layout: BlockLayout): Promise<Kernels> {
  if (job.spec.discretization === 'mesh') return openOnMesh(layout, job);
  const tooSmall = job.spec.backend === 'auto' && layout.domainGrid.inside.length < MIN_GPU_POINTS;
  const isUsable = (name: BackendName): boolean => !job.backend.failures.has(name) && !(name === 'gpu' && tooSmall);
  for (;;) {
    const name = PREFERENCES[job.spec.backend].find(isUsable) ?? 'js';
    job.backend.name = name;
    try {
      return await OPENERS[name](layout, job);
    } catch (error) {
      // Throws if the run was cancelled, which is not a failure of the back end.
      await job.yield();
      fallBack(job, error);
    }
  }
}

/** Gives up the back end in use for the rest of the run, and records why. */
export function fallBack(job: Job, error: unknown): void {
  const { name, failures } = job.backend;
  if (name === 'js') throw error;
  failures.set(name, error instanceof Error ? error.message : String(error));
}

async function openOnGpu(layout: BlockLayout, job: Job): Promise<Kernels> {
  const { openGpuKernels, timeSteps } = await import('./gpu/index.js');
  const requested = job.spec.backend === 'gpu';
  const open = (): Promise<Kernels> => openGpuKernels(layout, { allowSoftware: requested });
  if (!requested && !job.backend.gpuIsFaster) {
    const gpuMs = await timeSteps(await open(), layout, job);
    const cpuKernels = await openWasmKernels(layout).catch(() => new JsKernels(layout));
    job.backend.gpuIsFaster = gpuMs < (await timeSteps(cpuKernels, layout, job));
    if (!job.backend.gpuIsFaster) throw new BackendFailure('it was slower than the CPU in a trial');
  }
  return open();
}

async function openOnMesh(layout: BlockLayout, job: Job): Promise<Kernels> {
  const { backend } = job.spec;
  job.backend.name = 'js';
  if (backend === 'gpu' || backend === 'wasm') job.backend.failures.set(backend, 'it has no finite elements');
  return (await import('./mesh/index.js')).openMeshKernels(job, layout);
}
