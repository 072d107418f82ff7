import type { CheckedOptions } from '../../solver/core/job.js';
import type { TaskExecutor, TaskRequest } from '../../solver/run/executor.js';
import type { CallReport, TaskUpdate } from '../messages.js';

/** Unique in this worker, so that a late update cannot be mistaken for another task's. */
let lastTaskId = 0;

/**
 * Offers a run's tasks to the page, and works through them meanwhile, skipping those assigned to other workers. So a
 * run never waits for a worker that may not come. If two workers do the same task, their outputs are equal.
 */
export class SharedTaskExecutor implements TaskExecutor {
  private readonly report: (report: CallReport) => void;
  private readonly signal: AbortSignal;
  private readonly assigned = new Set<number>();
  private readonly outputs = new Map<number, unknown>();
  private readonly waiters: (() => void)[] = [];

  constructor(report: (report: CallReport) => void, signal: AbortSignal) {
    this.report = report;
    this.signal = signal;
    signal.addEventListener('abort', () => this.wake());
  }

  async execute(
    options: CheckedOptions,
    requests: TaskRequest[],
    runLocally: (request: TaskRequest) => Promise<unknown>,
  ): Promise<unknown[]> {
    const byId = new Map(requests.map((request) => [++lastTaskId, request]));
    const offered = new Map([...byId].slice(1));
    if (offered.size > 0) this.report({ type: 'offer', offer: { options, tasks: offered, createdAt: Date.now() } });

    for (let open = [...byId]; open.length > 0; open = open.filter(([taskId]) => !this.outputs.has(taskId))) {
      this.signal.throwIfAborted();
      const next = open.find(([taskId]) => !this.assigned.has(taskId));
      if (next) {
        const [taskId, request] = next;
        this.report({ type: 'withdraw', taskId });
        this.outputs.set(taskId, await runLocally(request));
      } else {
        await new Promise<void>((resolve) => this.waiters.push(resolve));
      }
    }
    return [...byId.keys()].map((taskId) => this.collect(taskId));
  }

  receive(update: TaskUpdate): void {
    if (update.type === 'assigned') this.assigned.add(update.taskId);
    else this.assigned.delete(update.taskId);
    if (update.type === 'done') this.outputs.set(update.taskId, update.output);
    this.wake();
  }

  private collect(taskId: number): unknown {
    const output = this.outputs.get(taskId);
    this.outputs.delete(taskId);
    return output;
  }

  private wake(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }
}
