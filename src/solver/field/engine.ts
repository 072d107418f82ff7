import type { Job } from '../run/job.js';
import type { RunReport } from '../types.js';
import { JsKernels } from './backends/js/index.js';
import type { Kernels } from './backends/kernels.js';
import { openWasmKernels } from './backends/wasm/index.js';
import type { Layout } from './layout.js';

type BackendName = RunReport['backend'];

const OPENERS: Record<BackendName, (layout: Layout) => Promise<Kernels>> = {
  gpu: async (layout) => openWasmKernels(layout),
  wasm: openWasmKernels,
  js: async (layout) => new JsKernels(layout),
};

/** The back ends that each run has left, best first. */
const choices = new WeakMap<Job['engine'], BackendName[]>();

/** Kernels on the best back end that works. */
export async function openKernels(job: Job, layout: Layout): Promise<Kernels> {
  for (;;) {
    const [name] = choicesOf(job);
    job.engine.backend = name;
    try {
      return await OPENERS[name](layout);
    } catch (error) {
      fallBack(job, error);
    }
  }
}

/** Gives up the back end in use for the rest of the run, and records why. */
export function fallBack(job: Job, error: unknown): void {
  const { engine } = job;
  if (engine.backend === 'js') throw error;
  const reason = `${choicesOf(job).shift()}: ${error instanceof Error ? error.message : String(error)}`;
  engine.fallbackReason = engine.fallbackReason ? `${engine.fallbackReason}; ${reason}` : reason;
}

function choicesOf({ engine, spec }: Job): BackendName[] {
  if (!choices.has(engine)) choices.set(engine, spec.backend === 'js' ? ['js'] : ['wasm', 'js']);
  return choices.get(engine) ?? [];
}
