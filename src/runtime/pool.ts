import type { Problem } from '../solver/core/types.js';
import { failCall, isLongRunning, type Call } from './call.js';
import { ClientCall, type CallOptions, type Dispatcher } from './client-call.js';
import type { CallMessage, CallOutcome, WorkerRequest } from './messages.js';
import { PooledWorker, type Launcher } from './pooled-worker.js';

export interface RuntimeOptions {
  /** Where the page's own origin serves `dist/cdn/worker.js`, for a Content-Security-Policy that forbids blobs. */
  workerUrl?: string | URL;
  /** The most workers at a time: by default, the number of cores, up to 8. With 0 the main thread solves. */
  maxWorkers?: number;
}

/** A call that was running in this many crashes is probably their cause. */
const MAX_CRASHES = 2;

/** The page's workers, and the priority queue of calls that wait for one. */
export class WorkerPool implements Dispatcher {
  private options: RuntimeOptions = {};
  /** The ways to start a worker that have not failed here, the best first. */
  private launchers: Launcher[];
  private readonly launchersFor: (options: RuntimeOptions) => Launcher[];
  private readonly workers = new Set<PooledWorker>();
  private readonly pending = new Set<Call>();
  private schedulePending = false;

  constructor(launchersFor: (options: RuntimeOptions) => Launcher[]) {
    this.launchersFor = launchersFor;
    this.launchers = launchersFor(this.options);
  }

  get size(): number {
    return this.launchers[0].limit;
  }

  configure(options: RuntimeOptions): void {
    const { workerUrl, maxWorkers } = { ...this.options, ...options };
    if (workerUrl === this.options.workerUrl && maxWorkers === this.options.maxWorkers) return;
    this.options = { workerUrl, maxWorkers };
    this.launchers = this.launchersFor(this.options);
    this.scheduleSoon();
  }

  prefetch(problem: Problem): void {
    this.launchers[0].prefetch?.(problem);
  }

  run(request: WorkerRequest, caller: CallOptions): Promise<CallOutcome> {
    return new ClientCall(this, request, caller).outcome;
  }

  enqueue(call: Call): void {
    this.pending.add(call);
    this.scheduleSoon();
  }

  cancel(call: Call): void {
    this.pending.delete(call);
    this.workerOf(call)?.cancel(call);
    this.scheduleSoon();
  }

  send(call: Call, message: CallMessage): void {
    this.workerOf(call)?.send(call, message);
  }

  private workerOf(call: Call): PooledWorker | undefined {
    return [...this.workers].find((worker) => worker.calls.has(call.id));
  }

  private scheduleSoon(): void {
    if (this.schedulePending) return;
    this.schedulePending = true;
    queueMicrotask(() => {
      this.schedulePending = false;
      this.schedule();
    });
  }

  /** A long call takes an idle worker, or else waits for one that is starting, spawns one, or pre-empts one. */
  private schedule(): void {
    for (const worker of this.workers) {
      if (worker.launcher !== this.launchers[0] && worker.calls.size === 0) worker.terminate();
    }
    const queue = [...this.pending].sort((a, b) => priority(a) - priority(b) || a.id - b.id);
    let starting = [...this.workers].filter((worker) => !worker.ready).length;
    const ready = [...this.workers].filter((worker) => worker.ready);
    for (const call of queue) {
      ready.sort((a, b) => a.calls.size - b.calls.size);
      if (!isLongRunning(call)) {
        if (ready.length > 0) this.start(call, ready[0]);
        else if (this.workers.size === 0 && this.spawn()) starting++;
        continue;
      }
      const free = ready.find((worker) => longCalls(worker).length === 0);
      if (free) this.start(call, free);
      else if (starting > 0) starting--;
      else if (!this.spawn() && !this.preempt(call, ready)) break;
    }
  }

  /** Starts another worker if the limit allows, and tells whether it did. */
  private spawn(): boolean {
    if (this.workers.size >= this.size) return false;
    const onChange = () => this.scheduleSoon();
    this.workers.add(new PooledWorker(this.launchers[0], { onChange, onExit: (...end) => this.onExit(...end) }));
    return true;
  }

  /** A visible run does not wait: it pre-empts another run's task, or else shares a worker with a hidden run. */
  private preempt(call: Call, ready: PooledWorker[]): boolean {
    if (call.request.kind === 'task' || !call.isVisible()) return false;
    const worker =
      ready.find((worker) => longCalls(worker).every(isTask)) ??
      ready.find((worker) => longCalls(worker).length === 1 && !longCalls(worker)[0].isVisible());
    if (!worker) return false;
    for (const task of longCalls(worker).filter(isTask)) {
      worker.cancel(task);
      this.requeue(task);
    }
    this.start(call, worker);
    return true;
  }

  private start(call: Call, worker: PooledWorker): void {
    this.pending.delete(call);
    worker.start(call);
  }

  private requeue(call: Call): void {
    this.enqueue(call);
    call.onInterrupt();
  }

  private onExit(worker: PooledWorker, unfinished: Call[], crash?: string): void {
    this.workers.delete(worker);
    this.scheduleSoon();
    if (crash && !worker.ready) this.failedToStart(worker.launcher, crash);
    for (const call of unfinished) {
      if (crash && ++call.crashes >= MAX_CRASHES) failCall(call, 'load-failed', `The solver crashed: ${crash}`);
      else this.requeue(call);
    }
  }

  private failedToStart(launcher: Launcher, reason: string): void {
    // If this launcher has running workers, the browser has merely reached its limit.
    const working = [...this.workers].filter((worker) => worker.ready && worker.launcher === launcher);
    launcher.limit = working.length;
    if (launcher.limit > 0) return;

    this.launchers = this.launchers.filter((other) => other !== launcher);
    if (this.launchers.length > 0) return;
    // Only the network can fail them all, and it may be back for the next call.
    this.launchers = this.launchersFor(this.options);
    const queued = [...this.pending];
    this.pending.clear();
    for (const call of queued) failCall(call, 'load-failed', `The solver could not be loaded: ${reason}`);
  }
}

/** Short calls go first, then runs, then the tasks that runs offer; among runs and among tasks, the visible ones. */
function priority(call: Call): number {
  if (!isLongRunning(call)) return 0;
  return (isTask(call) ? 3 : 1) + (call.isVisible() ? 0 : 1);
}

function isTask(call: Call): boolean {
  return call.request.kind === 'task';
}

function longCalls(worker: PooledWorker): Call[] {
  return [...worker.calls.values()].filter(isLongRunning);
}
