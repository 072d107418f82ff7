import { toCheegerError, type CheegerError } from '../../solver/core/errors.js';
import type { Progress } from '../../solver/core/types.js';
import { geometryOf } from '../../solver/run/domain-geometry.js';
import type { TaskExecutor } from '../../solver/run/executor.js';
import { resolveRecentDomain } from '../../solver/run/recent-domains.js';
import { runTask, solve } from '../../solver/run/solve.js';
import type { CallOutcome, SerialisedError, WorkerRequest } from '../messages.js';

interface RequestContext {
  signal: AbortSignal;
  stopSignal: AbortSignal;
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

async function compute(request: WorkerRequest, { executor, ...controls }: RequestContext): Promise<unknown> {
  switch (request.kind) {
    case 'solve':
      return solve(
        request.problem,
        { ...request.options, ...controls },
        { executor: request.parallel ? executor : undefined, preview: request.preview },
      );
    case 'task': {
      const { options, task, createdAt } = request;
      return runTask(options, { ...task, timeLeftMs: task.timeLeftMs - (Date.now() - createdAt) }, controls.signal);
    }
    case 'describe':
      return geometryOf(await resolveRecentDomain(request.domain));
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
