import type { Progress } from '../solver/core/types.js';
import { nextCallId, type Call } from './call.js';
import type { CallMessage, CallOutcome, CallReport, TaskOffer, WorkerRequest } from './messages.js';

export interface CallOptions {
  signal: AbortSignal;
  stopSignal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Asked whenever a worker becomes free: visible runs go first. */
  isVisible?: () => boolean;
}

/** What a call needs of the pool. */
export interface Dispatcher {
  enqueue(call: Call): void;
  /** Takes a call out of the queue, or cancels it on its worker. */
  cancel(call: Call): void;
  send(call: Call, message: CallMessage): void;
}

/** The page's side of a request: it forwards frames, and queues the tasks that the run offers to other workers. */
export class ClientCall implements Call {
  readonly id = nextCallId();
  readonly request: WorkerRequest;
  readonly outcome: Promise<CallOutcome>;
  crashes = 0;
  private readonly pool: Dispatcher;
  private readonly options: CallOptions;
  private readonly tasks = new Map<number, Call>();
  private settle!: (outcome: CallOutcome) => void;
  /** The progress must not fall when a run restarts on another worker. */
  private fraction = 0;

  constructor(pool: Dispatcher, request: WorkerRequest, options: CallOptions) {
    this.pool = pool;
    this.request = request;
    this.options = options;
    this.outcome = new Promise((resolve, reject) => {
      const { signal, stopSignal } = options;
      const abort = () => {
        this.cancelTasks();
        pool.cancel(this);
        reject(signal.reason);
      };
      signal.throwIfAborted();
      signal.addEventListener('abort', abort, { once: true });
      stopSignal?.addEventListener('abort', this.stop, { once: true });
      this.settle = (outcome) => {
        stopSignal?.removeEventListener('abort', this.stop);
        signal.removeEventListener('abort', abort);
        this.cancelTasks();
        resolve(outcome);
      };
      pool.enqueue(this);
    });
  }

  isVisible(): boolean {
    return this.options.isVisible?.() ?? true;
  }

  onStart(): void {
    if (this.options.stopSignal?.aborted) this.stop();
  }

  onInterrupt(): void {
    this.cancelTasks();
  }

  onReport(report: CallReport): void {
    switch (report.type) {
      case 'frame':
        return this.forwardFrame(report.progress);
      case 'offer':
        return this.queueTasks(report.offer);
      case 'withdraw':
        return this.cancelTask(report.taskId);
      case 'outcome':
        return this.settle(report.outcome);
    }
  }

  /** The run takes its tasks back, since only it knows that it must stop. */
  private readonly stop = (): void => {
    this.pool.send(this, { type: 'stop' });
    for (const task of this.tasks.values()) task.onInterrupt();
    this.cancelTasks();
  };

  private forwardFrame(progress: Progress): void {
    this.fraction = Math.max(this.fraction, progress.fraction);
    this.pool.send(this, { type: 'frame-ack' });
    this.options.onProgress?.({ ...progress, fraction: this.fraction });
  }

  /** The last task is queued first, since the run itself starts from the other end. */
  private queueTasks({ options, tasks, createdAt }: TaskOffer): void {
    if (this.options.stopSignal?.aborted) return;
    for (const [taskId, task] of [...tasks].reverse()) {
      const notify = (message: CallMessage) => this.pool.send(this, message);
      const call: Call = {
        id: nextCallId(),
        request: { kind: 'task', options, task, createdAt },
        crashes: 0,
        isVisible: () => this.isVisible(),
        onStart: () => notify({ type: 'assigned', taskId }),
        onInterrupt: () => notify({ type: 'returned', taskId }),
        onReport: (report) => {
          if (report.type !== 'outcome') return;
          this.tasks.delete(taskId);
          // The run repeats a failed task itself, so that a real error is thrown there.
          if ('value' in report.outcome) notify({ type: 'done', taskId, output: report.outcome.value });
          else notify({ type: 'returned', taskId });
        },
      };
      this.tasks.set(taskId, call);
      this.pool.enqueue(call);
    }
  }

  private cancelTask(taskId: number): void {
    const task = this.tasks.get(taskId);
    this.tasks.delete(taskId);
    if (task) this.pool.cancel(task);
  }

  private cancelTasks(): void {
    for (const taskId of this.tasks.keys()) this.cancelTask(taskId);
  }
}
