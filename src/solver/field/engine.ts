// Chooses the back end for each layout, and falls back when one is missing or fails.
import type { Job } from '../core/job.js';
import type { Backend, RunReport } from '../core/types.js';
import { JsKernels } from './backends/js/index.js';
import { BackendFailure, type Kernels } from './backends/kernels.js';
import { openWasmKernels } from './backends/wasm/index.js';
import type { Layout } from './layout.js';

type BackendName = RunReport['backend'];

interface Choice {
  /** The back ends that have not failed, best first. */
  left: BackendName[];
  gpuWonTrial: boolean;
}

const PREFERENCES: Record<Backend, BackendName[]> = {
  auto: ['gpu', 'wasm', 'js'],
  gpu: ['gpu', 'wasm', 'js'],
  cpu: ['wasm', 'js'],
  wasm: ['wasm', 'js'],
  js: ['js'],
};

/** `auto` leaves a smaller grid to the CPU, which would be done before gpu.js had loaded and compiled. */
const LEAST_GPU_POINTS = 2 ** 18;

const OPENERS: Record<BackendName, (layout: Layout, job: Job) => Promise<Kernels>> = {
  gpu: openOnGpu,
  wasm: openWasmKernels,
  js: async (layout) => new JsKernels(layout),
};

const choices = new WeakMap<Job['engine'], Choice>();

/** Kernels on the best back end that works. */
export async function openKernels(job: Job, layout: Layout): Promise<Kernels> {
  if (job.spec.discretization === 'mesh') return openOnMesh(layout, job);
  const tooSmall = job.spec.backend === 'auto' && layout.lattice.inside.length < LEAST_GPU_POINTS;
  for (;;) {
    const name = choiceOf(job).left.find((each) => each !== 'gpu' || !tooSmall) ?? 'js';
    job.engine.backend = name;
    try {
      return await OPENERS[name](layout, job);
    } catch (error) {
      // A cancelled run is no fault of the back end.
      await job.breathe();
      fallBack(job, error);
    }
  }
}

/** Gives up the back end in use for the rest of the run, and records why. */
export function fallBack(job: Job, error: unknown): void {
  const { engine } = job;
  if (engine.backend === 'js') throw error;
  const choice = choiceOf(job);
  choice.left = choice.left.filter((name) => name !== engine.backend);
  const reason = `${engine.backend}: ${error instanceof Error ? error.message : String(error)}`;
  engine.fallbackReason = engine.fallbackReason ? `${engine.fallbackReason}; ${reason}` : reason;
}

async function openOnGpu(layout: Layout, job: Job): Promise<Kernels> {
  const { openGpuKernels, timeSteps } = await import('./backends/gpu/index.js');
  const asked = job.spec.backend === 'gpu';
  const open = (): Promise<Kernels> => openGpuKernels(layout, { allowSoftware: asked });
  const choice = choiceOf(job);
  if (!asked && !choice.gpuWonTrial) {
    const onGpu = await timeSteps(await open(), layout, job.breathe);
    const cpuKernels = await openWasmKernels(layout).catch(() => new JsKernels(layout));
    choice.gpuWonTrial = onGpu < (await timeSteps(cpuKernels, layout, job.breathe));
    if (!choice.gpuWonTrial) throw new BackendFailure('it was slower than the CPU in a trial');
  }
  return open();
}

async function openOnMesh(layout: Layout, job: Job): Promise<Kernels> {
  const { backend } = job.spec;
  job.engine.backend = 'js';
  if (backend === 'gpu' || backend === 'wasm') job.engine.fallbackReason = `${backend}: it has no finite elements`;
  return (await import('./backends/mesh/index.js')).openMeshKernels(job, layout);
}

function choiceOf({ engine, spec }: Job): Choice {
  const choice = choices.get(engine) ?? { left: PREFERENCES[spec.backend], gpuWonTrial: false };
  choices.set(engine, choice);
  return choice;
}
