import { buildId } from 'virtual:inline-worker';
import { CheegerError } from '../solver/core/errors.js';
import type { DomainGeometry } from '../solver/core/region.js';
import type { Domain, Problem, Result } from '../solver/core/types.js';
import { outcomeValue } from './call.js';
import type { CallOptions } from './client-call.js';
import { launchersFor } from './launch.js';
import type { WorkerRequest } from './messages.js';
import { WorkerPool, type RuntimeOptions } from './pool.js';

export type { RuntimeOptions };

/** Sets how the page's workers are started. Call it before the first tag solves: runs under way go on as they are. */
export function configure(options: RuntimeOptions): void {
  const { maxWorkers } = options;
  if (maxWorkers !== undefined && !(Number.isInteger(maxWorkers) && maxWorkers >= 0)) {
    throw new CheegerError('invalid-option', `maxWorkers must be a whole number, 0 or more, not ${maxWorkers}.`);
  }
  pagePool().configure(options);
}

export interface SolveCallOptions extends CallOptions {
  /** Asks for one frame of a drag: see `Spec`. */
  preview?: boolean;
}

/** Fetches a problem's code while the worker starts and the domain is read, which saves two trips to the server. */
export function prefetchSolver(problem: Problem): void {
  pagePool().prefetch(problem);
}

export function solveInPool(problem: Problem | 'exact', options: object, controls: SolveCallOptions): Promise<Result> {
  return call({ kind: 'solve', problem, options, parallel: pagePool().size > 1, preview: controls.preview }, controls);
}

export function describeDomain(domain: unknown, signal: AbortSignal): Promise<DomainGeometry> {
  return call({ kind: 'describe', domain }, { signal });
}

export function readDomainInPool(data: Uint8Array, name: string, signal: AbortSignal): Promise<Domain> {
  return call({ kind: 'read', data, name }, { signal });
}

async function call<Value>(request: WorkerRequest, options: CallOptions): Promise<Value> {
  return outcomeValue(await pagePool().run(request, options));
}

/** Copies of this build in one page share one pool. */
function pagePool(): WorkerPool {
  const page = globalThis as Record<symbol, WorkerPool | undefined>;
  return (page[Symbol.for(`cheeger-elements ${buildId}`)] ??= new WorkerPool(launchersFor));
}
