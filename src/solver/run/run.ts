import type { BackendState, CheckedOptions, Job, ProblemModule, Spec, SubJobOptions } from '../core/job.js';
import type { ResolvedDomain } from '../core/region.js';
import { TimeSlicer, type TimeSlicerOptions } from '../core/scheduler.js';
import type { RunReport } from '../core/types.js';
import { toUnitCoordinate, toUnitGround, toUnitSpec, toUserCoordinate } from './coordinates.js';
import type { TaskExecutor, TaskRequest } from './executor.js';
import type { ProgressReporter } from './progress.js';

export interface RunSetup extends TimeSlicerOptions {
  options: CheckedOptions;
  domain: ResolvedDomain;
  tasks: ProblemModule['tasks'];
  deadline: number;
  preview?: boolean;
  executor?: TaskExecutor;
  reporter?: ProgressReporter;
}

/** What sets a sub-job apart from its parent. */
interface JobScope {
  deadline: number;
  progress: [from: number, to: number];
  silent: boolean;
}

/** One solve, or one task of another worker's solve. The numerics see it through `job`, in unit coordinates. */
export class Run {
  readonly job: Job;
  readonly options: CheckedOptions;
  readonly domain: ResolvedDomain;

  private readonly spec: Spec;
  private readonly slicer: TimeSlicer;
  private readonly backend: BackendState = { failures: new Map() };

  constructor(private readonly setup: RunSetup) {
    this.options = setup.options;
    this.domain = setup.domain;
    this.spec = toUnitSpec(setup.domain, setup.options, Boolean(setup.preview));
    this.slicer = new TimeSlicer(setup);
    this.job = this.createJob({ deadline: setup.deadline, progress: [0, 1], silent: false });
  }

  get stoppedBy(): RunReport['stoppedBy'] {
    if (!this.slicer.interrupted) return 'effort';
    return this.setup.stopSignal?.aborted ? 'stop' : 'time-limit';
  }

  perform({ task, input }: TaskRequest, job = this.job): Promise<unknown> {
    return this.setup.tasks[task](job, input as never);
  }

  private createJob({ deadline, progress: [from, to], silent }: JobScope): Job {
    const { domain, reporter, signal } = this.setup;
    const overall = (fraction: number): number => from + (to - from) * Math.min(1, fraction);
    const job: Job = {
      ...this.slicer.until(deadline),
      spec: this.spec,
      region: domain.region,
      backend: this.backend,
      ground: domain.ground && toUnitGround(domain, domain.ground),
      round: (coordinate, axis) => toUnitCoordinate(domain, toUserCoordinate(domain, coordinate, axis), axis),
      report: (stage, fraction, state, force) => {
        if (!silent && !signal?.aborted) reporter?.report(stage, overall(fraction), state, force);
      },
      subJob: ({ progress = [0, 1], timeFraction = 1, ...rest }: SubJobOptions) =>
        this.createJob({
          deadline:
            timeFraction < 1 && deadline < Infinity ? this.slicer.now() + timeFraction * job.timeLeftMs() : deadline,
          progress: [overall(progress[0]), overall(progress[1])],
          silent: silent || Boolean(rest.silent),
        }),
      parallelMap: async <Output>(task: unknown, inputs: unknown[]) =>
        (await this.parallelMap(job, task, inputs)) as Output[],
    };
    return job;
  }

  private async parallelMap(job: Job, task: unknown, inputs: unknown[]): Promise<unknown[]> {
    const { options, executor, tasks } = this.setup;
    const name = Object.keys(tasks).find((key) => tasks[key] === task);
    if (!name) throw new Error(`The ${options.problem} module does not list this task.`);
    const requests = inputs.map((input) => ({ task: name, input, timeLeftMs: job.timeLeftMs() }));
    const runLocally = (request: TaskRequest): Promise<unknown> => this.perform(request, job.subJob({ silent: true }));

    if (!executor || requests.length < 2) {
      const outputs = [];
      for (const request of requests) outputs.push(await runLocally(request));
      return outputs;
    }
    // Only the run's own worker opens the GPU.
    const backend = options.backend === 'auto' || options.backend === 'gpu' ? 'cpu' : options.backend;
    const outputs = await executor.execute({ ...options, backend }, requests, runLocally);
    // The deadline may have interrupted a task on another worker.
    this.slicer.interrupted ||= job.timeLeftMs() === 0;
    return outputs;
  }
}
