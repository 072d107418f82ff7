import { T } from './tune.js';
import { createRandom } from '../random.js';
import type { Job } from '../run/job.js';
import type { Field, FieldGoal } from './field.js';
import { latticeFor } from './lattice.js';
import { affordable, cellWidth, firstResolution } from './resolution.js';
import { noiseAbout, randomPlaces } from './seeds.js';
import { settle, type Stopping } from './settle.js';
import { fitWindows } from './windows.js';

const FIRST_GRID: Stopping = { gain: T.gain ?? 1e-5, maxSteps: T.steps ?? 400 };
const FINER_GRID: Stopping = { gain: T.fgain ?? 3e-6, maxSteps: 100 };

/** One seeded random start, settled on the first grid. The cells grow from `centres`, if given. */
export async function startField(job: Job, goal: FieldGoal, start: number, centres?: Float64Array): Promise<Field> {
  const { dimension } = job.region;
  const lattice = await latticeFor(job, firstResolution(job, goal.k), Boolean(goal.partition));
  const random = createRandom(job.spec.seed, start);
  const width = cellWidth(job.region, goal.k);
  const cells = centres
    ? Array.from({ length: goal.k }, (_, i) => {
        const centre = centres.subarray(i * dimension, (i + 1) * dimension);
        const depth = goal.k > 1 ? Infinity : job.region.depth(centre[0], centre[1], centre.at(2) ?? 0);
        return noiseAbout(lattice, centre, Math.min(width / 2, depth), random);
      })
    : randomPlaces(lattice, goal.k, random, T.cand ?? 4).map((place) =>
        noiseAbout(lattice, place, goal.k > 1 ? (T.reach ?? 0.7) * width : 1, random),
      );
  const loose = await settle(job, { ...goal, p: Math.min(goal.p, T.p0 ?? 1) }, lattice, cells, FIRST_GRID);
  return goal.p > (T.p0 ?? 1) ? settle(job, goal, lattice, loose.cells, FIRST_GRID) : loose;
}

/** Doubles the grid and settles again, until it has the user's resolution, or else `resolution`, or else twice its own. */
export async function finishField(job: Job, goal: FieldGoal, coarse: Field, resolution?: number): Promise<Field> {
  const last = job.spec.resolution ?? affordable(job.region, goal.k, resolution ?? 2 * coarse.resolution);
  const levels = Math.ceil(Math.log2(last / coarse.resolution));
  let field = coarse;
  for (let level = 1; level <= levels && !job.timeIsUp(); level++) {
    const finer = Math.round(coarse.resolution * (last / coarse.resolution) ** (level / levels));
    const lattice = await latticeFor(job, finer, Boolean(goal.partition));
    const part = job.part({ fractions: [((level - 1) / levels) ** 2, (level / levels) ** 2] });
    field = await settle(part, goal, lattice, fitWindows(field.cells, field.grid, lattice), FINER_GRID);
  }
  return field;
}
