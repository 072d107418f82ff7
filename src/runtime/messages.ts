// The messages between the page and a worker. All are plain data.
import type { CheegerErrorCode } from '../solver/core/errors.js';
import type { CheckedOptions } from '../solver/core/job.js';
import type { Problem, Progress } from '../solver/core/types.js';
import type { TaskRequest } from '../solver/run/executor.js';

export type WorkerRequest =
  | { kind: 'solve'; problem: Problem | 'exact'; options: object; parallel: boolean; preview?: boolean }
  | { kind: 'task'; options: CheckedOptions; task: TaskRequest; createdAt: number }
  | { kind: 'describe'; domain: unknown }
  | { kind: 'read'; data: Uint8Array; name: string };

/** A `CheegerError` as plain data, since structured cloning drops its class and its code. */
export interface SerialisedError {
  code: CheegerErrorCode;
  message: string;
  cause?: Pick<Error, 'name' | 'message' | 'stack'>;
}

export type CallOutcome = { value: unknown } | { failure: SerialisedError };

/** Tasks that other workers may take from a run, by id. The run itself works through them from the first. */
export interface TaskOffer {
  options: CheckedOptions;
  tasks: Map<number, TaskRequest>;
  createdAt: number;
}

/** What became of an offered task. */
export type TaskUpdate =
  | { type: 'assigned'; taskId: number }
  | { type: 'returned'; taskId: number }
  | { type: 'done'; taskId: number; output: unknown };

/** From the page to a running call. */
export type CallMessage = TaskUpdate | { type: 'frame-ack' } | { type: 'stop' } | { type: 'cancel' };

/** From a running call to the page. */
export type CallReport =
  | { type: 'frame'; progress: Progress }
  | { type: 'offer'; offer: TaskOffer }
  | { type: 'withdraw'; taskId: number }
  | { type: 'outcome'; outcome: CallOutcome };

export type ToWorker = { type: 'ping' } | ({ id: number } & ({ type: 'call'; request: WorkerRequest } | CallMessage));

export type ToPage = { type: 'ready' } | { type: 'pong' } | ({ id: number } & CallReport);

/** One end of a channel: a worker, a worker's own scope, or a message port. */
export interface Port<Incoming, Outgoing> {
  postMessage(message: Outgoing): void;
  onmessage: ((event: MessageEvent<Incoming>) => void) | null;
}
