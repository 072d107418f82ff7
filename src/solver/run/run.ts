import type { Crew, Frame, Job, PartOptions, ProblemModule, Spec, TaskOrder } from '../core/job.js';
import type { Site } from '../core/region.js';
import type { Progress } from '../core/types.js';

/** Well under the 50 ms at which a browser calls a task long. */
const SLICE_MS = 10;
const FRAME_MS = 30;
/** Frames may take one part in this many of the run's time. */
const FRAME_COST_RATIO = 10;

export interface RunSetup {
  spec: Spec;
  site: Site;
  tasks: ProblemModule['tasks'];
  /** On the clock of `performance.now()`. */
  deadline: number;
  signal?: AbortSignal;
  crew?: Crew;
  onFrame?: (stage: Progress['stage'], fraction: number, frame: Frame) => void;
}

interface Scope {
  deadline: number;
  fractions: [number, number];
  quiet: boolean;
}

/** One run's clock: its slices, its deadline and its frames. The numerics see it through `job`. */
export class Run {
  readonly job: Job;
  /** Whether a deadline changed what was computed. */
  cutShort = false;

  private readonly setup: RunSetup;
  private readonly engine: Job['engine'] = { backend: 'js' };
  private readonly began = performance.now();
  private sliceEnd = this.began + SLICE_MS;
  private frameDue = 0;
  private fraction = 0;
  private stage?: Progress['stage'];

  constructor(setup: RunSetup) {
    this.setup = setup;
    this.job = this.jobIn({ deadline: setup.deadline, fractions: [0, 1], quiet: false });
  }

  /** Does one task that `spread` handed out. */
  perform({ task, input }: TaskOrder, job = this.job): Promise<unknown> {
    return this.setup.tasks[task](job, input as never);
  }

  private jobIn(scope: Scope): Job {
    const { spec, site, crew, tasks } = this.setup;
    const [from, to] = scope.fractions;
    const overall = (fraction: number): number => from + (to - from) * Math.min(1, fraction);
    const job: Job = {
      spec,
      site,
      region: site.region,
      engine: this.engine,
      breathe: () => this.breathe(),
      timeLeftMs: () => Math.max(0, scope.deadline - performance.now()),
      timeIsUp: () => scope.deadline < Infinity && performance.now() >= scope.deadline && (this.cutShort = true),
      show: (stage, fraction, frame, urgent) => {
        if (!scope.quiet) this.show(stage, overall(fraction), frame, urgent);
      },
      part: ({ fractions = [0, 1], timeShare = 1, quiet = false }: PartOptions) =>
        this.jobIn({
          deadline:
            timeShare < 1 && scope.deadline < Infinity
              ? performance.now() + timeShare * job.timeLeftMs()
              : scope.deadline,
          fractions: [overall(fractions[0]), overall(fractions[1])],
          quiet: quiet || scope.quiet,
        }),
      spread: async <Output>(task: unknown, inputs: unknown[]) => {
        const name = Object.keys(tasks).find((key) => tasks[key] === task);
        if (!name) throw new Error(`The ${spec.problem} module does not list a task that it spreads.`);
        const orders = inputs.map((input) => ({ task: name, input, timeLeftMs: job.timeLeftMs() }));
        const runHere = (order: TaskOrder): Promise<unknown> => this.perform(order, job.part({ quiet: true }));
        // Other workers compute on the CPU, as this one does unless it holds the GPU.
        const shared = crew && orders.length > 1 && this.engine.backend !== 'gpu';
        const cpuSpec = spec.backend === 'auto' || spec.backend === 'gpu' ? { ...spec, backend: 'cpu' as const } : spec;
        const outputs = shared ? await crew.share(cpuSpec, orders, runHere) : [];
        if (!shared) for (const order of orders) outputs.push(await runHere(order));
        // Another worker may have met the deadline, which must mark this run too.
        job.timeIsUp();
        return outputs as Output[];
      },
    };
    return job;
  }

  private async breathe(): Promise<void> {
    if (performance.now() >= this.sliceEnd) {
      await nextTask();
      this.sliceEnd = performance.now() + SLICE_MS;
    }
    this.setup.signal?.throwIfAborted();
  }

  private show(stage: Progress['stage'], fraction: number, frame: () => Frame, urgent = false): void {
    const { onFrame, deadline, signal } = this.setup;
    if (!onFrame || signal?.aborted) return;
    const now = performance.now();
    if (!urgent && now < this.frameDue && stage === this.stage) return;
    const timeUsed = deadline > this.began ? Math.min(1, (now - this.began) / (deadline - this.began)) : 0;
    this.fraction = Math.max(this.fraction, fraction || 0, timeUsed);
    this.stage = stage;
    onFrame(stage, this.fraction, frame());
    this.frameDue = now + Math.max(FRAME_MS, FRAME_COST_RATIO * (performance.now() - now));
  }
}

/** Resolves in a new task. A timer would be held back for 4 ms, and for a second in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
