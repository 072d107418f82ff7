// Options in, result out: checks the options, loads the domain and the problem's code, solves, and measures.
import { CheegerError, invalidOption, toCheegerError } from '../core/errors.js';
import type { CheckedOptions, ProblemModule } from '../core/job.js';
import type { ResolvedDomain } from '../core/region.js';
import type { Problem, Result, SolveOptions } from '../core/types.js';
import { resolveDomain } from '../io/resolve.js';
import type { TaskExecutor, TaskRequest } from './executor.js';
import { checkOptions, unknownOptionWarnings, type GivenOptions } from './options.js';
import { ProgressCallbackError, ProgressReporter } from './progress.js';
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

/** Rejects with a `CheegerError`, with the reason of `signal`, or with what `onProgress` threw. */
export async function solve(name: SolverName, input: unknown, executor?: TaskExecutor): Promise<Result> {
  const began = performance.now();
  const given = checkControls(input);
  try {
    const { run, module, warnings } = await prepareRun(name, given, executor);
    const solution = await module.solve(run.job);
    await run.job.yield();
    const result = toResult(run, solution, warnings);
    result.run.elapsedMs = performance.now() - began;
    return result;
  } catch (error) {
    if (given.signal?.aborted && error === given.signal.reason) throw error;
    throw error instanceof ProgressCallbackError ? error.cause : toCheegerError(error);
  }
}

export async function prepareRun(
  name: SolverName,
  given: GivenOptions & Partial<SolveOptions>,
  executor?: TaskExecutor,
): Promise<{ run: Run; module: ProblemModule; warnings: string[] }> {
  const began = performance.now();
  const { signal, onProgress } = given;
  signal?.throwIfAborted();
  const problem = name === 'exact' ? 'cheeger-set' : name;
  const [domain, module] = await Promise.all([resolveDomain(given.domain), MODULES[name]()]);
  const options = checkOptions(problem, given, domain);
  if (name === 'exact') {
    if (options.alpha !== 1) throw invalidOption('alpha', '1 for the exact Cheeger set', options.alpha);
    requireConvex(domain);
  }
  const deadline = began + (options.timeLimitMs ?? Infinity) * (1 - RESERVED_TIME_FRACTION);
  const reporter = onProgress && new ProgressReporter({ options, domain }, deadline, onProgress);
  const run = new Run({ options, domain, tasks: module.tasks, deadline, signal, executor, reporter });
  return { run, module, warnings: unknownOptionWarnings(problem, given) };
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

/** Checks what must hold before the domain is read: that there is one, and the options that are not data. */
function checkControls(input: unknown): GivenOptions & Partial<SolveOptions> {
  if (typeof input !== 'object' || !input || Array.isArray(input)) {
    throw invalidOption('The options', 'an object, such as { domain: "square" }', input);
  }
  const { domain, signal, onProgress } = input as Partial<SolveOptions>;
  if (signal && typeof signal.throwIfAborted !== 'function') throw invalidOption('signal', 'an AbortSignal', signal);
  if (onProgress && typeof onProgress !== 'function') throw invalidOption('onProgress', 'a function', onProgress);
  if (domain === undefined || domain === null) {
    throw new CheegerError('invalid-domain', 'domain is missing. Give a shape, such as "square" or "disk".');
  }
  return { ...input };
}
