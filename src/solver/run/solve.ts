import { CheegerError } from '../core/errors.js';
import type { ProblemModule } from '../core/job.js';
import type { CheckedOptions } from '../core/options.js';
import type { ResolvedDomain } from '../core/region.js';
import type { Problem, Result, SolveOptions } from '../core/types.js';
import { resolveDomain } from '../io/resolve.js';
import { refuse, type Given } from './checks.js';
import type { TaskExecutor, TaskRequest } from './executor.js';
import { readOptions, strayOptions } from './options.js';
import { ProgressReporter } from './progress.js';
import { requireConvex } from './require-convex.js';
import { toResult } from './result.js';
import { Run } from './run.js';

export type SolverName = Problem | 'exact';

const MODULES: Record<SolverName, () => Promise<ProblemModule>> = {
  'cheeger-set': () => import('../problems/cheeger.js'),
  'cheeger-cluster': () => import('../problems/cheeger.js'),
  packing: () => import('../problems/packing.js'),
  partition: () => import('../problems/partition.js'),
  exact: () => import('../problems/exact.js'),
};

/** The fraction of a time limit that is kept for restoring feasibility and measuring the result. */
const RESERVED_TIME_FRACTION = 0.02;

/** Checks the options, solves, and measures the solution. */
export async function solve(problem: SolverName, options: unknown, executor?: TaskExecutor): Promise<Result> {
  const began = performance.now();
  const { run, module, warnings } = await prepareRun(problem, options, executor);
  const solution = await module.solve(run.job);
  await run.job.yield();
  const result = toResult(run, solution, warnings);
  result.run.elapsedMs = performance.now() - began;
  return result;
}

/** Tasks come in batches, and a large domain takes long to index. */
let lastDomain: { key: string; domain: WeakRef<ResolvedDomain> } | undefined;

/** Does one task of another worker's run. */
export async function runTask(options: CheckedOptions, request: TaskRequest, signal?: AbortSignal): Promise<unknown> {
  const deadline = performance.now() + request.timeLeftMs;
  const key = JSON.stringify(options.domain);
  const domain = (lastDomain?.key === key && lastDomain.domain.deref()) || (await resolveDomain(options.domain));
  lastDomain = { key, domain: new WeakRef(domain) };
  const { tasks } = await MODULES[options.problem]();
  return new Run({ options, domain, tasks, deadline, signal }).perform(request);
}

/** Checks the options, and loads the domain and the problem's code. */
export async function prepareRun(
  name: SolverName,
  input: unknown,
  executor?: TaskExecutor,
): Promise<{ run: Run; module: ProblemModule; warnings: string[] }> {
  const began = performance.now();
  const given = readControls(input);
  const { signal, onProgress } = given;
  signal?.throwIfAborted();
  const problem = name === 'exact' ? 'cheeger-set' : name;
  const [domain, module] = await Promise.all([resolveDomain(given.domain), MODULES[name]()]);
  const options = readOptions(problem, given, domain);
  if (name === 'exact') {
    if (options.alpha !== 1) refuse('alpha', '1 for the exact Cheeger set', options.alpha);
    requireConvex(domain);
  }
  const deadline = began + (options.timeLimitMs ?? Infinity) * (1 - RESERVED_TIME_FRACTION);
  const reporter = onProgress && new ProgressReporter({ options, domain }, deadline, onProgress);
  const run = new Run({ options, domain, tasks: module.tasks, deadline, signal, executor, reporter });
  return { run, module, warnings: strayOptions(problem, given) };
}

/** Checks the options that are not data. */
function readControls(options: unknown): Given & Pick<SolveOptions, 'signal' | 'onProgress'> {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    refuse('The options', 'an object, such as { domain: "square" }', options);
  }
  const { domain, signal, onProgress } = options as Partial<SolveOptions>;
  if (signal && typeof signal.throwIfAborted !== 'function') refuse('signal', 'an AbortSignal', signal);
  if (onProgress && typeof onProgress !== 'function') refuse('onProgress', 'a function', onProgress);
  if (domain === undefined || domain === null) {
    throw new CheegerError('invalid-domain', 'domain is missing. Give a shape, such as "square" or "disk".');
  }
  return { ...options };
}
