// The phase-field method of Bogosel, Bucur and Fragalà. Each cell is a density between 0 and 1, and its perimeter is
// approximated by the Modica–Mortola functional (energy.ts).
//
// 1. Choose the coarsest grid that resolves the cells (resolution.ts), and discretise on it (domain-grid.ts).
// 2. Start each density as noise about a centre (initial-densities.ts).
// 3. Minimise the energy by an accelerated gradient method (minimise.ts), on one of several back ends (backends/).
// 4. Interpolate to finer grids and minimise again: grid continuation, in which ε falls with the grid step.
import type { Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { perAxis } from '../geometry/vector.js';
import { createRandom } from '../numerics/random.js';
import { triesGpu } from './backends/select.js';
import { domainGridFor } from './domain-grid.js';
import { noiseAtCentres, noiseAtRandomCentres } from './initial-densities.js';
import { minimiseEnergy } from './minimise.js';
import {
  CHOSEN_GRID_STOPPING,
  FINER_GRID_STOPPING,
  FIRST_GRID_STOPPING,
  heuristics,
  SUM_FIRST_STOPPING,
} from './parameters.js';
import { estimateEntries, firstResolution, lastResolution } from './resolution.js';
import { fitWindows } from './windows.js';

export interface FieldStart {
  /** Chooses the random numbers. 0 is the first start of every run. */
  stream: number;
  /** As many numbers for each cell as the domain has dimensions. Random if not given. */
  centres?: Float64Array;
}

/** A local minimum on the first grid from each start. The GPU computes them together. */
export async function coarseFields(job: Job, objective: FieldObjective, starts: FieldStart[]): Promise<Field[]> {
  const { region, spec } = job;
  expectStarts(job, objective.k, starts.length);
  const domainGrid = await domainGridFor(job, firstResolution(job, objective.k), Boolean(objective.partition));
  const initial = starts.map(({ stream, centres }) => {
    const random = createRandom(spec.seed, stream);
    return centres
      ? noiseAtCentres(region, domainGrid.grid, centres, random)
      : noiseAtRandomCentres(region, domainGrid, objective.k, random);
  });
  if (objective.p <= 1 || !heuristics.sumFirst)
    return minimiseEnergy(job, objective, domainGrid, initial, FIRST_GRID_STOPPING);

  const [firstHalf, secondHalf] = [job.subJob({ progress: [0, 0.5] }), job.subJob({ progress: [0.5, 1] })];
  const forSum = await minimiseEnergy(firstHalf, { ...objective, p: 1 }, domainGrid, initial, SUM_FIRST_STOPPING);
  const cells = forSum.map((field) => field.cells);
  return minimiseEnergy(secondHalf, objective, domainGrid, cells, FIRST_GRID_STOPPING);
}

/** The same from one start. */
export async function coarseField(
  job: Job,
  objective: FieldObjective,
  stream: number,
  centres?: Float64Array,
): Promise<Field> {
  return (await coarseFields(job, objective, [{ stream, centres }]))[0];
}

/** Whether `coarseFields` would give this many starts to the GPU. If not, other workers can share them. */
export function startsUseGpu(job: Job, k: number, count: number): boolean {
  return triesGpu(job, k, firstResolution(job, k), count);
}

/** Predicts the run's work, by which `auto` chooses a back end. The first prediction stands. */
export function expectStarts(job: Job, k: number, count: number): void {
  const entriesAt = (resolution: number): number => estimateEntries(job.region, k, resolution);
  job.backend.expectedEntries ??= count * entriesAt(firstResolution(job, k)) + entriesAt(lastResolution(job, k));
}

/** Grid continuation, at most twofold at a time, up to the user's resolution, or else `resolution`, or else a default. */
export async function refineField(
  job: Job,
  objective: FieldObjective,
  coarse: Field,
  resolution?: number,
): Promise<Field> {
  const ratio = lastResolution(job, objective.k, resolution) / coarse.resolution;
  const levels = Math.ceil(Math.log2(ratio));
  const stopping = job.spec.resolution ? CHOSEN_GRID_STOPPING : FINER_GRID_STOPPING;
  let field = coarse;
  for (let level = 1; level <= levels && !job.shouldStop(); level++) {
    const finer = Math.round(coarse.resolution * ratio ** (level / levels));
    const domainGrid = await domainGridFor(job, finer, Boolean(objective.partition));
    const levelJob = job.subJob({ progress: [((level - 1) / levels) ** 2, (level / levels) ** 2] });
    const cells = fitWindows(field.cells, field.grid, domainGrid);
    [field] = await minimiseEnergy(levelJob, objective, domainGrid, [cells], stopping);
  }
  return field;
}

/** One cell that covers the whole domain, smoothed by a single step. */
export async function wholeDomainField(job: Job, objective: FieldObjective): Promise<Field> {
  const domainGrid = await domainGridFor(job, firstResolution(job, 1), false);
  const cell = { start: perAxis(() => 0), shape: domainGrid.grid.shape, values: domainGrid.inside };
  const oneStep = { minDecrease: 0, maxSteps: 1 };
  return (await minimiseEnergy(job.subJob({ silent: true }), objective, domainGrid, [[cell]], oneStep))[0];
}
