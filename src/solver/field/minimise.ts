import type { Density, Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { sum } from '../numerics/scalars.js';
import { BackendFailure } from './backends/kernels.js';
import { fallBack, openIteration, triesGpu } from './backends/select.js';
import { createBlockLayout, pack, unpack } from './block-layout.js';
import type { DomainGrid } from './domain-grid.js';
import { FieldEnergy } from './energy.js';
import { MIN_FIELD_WORK, type FieldStoppingRule } from './parameters.js';
import { fitWindows, windowsFit } from './windows.js';

/** The minimisation from one start, as it was last read back. */
interface Descent {
  cells: Density[];
  energy: number;
  steps: number;
  result?: Field;
}

/**
 * Minimises the energy on one grid from each start: all at once on the GPU, and in turn on the CPU. When a cell reaches
 * the edge of its window, or the back end fails, the method restarts from the last densities that were read back.
 */
export async function minimiseEnergy(
  job: Job,
  objective: FieldObjective,
  domainGrid: DomainGrid,
  starts: Density[][],
  { minDecrease, maxSteps }: FieldStoppingRule,
): Promise<Field[]> {
  const { grid, resolution, epsilon } = domainGrid;
  const energy = new FieldEnergy(objective, domainGrid, job.region.measure);

  /** Returns when every descent of the batch has its result, or when some windows have moved. */
  async function minimiseOnFixedWindows(batch: Descent[], onGpu: boolean): Promise<void> {
    const layouts = batch.map(({ cells }) => createBlockLayout(domainGrid, cells));
    const densities = batch.map(({ cells }, i) => pack(layouts[i], cells));
    const opened = await openIteration(job, { energy, layouts, densities }, onGpu);
    if (!opened) return;
    const { backend, iteration } = opened;
    const entries = sum(layouts.map(({ length }) => length));
    const outOfTime = (steps: number): boolean => steps * entries > MIN_FIELD_WORK && job.shouldStop();
    try {
      for (let windowsMoved = false; !windowsMoved && batch.some(({ result }) => !result);) {
        // The descents of a batch take their steps together.
        const before = Math.max(...batch.map(({ steps }) => steps));
        const until = Math.min(maxSteps, before + iteration.stepsPerRead);
        let steps = before;
        for (; steps < until && !outOfTime(steps); steps++) {
          iteration.step();
          await job.yield();
        }
        const mustStop = steps >= maxSteps || outOfTime(steps);
        iteration.read().forEach((iterate, i) => {
          const descent = batch[i];
          if (descent.result) return;
          const { perimeters, measures } = iterate;
          const cells = unpack(layouts[i], iterate.densities);
          const { value } = energy.evaluate(iterate);
          const field = { grid, resolution, epsilon, cells, perimeters, measures, energy: value, backend };
          const converged = !(Math.abs(descent.energy - value) > (steps - before) * minDecrease);
          const mustMove = !mustStop && !windowsFit(cells, domainGrid);
          if (mustStop || (converged && !mustMove)) descent.result = field;
          Object.assign(descent, {
            cells: mustMove ? fitWindows(cells, grid, domainGrid) : cells,
            energy: value,
            steps,
          });
          windowsMoved ||= mustMove;
          job.report('field', steps / maxSteps, () => ({ field }));
        });
      }
    } catch (error) {
      if (!(error instanceof BackendFailure)) throw error;
      fallBack(job, backend, error);
    } finally {
      iteration.dispose();
    }
  }

  const descents = starts.map((cells): Descent => ({ cells, energy: Infinity, steps: 0 }));
  for (let open = descents; open.length > 0; open = open.filter(({ result }) => !result)) {
    const onGpu = triesGpu(job, objective.k, resolution, open.length);
    await minimiseOnFixedWindows(onGpu ? open : [open[0]], onGpu);
  }
  return descents.flatMap(({ result }) => result ?? []);
}
