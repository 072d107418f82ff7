import type { CheckedOptions } from '../../solver/core/options.js';
import type { TaskExecutor, TaskRequest } from '../../solver/run/executor.js';
import type { CallReport, OrderNews } from '../messages.js';

/** Unique in this worker, so that late news cannot be taken for another order's. */
let lastTicket = 0;

/**
 * Offers a run's orders to the page, and works through them meanwhile, passing over those that the page has lent.
 * So a run never waits for help that may not come. If both sides take the same order, either output will do.
 */
export class OfferingCrew implements TaskExecutor {
  private readonly say: (report: CallReport) => void;
  private readonly signal: AbortSignal;
  private readonly lent = new Set<number>();
  private readonly outputs = new Map<number, unknown>();
  private readonly sleepers: (() => void)[] = [];

  constructor(say: (report: CallReport) => void, signal: AbortSignal) {
    this.say = say;
    this.signal = signal;
    signal.addEventListener('abort', () => this.wake());
  }

  async execute(
    spec: CheckedOptions,
    orders: TaskRequest[],
    runHere: (order: TaskRequest) => Promise<unknown>,
  ): Promise<unknown[]> {
    const byTicket = new Map(orders.map((order) => [++lastTicket, order]));
    const offered = new Map([...byTicket].slice(1));
    if (offered.size > 0) this.say({ type: 'offer', offer: { spec, orders: offered, orderedAt: Date.now() } });

    for (let open = [...byTicket]; open.length > 0; open = open.filter(([ticket]) => !this.outputs.has(ticket))) {
      this.signal.throwIfAborted();
      const next = open.find(([ticket]) => !this.lent.has(ticket));
      if (next) {
        const [ticket, order] = next;
        this.say({ type: 'withdraw', ticket });
        this.outputs.set(ticket, await runHere(order));
      } else {
        await new Promise<void>((resolve) => this.sleepers.push(resolve));
      }
    }
    return [...byTicket.keys()].map((ticket) => this.collect(ticket));
  }

  hear(news: OrderNews): void {
    if (news.type === 'lent') this.lent.add(news.ticket);
    else this.lent.delete(news.ticket);
    if (news.type === 'done') this.outputs.set(news.ticket, news.output);
    this.wake();
  }

  private collect(ticket: number): unknown {
    const output = this.outputs.get(ticket);
    this.outputs.delete(ticket);
    return output;
  }

  private wake(): void {
    for (const resolve of this.sleepers.splice(0)) resolve();
  }
}
