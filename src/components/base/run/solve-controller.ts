import { Task } from '@lit/task';
import type { ReactiveController, ReactiveElement } from 'lit';
import { CheegerError, toCheegerError } from '../../../solver/core/errors.js';
import type { Result } from '../../../solver/core/types.js';
import { CheegerErrorEvent } from '../../events/error.js';
import { CheegerResultEvent } from '../../events/result.js';
import { CheegerStartEvent } from '../../events/start.js';
import { sameData } from '../plain-data.js';
import type { Settings } from '../settings.js';
import type { RunSignals } from './connection.js';
import { Deferred, markHandled, type RunOutcome } from './deferred.js';

export type Status = 'idle' | 'running' | 'done' | 'error';

/** What a run needs of its element. */
export interface SolveSteps {
  settings(): Settings;
  /** False while a saved result may yet arrive among the element's children. */
  canStart(): boolean;
  /** Whether the element would start by itself. */
  startsByItself(): boolean;
  solve(settings: Settings, signals: RunSignals): Promise<Result>;
  /** An error that does not come from the solver: labels that do not match the settings, or their result. */
  validate(settings: Settings, result?: Result): CheegerError | undefined;
  /** Brings the element's picture and caption up to date, at once. */
  update(): void;
  /** Resolves when a 3D picture, which follows an update, is there too. */
  drawn(): Promise<void> | undefined;
  /** Takes a saved result's options as the element's own. */
  adoptOptions(saved: Result): void;
  showSaved(saved: Result, signal: AbortSignal): Promise<Result>;
}

/** Keeps one run, and its outcome, in sync with an element's settings. */
export class SolveController implements ReactiveController {
  /** What `outcome` and the task belong to. */
  private settings?: Settings;
  private outcome?: RunOutcome;
  /** A saved result, or the error in it, until the next update. It overrides the properties that are set along with it. */
  private assigned?: RunOutcome;
  private showsAssigned = false;
  /** The result of these settings, whether or not `validate` accepts it, and what that found wrong. */
  private answer?: Result;
  private invalid?: CheegerError;
  private running = false;
  /** Whether `solved` has been read, which starts a lazy element wherever it is. */
  private requested = false;
  private removed = false;
  private stopper = new AbortController();
  private deferred = new Deferred();
  private readonly task: Task<[Settings, RunOutcome | undefined], void>;

  constructor(
    private readonly host: ReactiveElement,
    private readonly steps: SolveSteps,
  ) {
    host.addController(this);
    this.task = new Task(host, {
      autoRun: false,
      task: async ([settings, assigned], { signal }) => {
        const outcome = await this.perform(settings, assigned, signal).catch(toCheegerError);
        await this.updated();
        if (!signal.aborted) this.finish(outcome);
      },
    });
  }

  get status(): Status {
    const outcome = this.current;
    if (outcome) return outcome instanceof CheegerError ? 'error' : 'done';
    return this.running || this.shouldRun() ? 'running' : 'idle';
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
    this.requested = true;
    this.removed = false;
    this.host.requestUpdate();
    const shown = (): Promise<void> => this.updated().then(() => this.steps.drawn());
    return markHandled(this.updated().then(() => this.deferred.promise.finally(shown)));
  }

  /** Takes a saved result, or the error in it. `undefined` clears it, so that the element solves for itself. */
  assign(saved: RunOutcome | undefined): void {
    if (saved && sameData(saved, this.result)) return;
    this.assigned = saved;
    if (!saved && this.showsAssigned) this.settings = undefined;
    this.host.requestUpdate();
  }

  /** A change that has not been rendered yet is part of the run that stops. */
  stop(): void {
    this.steps.update();
    if (this.running) this.stopper.abort();
  }

  /** Cancels the run of a removed element, unless it has since been asked for its answer. */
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
    let { assigned } = this;
    this.assigned = undefined;
    if (assigned && !(assigned instanceof CheegerError)) this.steps.adoptOptions(assigned);
    const settings = this.steps.settings();
    const changed = assigned || !sameData(settings, this.settings);
    if (changed) this.answer = undefined;
    const { invalid } = this;
    this.invalid = this.steps.validate(settings, this.answer);
    if (changed || this.invalid?.message !== invalid?.message) {
      if (!changed && this.showsAssigned) assigned = this.answer ?? this.outcome;
      this.cancel();
      this.outcome = assigned;
      this.showsAssigned = Boolean(assigned);
    }
    this.settings = settings;
    if (!assigned && (this.outcome || this.running || !this.shouldRun())) return;
    this.running = !assigned;
    void this.task.run([settings, assigned]);
  }

  private get current(): RunOutcome | undefined {
    if (this.assigned || !this.outcome) return this.assigned;
    return sameData(this.steps.settings(), this.settings) ? this.outcome : undefined;
  }

  private async updated(): Promise<void> {
    while (!(await this.host.updateComplete));
  }

  private shouldRun(): boolean {
    return !this.removed && this.steps.canStart() && (this.requested || this.steps.startsByItself());
  }

  private async perform(settings: Settings, assigned: RunOutcome | undefined, signal: AbortSignal): Promise<Result> {
    if (assigned instanceof CheegerError) throw assigned;
    if (assigned) return this.steps.showSaved(assigned, signal);
    if (this.invalid) throw this.invalid;
    // Listeners may set properties, which would go unnoticed during an update.
    await Promise.resolve();
    if (!signal.aborted) this.host.dispatchEvent(new CheegerStartEvent({ ...settings }));
    signal.throwIfAborted();
    return this.steps.solve(settings, { signal, stopSignal: this.stopper.signal });
  }

  private cancel(): void {
    this.task.abort();
    this.stopper = new AbortController();
    this.running = false;
    if (this.deferred.settled) this.deferred = new Deferred();
  }

  private finish(outcome: RunOutcome): void {
    const { host, showsAssigned } = this;
    if (!(outcome instanceof CheegerError)) {
      this.answer = outcome;
      this.invalid = this.steps.validate(this.settings!, outcome);
      outcome = this.invalid ?? outcome;
    }
    this.running = false;
    this.outcome = outcome;
    this.deferred.settle(outcome);
    host.requestUpdate();
    // A listener may read, measure or print what the element shows.
    this.steps.update();
    if (outcome instanceof CheegerError) host.dispatchEvent(new CheegerErrorEvent(outcome));
    else if (!showsAssigned) host.dispatchEvent(new CheegerResultEvent(outcome));
  }
}
