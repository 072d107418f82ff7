import type { Density, Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { Lbfgs } from '../numerics/lbfgs.js';
import { BackendFailure, type Kernels } from './backends/kernels.js';
import { fallBack, openKernels } from './backends/select.js';
import { createBlockLayout, pack, unpack, type BlockLayout } from './block-layout.js';
import type { DomainGrid } from './domain-grid.js';
import { FieldEnergy } from './energy.js';
import { CHECKS_PER_READ, MIN_FIELD_WORK, STEPS_PER_CHECK, type FieldStoppingRule } from './parameters.js';
import { fitWindows, windowsFit } from './windows.js';

/**
 * Minimises the energy on one grid by projected L-BFGS. When a cell reaches the edge of its window, or the back end
 * fails, the windows are fitted again and L-BFGS restarts from the last densities that were read back.
 */
export async function minimiseEnergy(
  job: Job,
  objective: FieldObjective,
  domainGrid: DomainGrid,
  initial: Density[],
  { minDecrease, maxSteps }: FieldStoppingRule,
): Promise<Field> {
  const { grid, resolution, epsilon } = domainGrid;
  const energy = new FieldEnergy(objective, domainGrid, job.region.measure);
  let cells = initial;
  let steps = 0;

  /** Gives the final field, or nothing if the windows must move first. */
  async function minimiseOnFixedWindows(layout: BlockLayout, kernels: Kernels): Promise<Field | undefined> {
    const evaluate = (u: unknown, gradient: unknown): number => energy.evaluate(kernels, u, gradient);
    const optimiser = new Lbfgs(kernels, evaluate, kernels.write(pack(layout, cells)));
    const scratch = kernels.create();
    const outOfTime = (): boolean => steps * layout.length > MIN_FIELD_WORK && job.shouldStop();
    const readCells = (): Density[] => unpack(layout, kernels.read(optimiser.x));
    const toField = (current: Density[]): Field => {
      const { perimeters, measures } = kernels.integrate(optimiser.x, scratch);
      return { grid, resolution, epsilon, cells: current, perimeters, measures, energy: optimiser.value };
    };

    for (let check = 1; ; check++) {
      const before = optimiser.value;
      for (let i = 0; i < STEPS_PER_CHECK; i++) {
        job.report('field', steps / maxSteps, () => ({ field: toField(readCells()) }));
        await job.yield();
        steps++;
        if (outOfTime() || !optimiser.step() || steps >= maxSteps) break;
      }
      const mustStop = steps >= maxSteps || outOfTime();
      const converged = !(before - optimiser.value > STEPS_PER_CHECK * minDecrease);
      if (!mustStop && !converged && check % CHECKS_PER_READ) continue;
      cells = readCells();
      if (!mustStop && !windowsFit(cells, domainGrid)) return undefined;
      if (mustStop || converged) return toField(cells);
    }
  }

  for (;;) {
    const layout = createBlockLayout(domainGrid, cells);
    const kernels = await openKernels(job, layout);
    try {
      const field = await minimiseOnFixedWindows(layout, kernels);
      if (field) return field;
    } catch (error) {
      if (!(error instanceof BackendFailure)) throw error;
      fallBack(job, error);
    } finally {
      kernels.dispose();
    }
    cells = fitWindows(cells, grid, domainGrid);
  }
}
