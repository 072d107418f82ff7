import type { Density, Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { Lbfgs } from '../numerics/lbfgs.js';
import { BackendFailure, type Kernels } from './backends/kernels.js';
import { fallBack, openKernels } from './backends/select.js';
import { createBlockLayout, pack, unpack, type BlockLayout } from './block-layout.js';
import type { DomainGrid } from './domain-grid.js';
import { FieldEnergy } from './energy.js';
import { fitWindows, windowsFit } from './windows.js';

export interface Stopping {
  /** Stop when a step gains less than this, on average. The energy is a logarithm, so it is relative. */
  gain: number;
  maxSteps: number;
}

/** The gain is judged over this many steps. */
const STEPS_PER_CHECK = 10;
/** The field is read, and its windows checked, after this many of those. */
const CHECKS_PER_READ = 3;
/** Steps × entries that are done whatever the time: a millisecond or two, which turn a few cells' noise into shapes. */
const MIN_WORK = 1e5;

/** Minimises the energy on one domainGrid, moving the windows as the cells move. */
export async function minimiseEnergy(
  job: Job,
  goal: FieldObjective,
  domainGrid: DomainGrid,
  start: Density[],
  stopping: Stopping,
): Promise<Field> {
  const descent = new Descent(job, new FieldEnergy(goal, domainGrid, job.region.measure), stopping, start);
  for (;;) {
    const layout = createBlockLayout(domainGrid, descent.cells);
    const kernels = await openKernels(job, layout);
    try {
      const field = await descent.run(layout, kernels);
      if (field) return field;
    } catch (error) {
      if (!(error instanceof BackendFailure)) throw error;
      fallBack(job, error);
    } finally {
      kernels.dispose();
    }
    descent.cells = fitWindows(descent.cells, domainGrid.grid, domainGrid);
  }
}

/** The way down, which outlives any one layout and any one back end. */
class Descent {
  /** The last good state. */
  cells: Density[];

  private readonly job: Job;
  private readonly energy: FieldEnergy;
  private readonly stopping: Stopping;
  private steps = 0;

  constructor(job: Job, energy: FieldEnergy, stopping: Stopping, cells: Density[]) {
    this.job = job;
    this.energy = energy;
    this.stopping = stopping;
    this.cells = cells;
  }

  /** Gives the settled field, or nothing when the windows must move first. */
  async run(layout: BlockLayout, kernels: Kernels): Promise<Field | undefined> {
    const { job, energy, stopping } = this;
    const { grid, resolution, epsilon } = layout.domainGrid;
    const evaluate = (u: unknown, gradient: unknown): number => energy.evaluate(kernels, u, gradient);
    const optimiser = new Lbfgs(kernels, evaluate, kernels.write(pack(layout, this.cells)));
    const outOfTime = (): boolean => this.steps * layout.length > MIN_WORK && job.shouldStop();
    const scratch = kernels.create();
    const read = (): Density[] => unpack(layout, kernels.read(optimiser.x));
    const describe = (cells: Density[]): Field => {
      const { perimeters, measures } = kernels.integrate(optimiser.x, scratch);
      return { grid, resolution, epsilon, cells, perimeters, measures, energy: optimiser.value };
    };

    for (let check = 1; ; check++) {
      const before = optimiser.value;
      for (let step = 0; step < STEPS_PER_CHECK; step++) {
        job.report('field', this.steps / stopping.maxSteps, () => ({ field: describe(read()) }));
        await job.yield();
        this.steps++;
        if (outOfTime() || !optimiser.step() || this.steps >= stopping.maxSteps) break;
      }
      const spent = this.steps >= stopping.maxSteps || outOfTime();
      const settled = !(before - optimiser.value > STEPS_PER_CHECK * stopping.gain);
      if (!spent && !settled && check % CHECKS_PER_READ) continue;
      this.cells = read();
      if (!spent && !windowsFit(this.cells, layout.domainGrid)) return undefined;
      if (spent || settled) return describe(this.cells);
    }
  }
}
