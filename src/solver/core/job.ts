import type { Field } from './field.js';
import type { Region, Site } from './region.js';
import type { Shape } from './shape.js';
import type { Backend, Discretization, Domain, Problem, Progress, RunReport } from './types.js';

/** Checked options with their defaults. Plain data, with lengths in the user's coordinates. */
export interface Spec {
  problem: Problem;
  domain: string | Domain;
  /** 0 where a packing is asked by `radius`. */
  k: number;
  alpha: number;
  objective: 'sum' | 'max' | 'equal' | 'product';
  radius?: number;
  gap: number;
  margin: number;
  start?: number[][];
  seed: number;
  effort: number;
  timeLimitMs?: number;
  backend: Backend;
  resolution?: number;
  epsilon?: number;
  p?: number;
  discretization: Discretization;
}

/** Balls in unit coordinates, with as many numbers for each centre as the domain has dimensions. */
export interface Balls {
  centres: Float64Array;
  radii: Float64Array;
}

/** Something to show. A `field` beside balls or shapes is kept for the density view. */
export interface Frame {
  field?: Field;
  balls?: Balls;
  shapes?: Shape[];
}

/** What a problem hands back, in unit coordinates: admissible balls or shapes, and the best field. */
export interface Answer extends Frame {
  foundBy: RunReport['foundBy'];
  logContourValue?: number;
  contacts?: [number, number][];
  loose?: number[];
  /** The value of a closed formula, in unit lengths, to report in place of the shapes' measure. */
  formulaValue?: number;
}

/** The part of a run that long computations need. */
export interface Pace {
  /** Lets the thread's other work in when a slice is used up, and throws if the run is cancelled. Await it every few ms. */
  breathe(): Promise<void>;
  /** `Infinity` without a time limit. */
  timeLeftMs(): number;
  /** Once true, return the best valid answer at once. Asking and hearing "yes" marks the run as cut short. */
  timeIsUp(): boolean;
  /** Offers a frame, with the share of this job's work that is done. `frame` is called only if one is due. */
  show(stage: Progress['stage'], fraction: number, frame: () => Frame, urgent?: boolean): void;
}

/** A step of work that any worker can do: a pure function of the spec and its input. Both ends are plain data. */
export type Task<Input, Output> = (job: Job, input: Input) => Promise<Output>;

export interface PartOptions {
  /** The part's fractions from 0 to 1 map to this range of the whole. */
  fractions?: [from: number, to: number];
  /** The part may use this share of the time that is left. */
  timeShare?: number;
  /** The part shows no frames. */
  quiet?: boolean;
}

export interface Job extends Pace {
  readonly spec: Spec;
  readonly site: Site;
  readonly region: Region;
  /** Shared by all parts of a run. The field keeps it current. */
  readonly engine: Pick<RunReport, 'backend' | 'fallbackReason'>;
  /** The same job, for one stage of its work. */
  part(options: PartOptions): Job;
  /**
   * Runs `task` on each input, on idle workers where there are any, and gives the outputs in order. Tasks show no
   * frames. The problem's module must list `task` in its `tasks` export.
   */
  spread<Input, Output>(task: Task<Input, Output>, inputs: Input[]): Promise<Output[]>;
}

/** What each file of problems/ exports. */
export interface ProblemModule {
  solve(job: Job): Promise<Answer>;
  tasks: Record<string, Task<never, unknown>>;
}

/** A task as it travels to another worker. */
export interface TaskOrder {
  task: string;
  input: unknown;
  timeLeftMs: number;
}

/** Other workers, as a run sees them. */
export interface Crew {
  /** Gets every order done, by `runHere` or by `runTask` on another worker, and gives the outputs in order. */
  share(spec: Spec, orders: TaskOrder[], runHere: (order: TaskOrder) => Promise<unknown>): Promise<unknown[]>;
}
