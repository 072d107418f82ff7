import type { Progress } from '../solver/core/types.js';
import { nextCallId, type Call } from './call.js';
import type { CallNews, CallReport, Offer, Outcome, Request } from './messages.js';

export interface Caller {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  isVisible?: () => boolean;
}

/** The pool, as a call sees it. */
export interface Dispatcher {
  add(call: Call): void;
  /** Takes a call out of the queue, or cancels it on its worker. */
  drop(call: Call): void;
  tell(call: Call, news: CallNews): void;
}

/** The page's side of a request: it passes frames on, and queues the tasks that the run offers to other workers. */
export class Run implements Call {
  readonly id = nextCallId();
  readonly request: Request;
  readonly outcome: Promise<Outcome>;
  crashes = 0;
  private readonly pool: Dispatcher;
  private readonly caller: Caller;
  private readonly tasks = new Map<number, Call>();
  private settle!: (outcome: Outcome) => void;
  /** A run that starts again on another worker must not seem to go backward. */
  private fraction = 0;

  constructor(pool: Dispatcher, request: Request, caller: Caller) {
    this.pool = pool;
    this.request = request;
    this.caller = caller;
    this.outcome = new Promise((resolve, reject) => {
      const { signal } = caller;
      const abort = () => {
        this.dropTasks();
        pool.drop(this);
        reject(signal.reason);
      };
      signal.throwIfAborted();
      signal.addEventListener('abort', abort, { once: true });
      this.settle = (outcome) => {
        signal.removeEventListener('abort', abort);
        this.dropTasks();
        resolve(outcome);
      };
      pool.add(this);
    });
  }

  isVisible(): boolean {
    return this.caller.isVisible?.() ?? true;
  }

  onInterrupt(): void {
    this.dropTasks();
  }

  onReport(report: CallReport): void {
    switch (report.type) {
      case 'frame':
        return this.show(report.progress);
      case 'offer':
        return this.queueTasks(report.offer);
      case 'withdraw':
        return this.dropTask(report.ticket);
      case 'outcome':
        return this.settle(report.outcome);
    }
  }

  private show(progress: Progress): void {
    this.fraction = Math.max(this.fraction, progress.fraction);
    this.pool.tell(this, { type: 'frame-seen' });
    this.caller.onProgress?.({ ...progress, fraction: this.fraction });
  }

  /** The last order is queued first, since the run itself starts from the other end. */
  private queueTasks({ spec, orders, orderedAt }: Offer): void {
    for (const [ticket, order] of [...orders].reverse()) {
      const tell = (news: CallNews) => this.pool.tell(this, news);
      const task: Call = {
        id: nextCallId(),
        request: { kind: 'task', spec, order, orderedAt },
        crashes: 0,
        isVisible: () => this.isVisible(),
        onStart: () => tell({ type: 'lent', ticket }),
        onInterrupt: () => tell({ type: 'returned', ticket }),
        onReport: (report) => {
          if (report.type !== 'outcome') return;
          this.tasks.delete(ticket);
          // The run does a failed task itself, and so meets the fault, if it is real, as it would have alone.
          if ('value' in report.outcome) tell({ type: 'done', ticket, output: report.outcome.value });
          else tell({ type: 'returned', ticket });
        },
      };
      this.tasks.set(ticket, task);
      this.pool.add(task);
    }
  }

  private dropTask(ticket: number): void {
    const task = this.tasks.get(ticket);
    this.tasks.delete(ticket);
    if (task) this.pool.drop(task);
  }

  private dropTasks(): void {
    for (const ticket of this.tasks.keys()) this.dropTask(ticket);
  }
}
