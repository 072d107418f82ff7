import { CheegerError } from '../core/errors.js';
import type { Crew, Job, ProblemModule, Spec, TaskOrder } from '../core/job.js';
import type { Site } from '../core/region.js';
import type { Problem, Result, SolveOptions } from '../core/types.js';
import { resolveDomain } from '../io/resolve.js';
import { refuse, type Given } from './checks.js';
import { readOptions, strayOptions } from './options.js';
import { toProgress } from './progress.js';
import { toResult } from './result.js';
import { Run } from './run.js';

type Question = Problem | 'exact';

const MODULES: Record<Question, () => Promise<ProblemModule>> = {
  'cheeger-set': () => import('../problems/cheeger.js'),
  'cheeger-cluster': () => import('../problems/cheeger.js'),
  packing: () => import('../problems/packing.js'),
  partition: () => import('../problems/partition.js'),
  exact: () => import('../problems/exact.js'),
};

/** The share of a time limit that is kept for making the last shapes admissible, and for measuring them. */
const WRAP_UP_SHARE = 0.02;

/** Checks the options, solves, and measures the answer. */
export async function solve(question: Question, options: unknown, crew?: Crew): Promise<Result> {
  const began = performance.now();
  const { run, module, strays } = await prepare(question, options, crew);
  const answer = await module.solve(run.job);
  await run.job.breathe();
  const result = toResult(run.job, answer, strays, run.cutShort);
  result.run.elapsedMs = performance.now() - began;
  return result;
}

/** A job on its own, for driving one stage of the solver. */
export async function openJob(question: Question, options: unknown): Promise<Job> {
  return (await prepare(question, options)).run.job;
}

/** Tasks come in runs, and a large domain takes long to index. */
let lastSite: { key: string; site: WeakRef<Site> } | undefined;

/** Does one task of another worker's run. */
export async function runTask(spec: Spec, order: TaskOrder, signal?: AbortSignal): Promise<unknown> {
  const deadline = performance.now() + order.timeLeftMs;
  const key = JSON.stringify(spec.domain);
  const site = (lastSite?.key === key && lastSite.site.deref()) || (await resolveDomain(spec.domain));
  lastSite = { key, site: new WeakRef(site) };
  const { tasks } = await MODULES[spec.problem]();
  return new Run({ spec, site, tasks, deadline, signal }).perform(order);
}

async function prepare(
  question: Question,
  options: unknown,
  crew?: Crew,
): Promise<{ run: Run; module: ProblemModule; strays: string[] }> {
  const began = performance.now();
  const given = readControls(options);
  const { signal, onProgress } = given;
  signal?.throwIfAborted();
  const problem = question === 'exact' ? 'cheeger-set' : question;
  const [site, module] = await Promise.all([resolveDomain(given.domain), MODULES[question]()]);
  const spec = readOptions(problem, given, site);
  if (question === 'exact' && spec.alpha !== 1) refuse('alpha', '1 for the exact Cheeger set', spec.alpha);
  const run: Run = new Run({
    spec,
    site,
    tasks: module.tasks,
    deadline: began + (spec.timeLimitMs ?? Infinity) * (1 - WRAP_UP_SHARE),
    signal,
    crew,
    onFrame: onProgress && ((stage, fraction, frame) => onProgress({ stage, fraction, ...toProgress(run.job, frame) })),
  });
  return { run, module, strays: strayOptions(problem, given) };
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
