import { CheegerError } from '../solver/core/errors.js';
import type { CallOutcome, CallReport, SerialisedError, WorkerRequest } from './messages.js';

/** A request, from the moment it is made until it is settled or cancelled. */
export interface Call {
  readonly id: number;
  readonly request: WorkerRequest;
  /** How many workers have crashed while running it. */
  crashes: number;
  isVisible(): boolean;
  /** It has been given to a worker. */
  onStart?(): void;
  /** Its worker has exited, or was pre-empted. */
  onInterrupt(): void;
  onReport(report: CallReport): void;
}

let lastId = 0;

export function nextCallId(): number {
  return ++lastId;
}

/** Whether a call keeps a worker busy for long. The others run between a solve's time slices. */
export function isLongRunning({ request }: Call): boolean {
  return request.kind === 'solve' ? !request.preview : request.kind === 'task';
}

export function failCall(call: Call, code: SerialisedError['code'], message: string): void {
  call.onReport({ type: 'outcome', outcome: { failure: { code, message } } });
}

/** Throws the error of a call that failed. */
export function outcomeValue<Value>(outcome: CallOutcome): Value {
  if ('value' in outcome) return outcome.value as Value;
  const { code, message, cause } = outcome.failure;
  throw new CheegerError(code, message, cause && { cause: Object.assign(new Error(), cause) });
}
