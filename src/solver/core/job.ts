// What a problem's stages are given, and what they hand back. All lengths are in unit coordinates.

import type { Field } from './field.js';
import type { AnyOptions } from './options.js';
import type { Ground, Region } from './region.js';
import type { Scheduler } from './scheduler.js';
import type { Shape } from './shape.js';
import type { Problem, Progress, ResultInput, RunReport } from './types.js';

/** The options that always have a value once they are checked. k is 0 where a packing is asked by `radius`. */
type Defaulted = 'k' | 'alpha' | 'objective' | 'gap' | 'margin' | 'seed' | 'effort' | 'backend' | 'discretization';

/** Checked options with their defaults. Plain data, with lengths in the user's coordinates. */
export interface CheckedOptions extends Omit<ResultInput, Defaulted>, Required<Pick<AnyOptions, Defaulted>> {
  problem: Problem;
}

/** The options as the numerics see them, with lengths and points in unit coordinates. */
export interface Spec extends Omit<CheckedOptions, 'domain'> {
  /** Set for one frame of a drag: the shapes must be feasible and look right, but need not have every digit. */
  preview: boolean;
}

/** As many numbers for each centre as the domain has dimensions. */
export interface Balls {
  centres: Float64Array;
  radii: Float64Array;
}

/** The current iterate. A `field` beside balls or shapes is kept for the density view. */
export interface SolverState {
  field?: Field;
  balls?: Balls;
  /** Where only some of a list of balls are placed, the index of each in the list. */
  placed?: number[];
  shapes?: Shape[];
}

/** What a problem hands back: feasible balls or shapes, and the best field. */
export interface Solution extends SolverState {
  foundBy: RunReport['foundBy'];
  logContourValue?: number;
  contacts?: [number, number][];
  loose?: number[];
  /** The value of a closed formula, reported in place of the value measured on the shapes. */
  formulaValue?: number;
  warnings?: string[];
}

/** An earlier solution, mapped into this domain. Its cells may stick out of it, and there may be more or fewer than k. */
export interface WarmStart {
  /** The balls; for other cells, their barycentres and the radii of balls of their measures. */
  balls: Balls;
  placed?: number[];
  /** Empty for a packing. They come from the user, and may be degenerate or overlap. */
  shapes: Shape[];
}

/** What a run has learnt about the back ends. All its stages share one. */
export interface BackendState {
  /** The back ends that were given up, each with the reason. */
  failures: Map<RunReport['backend'], string>;
  /** The predicted work: the entries of all the run's fields together. */
  expectedEntries?: number;
  /** Whether the GPU has beaten the CPU in a timed trial. */
  gpuIsFaster?: boolean;
}

export interface SubJobOptions {
  /** The sub-job's progress from 0 to 1 maps to this range of its parent's. */
  progress?: [from: number, to: number];
  /** The sub-job may use this fraction of the time that is left. */
  timeFraction?: number;
  /** The sub-job reports no progress. */
  silent?: boolean;
}

export interface Job extends Scheduler {
  readonly spec: Spec;
  readonly region: Region;
  readonly backend: BackendState;
  /** For a geographic domain. */
  readonly ground?: Ground;
  /** A coordinate along an axis, with the rounding error that it will have in the result. */
  round(coordinate: number, axis: number): number;
  /** Reports the fraction of this job that is done. `state` is called only if a frame is due, or `force` is set. */
  report(stage: Progress['stage'], fraction: number, state: () => SolverState, force?: boolean): void;
  /** The same job, for one stage of its work. */
  subJob(options: SubJobOptions): Job;
  /**
   * Runs `task` on each input, on idle workers where there are any, and gives the outputs in order. Tasks report no
   * progress. The problem's module must list `task` in its `tasks` export.
   */
  parallelMap<Input, Output>(task: Task<Input, Output>, inputs: Input[]): Promise<Output[]>;
}

/** Work that any worker can do: a pure function of the options and its input. Input and output are plain data. */
export type Task<Input, Output> = (job: Job, input: Input) => Promise<Output>;

/** What each file of problems/ exports. */
export interface ProblemModule {
  solve(job: Job): Promise<Solution>;
  /**
   * Adapts an earlier solution and refines it locally, with no phase field. Surviving cells keep their order. Gives
   * nothing if it finds no feasible solution.
   */
  continueFrom?(job: Job, warmStart: WarmStart): Promise<Omit<Solution, 'foundBy'> | undefined>;
  tasks: Record<string, Task<never, unknown>>;
}
