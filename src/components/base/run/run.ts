import { Task } from '@lit/task';
import type { ReactiveController, ReactiveElement } from 'lit';
import { CheegerError } from '../../../solver/core/errors.js';
import type { Result } from '../../../solver/core/types.js';
import { CheegerErrorEvent } from '../../events/error.js';
import { CheegerResultEvent } from '../../events/result.js';
import { CheegerStartEvent } from '../../events/start.js';
import { sameData } from '../data.js';
import type { Settings } from '../settings.js';
import { Deferred, handled, type Outcome } from './deferred.js';

export type Status = 'idle' | 'running' | 'done' | 'error';

/** What a run needs of its element. */
export interface RunSteps {
  settings(): Settings;
  /** Whether the element would start by itself. */
  isDue(): boolean;
  solve(settings: Settings, signal: AbortSignal): Promise<Result>;
  /** Brings the element's picture and caption up to date, at once. */
  update(): void;
  /** Resolves when a 3D picture, which follows an update, is there too. */
  drawn(): Promise<void> | undefined;
  /** Takes a saved result's options as the element's own. */
  adopt(saved: Result): void;
  present(saved: Result, signal: AbortSignal): Promise<Result>;
}

/** Keeps one run, and its outcome, in step with an element's settings. */
export class Run implements ReactiveController {
  /** What `outcome` and the task belong to. */
  private settings?: Settings;
  private outcome?: Outcome;
  /** A saved result, or its refusal, until the next update. It outweighs the properties that are set along with it. */
  private offered?: Outcome;
  private wasOffered = false;
  private running = false;
  /** Whether `solved` has been read, which wakes a lazy element for good. */
  private asked = false;
  private removed = false;
  private ending = new Deferred();
  private readonly task: Task<[Settings, Outcome | undefined], void>;

  constructor(
    private readonly host: ReactiveElement,
    private readonly steps: RunSteps,
  ) {
    host.addController(this);
    this.task = new Task(host, {
      autoRun: false,
      task: async ([settings, offered], { signal }) => {
        const outcome = await this.perform(settings, offered, signal).catch(asCheegerError);
        await this.updated();
        if (!signal.aborted) this.end(outcome);
      },
    });
  }

  get status(): Status {
    const outcome = this.current;
    if (outcome) return outcome instanceof CheegerError ? 'error' : 'done';
    return this.running || this.isWanted() ? 'running' : 'idle';
  }

  get result(): Result | undefined {
    const outcome = this.current;
    return outcome instanceof CheegerError ? undefined : outcome;
  }

  get error(): CheegerError | undefined {
    const outcome = this.current;
    return outcome instanceof CheegerError ? outcome : undefined;
  }

  /** Starts the run if need be, and follows it through any change of settings. */
  solved(): Promise<Result> {
    this.asked = true;
    this.removed = false;
    this.host.requestUpdate();
    const shown = (): Promise<void> => this.updated().then(() => this.steps.drawn());
    return handled(this.updated().then(() => this.ending.promise.finally(shown)));
  }

  /** Takes a saved result, or its refusal. `undefined` withdraws one, so that the element solves for itself. */
  offer(saved: Outcome | undefined): void {
    if (saved && sameData(saved, this.result)) return;
    this.offered = saved;
    if (!saved && this.wasOffered) this.settings = undefined;
    this.host.requestUpdate();
  }

  /** Stops the run of a removed element, unless it has since been asked for its answer. */
  suspend(): void {
    if (this.removed && this.running) this.cancel();
  }

  hostDisconnected(): void {
    this.removed = true;
  }

  hostConnected(): void {
    this.removed = false;
  }

  hostUpdate(): void {
    const { offered } = this;
    this.offered = undefined;
    if (offered && !(offered instanceof CheegerError)) this.steps.adopt(offered);
    const settings = this.steps.settings();
    if (offered || !sameData(settings, this.settings)) {
      this.cancel();
      this.outcome = offered;
      this.wasOffered = Boolean(offered);
    }
    this.settings = settings;
    if (!offered && (this.outcome || this.running || !this.isWanted())) return;
    this.running = !offered;
    void this.task.run([settings, offered]);
  }

  private get current(): Outcome | undefined {
    if (this.offered || !this.outcome) return this.offered;
    return sameData(this.steps.settings(), this.settings) ? this.outcome : undefined;
  }

  private async updated(): Promise<void> {
    while (!(await this.host.updateComplete));
  }

  private isWanted(): boolean {
    return !this.removed && (this.asked || this.steps.isDue());
  }

  private async perform(settings: Settings, offered: Outcome | undefined, signal: AbortSignal): Promise<Result> {
    if (offered instanceof CheegerError) throw offered;
    if (offered) return this.steps.present(offered, signal);
    // Listeners may set properties, which would go unnoticed in the midst of an update.
    await Promise.resolve();
    if (!signal.aborted) this.host.dispatchEvent(new CheegerStartEvent({ ...settings }));
    signal.throwIfAborted();
    return this.steps.solve(settings, signal);
  }

  private cancel(): void {
    this.task.abort();
    this.running = false;
    if (this.ending.settled) this.ending = new Deferred();
  }

  private end(outcome: Outcome): void {
    const { host, wasOffered } = this;
    this.running = false;
    this.outcome = outcome;
    this.ending.settle(outcome);
    host.requestUpdate();
    // A listener may read, measure or print what the element shows.
    this.steps.update();
    if (outcome instanceof CheegerError) host.dispatchEvent(new CheegerErrorEvent(outcome));
    else if (!wasOffered) host.dispatchEvent(new CheegerResultEvent(outcome));
  }
}

function asCheegerError(cause: unknown): CheegerError {
  if (cause instanceof CheegerError) return cause;
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new CheegerError('no-solution', `The run broke off: ${reason}`, { cause });
}
