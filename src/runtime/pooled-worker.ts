import type { Problem } from '../solver/core/types.js';
import { failCall, type Call } from './call.js';
import type { CallMessage, ToPage, ToWorker } from './messages.js';

/** A worker that is idle for this long is terminated, which frees its memory. */
const IDLE_MS = 5_000;
/** A worker that does not answer this soon after a cancellation is stuck in a long step, and a new one is ready sooner. */
const CANCEL_TIMEOUT_MS = 250;
/** A worker can die without an event. No step of the solver, and no start, comes near this long. */
const RESPONSE_TIMEOUT_MS = 30_000;

/** A way to start a thread. */
export interface Launcher {
  /** Where the page forbids this way, it throws, or reports a crash before the thread is ready. */
  start(listener: ThreadListener): Thread;
  /** The most threads at a time. */
  limit: number;
  /** Begins to fetch what its threads will need for this problem. */
  prefetch?(problem: Problem): void;
}

/** A worker, or the main thread behind the same interface. */
export interface Thread {
  post(message: ToWorker): void;
  terminate(): void;
}

export interface ThreadListener {
  onMessage(message: ToPage): void;
  onCrash(reason: string): void;
}

export interface PooledWorkerListener {
  /** It has become ready, or has less to do. */
  onChange(): void;
  /** It has exited, with these calls unfinished. `crash` says why, unless it was terminated on purpose. */
  onExit(worker: PooledWorker, unfinished: Call[], crash?: string): void;
}

/** One worker of the pool, as the page sees it: its calls, and whether it is alive. */
export class PooledWorker {
  readonly calls = new Map<number, Call>();
  readonly launcher: Launcher;
  ready = false;
  private readonly listener: PooledWorkerListener;
  private thread?: Thread;
  private terminated = false;
  private healthCheck?: ReturnType<typeof setTimeout>;
  /** A timer for each ping that is still unanswered. */
  private readonly pingTimeouts: ReturnType<typeof setTimeout>[] = [];

  constructor(launcher: Launcher, listener: PooledWorkerListener) {
    this.launcher = launcher;
    this.listener = listener;
    this.healthCheck = setTimeout(() => this.terminate('the worker did not start'), RESPONSE_TIMEOUT_MS);
    try {
      this.thread = launcher.start({
        onMessage: (message) => this.receive(message),
        onCrash: (reason) => this.terminate(reason),
      });
    } catch (error) {
      queueMicrotask(() => this.terminate(String(error)));
    }
  }

  start(call: Call): void {
    try {
      this.thread?.post({ type: 'call', id: call.id, request: call.request });
    } catch (error) {
      return failCall(call, 'invalid-option', `The options must be plain data. ${(error as Error).message}`);
    }
    this.calls.set(call.id, call);
    call.onStart?.();
  }

  send(call: Call, message: CallMessage): void {
    this.thread?.post({ ...message, id: call.id });
  }

  cancel(call: Call): void {
    this.send(call, { type: 'cancel' });
    this.release(call);
    this.ping(CANCEL_TIMEOUT_MS);
  }

  terminate(crash?: string): void {
    if (this.terminated) return;
    this.terminated = true;
    for (const timer of [this.healthCheck, ...this.pingTimeouts]) clearTimeout(timer);
    this.thread?.terminate();
    this.listener.onExit(this, [...this.calls.values()], crash);
  }

  private receive(message: ToPage): void {
    if (this.terminated) return;
    if (message.type === 'pong') return clearTimeout(this.pingTimeouts.shift());
    if (message.type === 'ready') {
      this.ready = true;
      this.scheduleHealthCheck();
    } else {
      const call = this.calls.get(message.id);
      if (call && message.type === 'outcome') this.release(call);
      call?.onReport(message);
    }
    this.listener.onChange();
  }

  private release(call: Call): void {
    this.calls.delete(call.id);
    this.scheduleHealthCheck();
  }

  private scheduleHealthCheck(): void {
    clearTimeout(this.healthCheck);
    this.healthCheck = setTimeout(() => {
      if (this.calls.size === 0) return this.terminate();
      this.ping(RESPONSE_TIMEOUT_MS, 'the worker stopped answering');
      this.scheduleHealthCheck();
    }, IDLE_MS);
  }

  private ping(timeoutMs: number, crash?: string): void {
    this.thread?.post({ type: 'ping' });
    this.pingTimeouts.push(setTimeout(() => this.terminate(crash), timeoutMs));
  }
}
