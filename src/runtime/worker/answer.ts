import { CheegerError } from '../../solver/core/errors.js';
import type { Progress } from '../../solver/core/types.js';
import { resolveDomain } from '../../solver/io/resolve.js';
import { geometryOf } from '../../solver/run/domain-geometry.js';
import type { TaskExecutor } from '../../solver/run/executor.js';
import { runTask, solve } from '../../solver/run/solve.js';
import type { Failure, Outcome, Request } from '../messages.js';

interface Means {
  signal: AbortSignal;
  crew: TaskExecutor;
  onProgress: (progress: Progress) => void;
}

/** Puts a request to the solver. It never rejects. */
export async function answer(request: Request, means: Means): Promise<Outcome> {
  try {
    return { value: await compute(request, means) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

async function compute(request: Request, { signal, crew, onProgress }: Means): Promise<unknown> {
  switch (request.kind) {
    case 'solve':
      return solve(request.problem, { ...request.options, signal, onProgress }, request.mayShare ? crew : undefined);
    case 'task': {
      const { spec, order, orderedAt } = request;
      return runTask(spec, { ...order, timeLeftMs: order.timeLeftMs - (Date.now() - orderedAt) }, signal);
    }
    case 'describe':
      return geometryOf(await resolveDomain(request.domain));
    case 'read': {
      const { readDomain } = await import('../../solver/io/index.js');
      return readDomain(request.data, { name: request.name });
    }
  }
}

/** What is not a refusal is no verdict on the problem: most often a chunk could not be fetched. */
function failureOf(error: unknown): Failure {
  if (error instanceof CheegerError) return { code: error.code, message: error.message };
  return { code: 'load-failed', message: `The solver stopped: ${error instanceof Error ? error.message : error}` };
}
