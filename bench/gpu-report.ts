// The GPU against the CPU for each kind of problem, as Markdown that can be pasted into a bug report.
import type { Result } from '../src/solver/core/types.js';
import { VERSION } from '../src/solver/core/version.js';
import { solve, type SolverName } from '../src/solver/run/solve.js';
import { startTable, type Print } from './markdown.js';

export type GpuCase = [problem: SolverName, options: Record<string, string | number>];

export const GPU_CASES: GpuCase[] = [
  ['cheeger-set', { domain: 'square' }],
  ['cheeger-set', { domain: 'square', resolution: 1024 }],
  ['cheeger-set', { domain: 'cube', resolution: 100 }],
  ['cheeger-cluster', { domain: 'square', k: 5 }],
  ['cheeger-cluster', { domain: 'square', k: 40 }],
  ['cheeger-cluster', { domain: 'square', k: 200 }],
  ['cheeger-cluster', { domain: 'cube', k: 8 }],
  ['partition', { domain: 'disk', k: 40 }],
  ['packing', { domain: 'disk', k: 60, effort: 0 }],
];

/** Each time is that of a whole solve on one thread, of which the GPU computes only the phase field. */
export async function reportGpu(print: Print, renderer: string, cases = GPU_CASES): Promise<void> {
  print(`- cheeger-elements ${VERSION}`);
  print(`- Browser: ${navigator.userAgent}`);
  print(`- Renderer: ${renderer}`);
  print(`- Logical cores: ${navigator.hardwareConcurrency}\n`);
  const headings = ['Problem', 'Options', 'CPU, s', 'GPU, s', 'CPU / GPU', 'Values differ by', 'auto, s', 'Fallbacks'];
  const printRow = startTable(print, headings);
  for (const [problem, options] of cases) {
    const solveOn = async (backend: string): Promise<Result> => {
      // A warm-up run, so that compilation is not timed.
      await solve(problem, { ...options, backend, effort: 0, resolution: 20 });
      return solve(problem, { ...options, backend });
    };
    const [cpu, gpu, auto] = [await solveOn('cpu'), await solveOn('gpu'), await solveOn('auto')];
    const ranOnGpu = gpu.run.backend === 'gpu';
    printRow([
      problem,
      Object.entries(options)
        .map((pair) => pair.join(' '))
        .join(', '),
      describeTime(cpu),
      describeTime(gpu),
      ranOnGpu ? (cpu.run.elapsedMs / gpu.run.elapsedMs).toFixed(2) : '',
      ranOnGpu ? Math.abs(gpu.value / cpu.value - 1).toExponential(1) : '',
      describeTime(auto),
      [...new Set([cpu, gpu, auto].flatMap(({ run }) => run.fallbackReason ?? []))].join('; '),
    ]);
  }
}

function describeTime({ run }: Result): string {
  return `${(run.elapsedMs / 1000).toFixed(2)} (${run.backend})`;
}
