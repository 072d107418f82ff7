import type { Problem } from '../solver/core/types.js';
import { failCall, type Call } from './call.js';
import type { CallNews, ToPage, ToWorker } from './messages.js';

/** A worker that has had nothing to do for this long ends, which gives its memory back. */
const IDLE_MS = 5_000;
/** A worker that does not heed a cancel this soon is stuck in a long step, and a new one is ready sooner. */
const CANCEL_PATIENCE_MS = 250;
/** A worker can die without an event. No step of the solver, and no start, comes near this long. */
const SILENCE_PATIENCE_MS = 30_000;

/** A way to start a thread. */
export interface Launcher {
  /** Where the page forbids this way, it throws, or reports a crash before the thread is ready. */
  start(listener: ThreadListener): Thread;
  /** The most threads at a time. */
  limit: number;
  /** Begins to fetch what its threads will need for this problem. */
  prepare?(problem: Problem): void;
}

/** A place where the solver runs. */
export interface Thread {
  post(message: ToWorker): void;
  end(): void;
}

export interface ThreadListener {
  onMessage(message: ToPage): void;
  onCrash(reason: string): void;
}

export interface HandListener {
  /** It has become ready, or has less to do. */
  onChange(): void;
  /** It has ended, with these calls unfinished. `crash` says why, unless it was ended on purpose. */
  onEnd(hand: Hand, orphans: Call[], crash?: string): void;
}

/** One worker of the pool, as the page sees it: its calls, and whether it is alive. */
export class Hand {
  readonly calls = new Map<number, Call>();
  readonly launcher: Launcher;
  ready = false;
  private readonly listener: HandListener;
  private thread?: Thread;
  private ended = false;
  private checkup?: ReturnType<typeof setTimeout>;
  /** A deadline for each ping that is still unanswered. */
  private readonly deadlines: ReturnType<typeof setTimeout>[] = [];

  constructor(launcher: Launcher, listener: HandListener) {
    this.launcher = launcher;
    this.listener = listener;
    this.checkup = setTimeout(() => this.end('the worker did not start'), SILENCE_PATIENCE_MS);
    try {
      this.thread = launcher.start({
        onMessage: (message) => this.hear(message),
        onCrash: (reason) => this.end(reason),
      });
    } catch (error) {
      queueMicrotask(() => this.end(String(error)));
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

  tell(call: Call, news: CallNews): void {
    this.thread?.post({ ...news, id: call.id });
  }

  cancel(call: Call): void {
    this.tell(call, { type: 'cancel' });
    this.forget(call);
    this.ping(CANCEL_PATIENCE_MS);
  }

  end(crash?: string): void {
    if (this.ended) return;
    this.ended = true;
    for (const timer of [this.checkup, ...this.deadlines]) clearTimeout(timer);
    this.thread?.end();
    this.listener.onEnd(this, [...this.calls.values()], crash);
  }

  private hear(message: ToPage): void {
    if (this.ended) return;
    if (message.type === 'pong') return clearTimeout(this.deadlines.shift());
    if (message.type === 'ready') {
      this.ready = true;
      this.planCheckup();
    } else {
      const call = this.calls.get(message.id);
      if (call && message.type === 'outcome') this.forget(call);
      call?.onReport(message);
    }
    this.listener.onChange();
  }

  private forget(call: Call): void {
    this.calls.delete(call.id);
    this.planCheckup();
  }

  private planCheckup(): void {
    clearTimeout(this.checkup);
    this.checkup = setTimeout(() => {
      if (this.calls.size === 0) return this.end();
      this.ping(SILENCE_PATIENCE_MS, 'the worker stopped answering');
      this.planCheckup();
    }, IDLE_MS);
  }

  private ping(patienceMs: number, crash?: string): void {
    this.thread?.post({ type: 'ping' });
    this.deadlines.push(setTimeout(() => this.end(crash), patienceMs));
  }
}
