// What the page and a worker say to each other. All of it is plain data.
import type { CheegerErrorCode } from '../solver/core/errors.js';
import type { CheckedOptions } from '../solver/core/options.js';
import type { Problem, Progress } from '../solver/core/types.js';
import type { TaskRequest } from '../solver/run/executor.js';

export type Request =
  | { kind: 'solve'; problem: Problem | 'exact'; options: object; mayShare: boolean }
  | { kind: 'task'; spec: CheckedOptions; order: TaskRequest; orderedAt: number }
  | { kind: 'describe'; domain: unknown }
  | { kind: 'read'; data: Uint8Array; name: string };

/** A `CheegerError`, whose class would not survive the journey. */
export interface Failure {
  code: CheegerErrorCode;
  message: string;
}

export type Outcome = { value: unknown } | { failure: Failure };

/** Orders that a run would let other workers do, by ticket. The run keeps working through them from the first. */
export interface Offer {
  spec: CheckedOptions;
  orders: Map<number, TaskRequest>;
  orderedAt: number;
}

/** What became of an offered order. */
export type OrderNews =
  | { type: 'lent'; ticket: number }
  | { type: 'returned'; ticket: number }
  | { type: 'done'; ticket: number; output: unknown };

/** What a call hears while it runs. */
export type CallNews = OrderNews | { type: 'frame-seen' } | { type: 'cancel' };

/** What a call says. */
export type CallReport =
  | { type: 'frame'; progress: Progress }
  | { type: 'offer'; offer: Offer }
  | { type: 'withdraw'; ticket: number }
  | { type: 'outcome'; outcome: Outcome };

export type ToWorker = { type: 'ping' } | ({ id: number } & ({ type: 'call'; request: Request } | CallNews));

export type ToPage = { type: 'ready' } | { type: 'pong' } | ({ id: number } & CallReport);

/** One end of a line: a worker, a worker's own scope, or a message port. */
export interface Port<Incoming, Outgoing> {
  postMessage(message: Outgoing): void;
  onmessage: ((event: MessageEvent<Incoming>) => void) | null;
}
