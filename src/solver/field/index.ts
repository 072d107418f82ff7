import type { Density, Field, FieldObjective } from '../core/field.js';
import type { Job } from '../core/job.js';
import { createRandom, type Random } from '../numerics/random.js';
import { domainGridFor, type DomainGrid } from './domain-grid.js';
import { noiseAt, randomNoise, reseed } from './initial-densities.js';
import { minimiseEnergy, type Stopping } from './minimise.js';
import { cellWidth, firstResolution, lastResolution } from './resolution.js';
import { fitWindows } from './windows.js';

const FIRST_GRID: Stopping = { gain: 1e-5, maxSteps: 400 };
/** A finer grid only sharpens the interfaces. */
const FINER_GRID: Stopping = { gain: 3e-6, maxSteps: 100 };
const MAX_RESEEDINGS = 3;

/** One seeded random start, settled on the first grid. The cells grow from `centres`, if given. */
export async function coarseField(
  job: Job,
  goal: FieldObjective,
  start: number,
  centres?: Float64Array,
): Promise<Field> {
  const { region, spec } = job;
  const domainGrid = await domainGridFor(job, firstResolution(job, goal.k), Boolean(goal.partition));
  const random = createRandom(spec.seed, start);
  const cells = centres
    ? noiseAt(region, domainGrid, centres, random)
    : randomNoise(region, domainGrid, goal.k, random);
  if (goal.p <= 1) return settleAlive(job, goal, domainGrid, cells, random);
  // At a high p only the worst cell moves, so the sum finds the layout first.
  const loose = await settleAlive(job.subJob({ progress: [0, 0.5] }), { ...goal, p: 1 }, domainGrid, cells, random);
  return minimiseEnergy(job.subJob({ progress: [0.5, 1] }), goal, domainGrid, loose.cells, FIRST_GRID);
}

/** Refines the grid, at most twofold at a time, up to the user's resolution, or else `resolution`, or else a chosen one. */
export async function refineField(job: Job, goal: FieldObjective, coarse: Field, resolution?: number): Promise<Field> {
  const last = lastResolution(job, goal.k, resolution);
  const levels = Math.ceil(Math.log2(last / coarse.resolution));
  let field = coarse;
  for (let level = 1; level <= levels && !job.shouldStop(); level++) {
    const finer = Math.round(coarse.resolution * (last / coarse.resolution) ** (level / levels));
    const domainGrid = await domainGridFor(job, finer, Boolean(goal.partition));
    const part = job.subJob({ progress: [((level - 1) / levels) ** 2, (level / levels) ** 2] });
    field = await minimiseEnergy(part, goal, domainGrid, fitWindows(field.cells, field.grid, domainGrid), FINER_GRID);
  }
  return field;
}

/** Settles, and seeds again the cells that have died, for as long as that helps. */
async function settleAlive(
  job: Job,
  goal: FieldObjective,
  domainGrid: DomainGrid,
  cells: Density[],
  random: Random,
): Promise<Field> {
  let field = await minimiseEnergy(job, goal, domainGrid, cells, FIRST_GRID);
  for (let tries = 0; tries < MAX_RESEEDINGS && !job.shouldStop(); tries++) {
    const reseeded = reseed(field, domainGrid, cellWidth(job.region, goal.k), random);
    const next = reseeded && (await minimiseEnergy(job, goal, domainGrid, reseeded, FIRST_GRID));
    if (!next || next.energy >= field.energy) break;
    field = next;
  }
  return field;
}
