import { toCheegerError, type CheegerError } from '../../solver/core/errors.js';
import type { Progress } from '../../solver/core/types.js';
import { resolveDomain } from '../../solver/io/resolve.js';
import { geometryOf } from '../../solver/run/domain-geometry.js';
import type { TaskExecutor } from '../../solver/run/executor.js';
import { runTask, solve } from '../../solver/run/solve.js';
import type { CallOutcome, SerialisedError, WorkerRequest } from '../messages.js';

interface RequestContext {
  signal: AbortSignal;
  executor: TaskExecutor;
  onProgress: (progress: Progress) => void;
}

/** Passes a request to the solver. It never rejects. */
export async function handleRequest(request: WorkerRequest, context: RequestContext): Promise<CallOutcome> {
  try {
    return { value: await compute(request, context) };
  } catch (error) {
    return { failure: serialise(toCheegerError(error)) };
  }
}

async function compute(request: WorkerRequest, { signal, executor, onProgress }: RequestContext): Promise<unknown> {
  switch (request.kind) {
    case 'solve':
      return solve(
        request.problem,
        { ...request.options, signal, onProgress },
        request.parallel ? executor : undefined,
      );
    case 'task': {
      const { options, task, createdAt } = request;
      return runTask(options, { ...task, timeLeftMs: task.timeLeftMs - (Date.now() - createdAt) }, signal);
    }
    case 'describe':
      return geometryOf(await resolveDomain(request.domain));
    case 'read': {
      const { readDomain } = await import('../../solver/io/index.js');
      return readDomain(request.data, { name: request.name });
    }
  }
}

function serialise({ code, message, cause }: CheegerError): SerialisedError {
  if (!(cause instanceof Error)) return { code, message };
  return { code, message, cause: { name: cause.name, message: cause.message, stack: cause.stack } };
}
