import { buildId } from 'virtual:inline-worker';
import { CheegerError } from '../solver/core/errors.js';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Domain, Problem, Progress, Result } from '../solver/core/types.js';
import { launchersFor } from './launch.js';
import type { Request } from './messages.js';
import { Pool, type RuntimeOptions } from './pool.js';
import type { Caller } from './run.js';

export type { RuntimeOptions };

/** Sets how the page's workers are started. Call it before the first tag solves: runs under way go on as they are. */
export function configure(options: RuntimeOptions): void {
  const { maxWorkers } = options;
  if (maxWorkers !== undefined && !(Number.isInteger(maxWorkers) && maxWorkers >= 0)) {
    throw new CheegerError('invalid-option', `maxWorkers must be a whole number, 0 or more, not ${maxWorkers}.`);
  }
  pagePool().configure(options);
}

export interface RunControls {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
  /** Asked whenever a worker could be given out: visible runs go first. */
  isVisible: () => boolean;
}

/** Fetches a problem's code while the worker starts and the domain is read, which saves two trips to the server. */
export function prepareToSolve(problem: Problem): void {
  pagePool().prepare(problem);
}

export function solveInPool(problem: Problem | 'exact', options: object, controls: RunControls): Promise<Result> {
  return ask({ kind: 'solve', problem, options, mayShare: pagePool().size > 1 }, controls);
}

export function describeDomain(domain: unknown, signal: AbortSignal): Promise<DomainGeometry> {
  return ask({ kind: 'describe', domain }, { signal });
}

export function readDomainInPool(data: Uint8Array, name: string, signal: AbortSignal): Promise<Domain> {
  return ask({ kind: 'read', data, name }, { signal });
}

async function ask<Value>(request: Request, caller: Caller): Promise<Value> {
  const outcome = await pagePool().run(request, caller);
  if ('failure' in outcome) throw new CheegerError(outcome.failure.code, outcome.failure.message);
  return outcome.value as Value;
}

/** Copies of this build that meet in one page find the same pool. */
function pagePool(): Pool {
  const page = globalThis as Record<symbol, Pool | undefined>;
  return (page[Symbol.for(`cheeger-elements ${buildId}`)] ??= new Pool(launchersFor));
}
