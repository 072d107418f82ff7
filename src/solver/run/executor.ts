import type { CheckedOptions } from '../core/job.js';

/** A task as it is sent to another worker. */
export interface TaskRequest {
  task: string;
  input: unknown;
  timeLeftMs: number;
}

/** Distributes a run's tasks over workers. */
export interface TaskExecutor {
  /** Gets every request done, by `runLocally` or by `runTask` on another worker, and gives the outputs in order. */
  execute(
    options: CheckedOptions,
    requests: TaskRequest[],
    runLocally: (request: TaskRequest) => Promise<unknown>,
  ): Promise<unknown[]>;
}
