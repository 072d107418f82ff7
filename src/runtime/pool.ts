import type { Problem } from '../solver/core/types.js';
import { failCall, isLong, type Call } from './call.js';
import { Hand, type Launcher } from './hand.js';
import type { CallNews, Outcome, Request } from './messages.js';
import { Run, type Caller, type Dispatcher } from './run.js';

export interface RuntimeOptions {
  /** Where the page's own origin serves `dist/cdn/worker.js`, for a Content-Security-Policy that forbids blobs. */
  workerUrl?: string | URL;
  /** The most workers at a time: by default, the number of cores, up to 8. With 0 the main thread solves. */
  maxWorkers?: number;
}

/** A call that has seen this many workers die is probably the cause. */
const MAX_CRASHES = 2;

/** The page's workers, and who gets them. */
export class Pool implements Dispatcher {
  private options: RuntimeOptions = {};
  /** The ways to start a worker that have not failed here, the best first. */
  private launchers: Launcher[];
  private readonly launchersFor: (options: RuntimeOptions) => Launcher[];
  private readonly hands = new Set<Hand>();
  private readonly waiting = new Set<Call>();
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

  prepare(problem: Problem): void {
    this.launchers[0].prepare?.(problem);
  }

  run(request: Request, caller: Caller): Promise<Outcome> {
    return new Run(this, request, caller).outcome;
  }

  add(call: Call): void {
    this.waiting.add(call);
    this.scheduleSoon();
  }

  drop(call: Call): void {
    this.waiting.delete(call);
    this.handOf(call)?.cancel(call);
    this.scheduleSoon();
  }

  tell(call: Call, news: CallNews): void {
    this.handOf(call)?.tell(call, news);
  }

  private handOf(call: Call): Hand | undefined {
    return [...this.hands].find((hand) => hand.calls.has(call.id));
  }

  private scheduleSoon(): void {
    if (this.schedulePending) return;
    this.schedulePending = true;
    queueMicrotask(() => {
      this.schedulePending = false;
      this.schedule();
    });
  }

  /** A long call takes a free worker, or waits for one that is starting, or has one started, or pushes in. */
  private schedule(): void {
    for (const hand of this.hands) {
      if (hand.launcher !== this.launchers[0] && hand.calls.size === 0) hand.end();
    }
    const queue = [...this.waiting].sort((a, b) => rank(a) - rank(b) || a.id - b.id);
    let starting = [...this.hands].filter((hand) => !hand.ready).length;
    const ready = [...this.hands].filter((hand) => hand.ready);
    for (const call of queue) {
      ready.sort((a, b) => a.calls.size - b.calls.size);
      if (!isLong(call)) {
        if (ready.length > 0) this.start(call, ready[0]);
        else if (this.hands.size === 0 && this.hire()) starting++;
        continue;
      }
      const free = ready.find((hand) => longCalls(hand).length === 0);
      if (free) this.start(call, free);
      else if (starting > 0) starting--;
      else if (!this.hire() && !this.pushIn(call, ready)) break;
    }
  }

  /** Starts another worker if there is room, and tells whether there was. */
  private hire(): boolean {
    if (this.hands.size >= this.size) return false;
    const onChange = () => this.scheduleSoon();
    this.hands.add(new Hand(this.launchers[0], { onChange, onEnd: (...end) => this.bury(...end) }));
    return true;
  }

  /** A visible run does not wait: it sends a lent task back, or else takes turns with a run that nobody sees. */
  private pushIn(call: Call, ready: Hand[]): boolean {
    if (call.request.kind === 'task' || !call.isVisible()) return false;
    const hand =
      ready.find((hand) => longCalls(hand).every(isTask)) ??
      ready.find((hand) => longCalls(hand).length === 1 && !longCalls(hand)[0].isVisible());
    if (!hand) return false;
    for (const task of longCalls(hand).filter(isTask)) {
      hand.cancel(task);
      this.requeue(task);
    }
    this.start(call, hand);
    return true;
  }

  private start(call: Call, hand: Hand): void {
    this.waiting.delete(call);
    hand.start(call);
  }

  private requeue(call: Call): void {
    this.add(call);
    call.onInterrupt();
  }

  private bury(hand: Hand, orphans: Call[], crash?: string): void {
    this.hands.delete(hand);
    this.scheduleSoon();
    if (crash && !hand.ready) this.failedToStart(hand.launcher, crash);
    for (const call of orphans) {
      if (crash && ++call.crashes >= MAX_CRASHES) failCall(call, 'load-failed', `The solver crashed: ${crash}`);
      else this.requeue(call);
    }
  }

  private failedToStart(launcher: Launcher, reason: string): void {
    // Where others of its kind are at work, the browser only has no room for more.
    const working = [...this.hands].filter((hand) => hand.ready && hand.launcher === launcher);
    launcher.limit = working.length;
    if (launcher.limit > 0) return;

    this.launchers = this.launchers.filter((other) => other !== launcher);
    if (this.launchers.length > 0) return;
    // Only the network can fail them all, and it may be back for the next call.
    this.launchers = this.launchersFor(this.options);
    const stranded = [...this.waiting];
    this.waiting.clear();
    for (const call of stranded) failCall(call, 'load-failed', `The solver could not be loaded: ${reason}`);
  }
}

/** Short calls go first, then runs, then the tasks that runs offer; among runs and among tasks, the visible ones. */
function rank(call: Call): number {
  if (!isLong(call)) return 0;
  return (isTask(call) ? 3 : 1) + (call.isVisible() ? 0 : 1);
}

function isTask(call: Call): boolean {
  return call.request.kind === 'task';
}

function longCalls(hand: Hand): Call[] {
  return [...hand.calls.values()].filter(isLong);
}
