import type { CallReport, Failure, Request } from './messages.js';

/** A request, from the moment it is made until it is settled or dropped. */
export interface Call {
  readonly id: number;
  readonly request: Request;
  /** How often a worker has died under it. */
  crashes: number;
  isVisible(): boolean;
  /** It has been given to a worker. */
  onStart?(): void;
  /** Its worker is gone, or wanted for something else. */
  onInterrupt(): void;
  onReport(report: CallReport): void;
}

let lastId = 0;

export function nextCallId(): number {
  return ++lastId;
}

/** Whether a call keeps a worker busy for long. The others are slipped in between a run's slices. */
export function isLong({ request }: Call): boolean {
  return request.kind === 'solve' || request.kind === 'task';
}

export function failCall(call: Call, code: Failure['code'], message: string): void {
  call.onReport({ type: 'outcome', outcome: { failure: { code, message } } });
}
