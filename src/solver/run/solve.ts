// Options in, result out: checks the options, loads the domain and the problem's code, solves, and measures.
import { CheegerError, invalidOption, toCheegerError } from '../core/errors.js';
import type { CheckedOptions, ProblemModule } from '../core/job.js';
import type { Problem, Result, SolveOptions } from '../core/types.js';
import { resolveDomain } from '../io/resolve.js';
import type { TaskRequest } from './executor.js';
import { checkOptions, unknownOptionWarnings, withPlainNumbers, type GivenOptions } from './options.js';
import { ProgressCallbackError, ProgressReporter } from './progress.js';
import { resolveRecentDomain } from './recent-domains.js';
import { requireConvex } from './require-convex.js';
import { toResult } from './result.js';
import { Run, type RunSetup } from './run.js';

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

/** What the page's workers, and tests, add to the user's options. */
export type SolveContext = Pick<RunSetup, 'executor' | 'preview' | 'now'>;

/** Rejects with a `CheegerError`, with the reason of `signal`, or with what `onProgress` threw. */
export async function solve(name: SolverName, input: unknown, context: SolveContext = {}): Promise<Result> {
  const began = performance.now();
  const given = checkControls(input);
  try {
    const { run, module, warnings } = await prepareRun(name, given, context);
    const solution = continues(given)
      ? await (await import('./continuation.js')).solveFrom(run, module, given.from)
      : await module.solve(run.job);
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
  context: SolveContext = {},
): Promise<{ run: Run; module: ProblemModule; warnings: string[] }> {
  const began = context.now?.() ?? performance.now();
  const { signal, stopSignal, onProgress } = given;
  signal?.throwIfAborted();
  const problem = name === 'exact' ? 'cheeger-set' : name;
  const resolve = continues(given) ? resolveRecentDomain : resolveDomain;
  const [resolved, module] = await Promise.all([resolve(given.domain), MODULES[name]()]);
  const options = checkOptions(problem, await withPlainNumbers(problem, given, resolved), resolved);
  const domain = { ...resolved, unit: resolved.unit ?? options.unit ?? null };
  if (name === 'exact') {
    if (options.alpha !== 1) throw invalidOption('alpha', '1 for the exact Cheeger set', options.alpha);
    requireConvex(domain);
  }
  const deadline = began + (options.timeLimitMs ?? Infinity) * (1 - RESERVED_TIME_FRACTION);
  const reporter = onProgress && new ProgressReporter({ options, domain }, deadline, onProgress);
  const run = new Run({ ...context, options, domain, tasks: module.tasks, deadline, signal, stopSignal, reporter });
  return { run, module, warnings: unknownOptionWarnings(problem, given) };
}

/** Does one task of another worker's run. */
export async function runTask(options: CheckedOptions, request: TaskRequest, signal?: AbortSignal): Promise<unknown> {
  const deadline = performance.now() + request.timeLeftMs;
  const domain = await resolveRecentDomain(options.domain);
  const { tasks } = await MODULES[options.problem]();
  return new Run({ options, domain, tasks, deadline, signal }).perform(request);
}

function continues({ from }: GivenOptions): boolean {
  return from !== undefined && from !== null;
}

/** Checks what must hold before the domain is read: that there is one, and the options that are not data. */
function checkControls(input: unknown): GivenOptions & Partial<SolveOptions> {
  if (typeof input !== 'object' || !input || Array.isArray(input)) {
    throw invalidOption('The options', 'an object, such as { domain: "square" }', input);
  }
  const { domain, signal, stopSignal, onProgress } = input as Partial<SolveOptions>;
  for (const [name, value] of Object.entries({ signal, stopSignal })) {
    if (value && typeof value.throwIfAborted !== 'function') throw invalidOption(name, 'an AbortSignal', value);
  }
  if (onProgress && typeof onProgress !== 'function') throw invalidOption('onProgress', 'a function', onProgress);
  if (domain === undefined || domain === null) {
    throw new CheegerError('invalid-domain', 'domain is missing. Give a shape, such as "square" or "disk".');
  }
  return { ...input };
}
