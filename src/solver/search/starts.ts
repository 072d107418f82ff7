// The starts of the multistart search. A start gives only the cells' centres; the phase field finds their shapes.
import type { Field } from '../core/field.js';
import type { Job } from '../core/job.js';
import { distance } from '../geometry/periodic.js';
import type { FieldStart } from '../field/index.js';
import { barycentres, cellsByMeasure } from '../field/moments.js';
import { cellWidth } from '../field/resolution.js';
import { createRandom, type Random } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import { covers, largestInscribedBalls, vacantBalls } from './inscribed-balls.js';
import { latticeCentres } from './lattice-starts.js';
import {
  BALL_STARTS_PER_GENERATION,
  CELLS_PER_GENERATION,
  heuristics,
  MAX_STARTS,
  MIN_STARTS,
  PERTURBATION_FRACTION,
  PERTURBATION_RADIUS,
  START_CYCLE,
} from './parameters.js';

/** The starts of one generation, counted from 0, given the lowest field so far. `undefined` ends the search. */
export type StartGenerator = (job: Job, generation: number, lowest: Field) => Promise<FieldStart[] | undefined>;

/** A single set starts in each large inscribed ball in turn. In a convex domain the first start is enough. */
export const setStarts: StartGenerator = async (job, generation, lowest) => {
  if (job.region.convex) return undefined;
  const first = generation * BALL_STARTS_PER_GENERATION;
  const balls = (await largestInscribedBalls(job, first + BALL_STARTS_PER_GENERATION)).slice(first);
  if (!balls.length || !heuristics.inscribedBallStarts) return undefined;
  // A long channel holds many balls, and a start in any of them converges to the same set.
  const skipCovered = heuristics.skipCoveredBalls && generation > 0;
  return balls.flatMap(({ centre }, i) =>
    skipCovered && covers(lowest, centre)
      ? []
      : { stream: first + i + 1, centres: Float64Array.from(centre.slice(0, job.region.dimension)) },
  );
};

export const clusterStarts: StartGenerator = async (job, generation, lowest) => [
  ...cycleStarts(job, generation, lowest),
  ...(await relocationStarts(job, generation, lowest)),
];

export function startsPerGeneration({ region, spec: { k } }: Job): number {
  return clamp(Math.round(CELLS_PER_GENERATION[region.dimension] / k), MIN_STARTS, Math.min(MAX_STARTS, k));
}

/** The next few of `START_CYCLE`: lattices, modifications of the lowest field, and random centres. */
function cycleStarts(job: Job, generation: number, lowest: Field): FieldStart[] {
  const { region } = job;
  const { k, seed } = job.spec;
  const count = startsPerGeneration(job);
  return Array.from({ length: count }, (_, i) => {
    const stream = generation * count + i + 1;
    const kind = START_CYCLE[(stream - 1) % START_CYCLE.length];
    const random = createRandom(seed, stream, 1);
    if (kind === 'random' && heuristics.randomStarts) return { stream };
    if (kind === 'lattice' && heuristics.latticeStarts) {
      // Every fourth start is a lattice.
      return { stream, centres: latticeCentres(region, k, random, Math.floor(stream / 4)) };
    }
    return { stream, centres: modifiedCentres(lowest, cellWidth(region, k), random) };
  });
}

/** The field's barycentres, with the neighbourhood of a small cell perturbed, or that cell moved beside a large one. */
function modifiedCentres(field: Field, width: number, random: Random): Float64Array {
  const { dimension } = field.grid;
  const coordinates = barycentres(field);
  const centres = cellsByMeasure(field).map((cell) => coordinates.subarray(cell * dimension, (cell + 1) * dimension));
  const displaced = (centre: Float64Array): Float64Array => centre.map((value) => value + (random() - 0.5) * width);
  const lowRank = (): number => Math.floor(random() ** 2 * centres.length);
  const small = centres[lowRank()];
  if ((random() > PERTURBATION_FRACTION && heuristics.insertionStarts) || !heuristics.perturbationStarts) {
    small.set(displaced(centres[centres.length - 1 - lowRank()]));
  } else {
    const neighbourhood = centres.filter((centre) => distance(centre, small) < PERTURBATION_RADIUS * width);
    for (const centre of neighbourhood) centre.set(displaced(centre));
  }
  return coordinates;
}

/** Moves the smallest cell to a vacant inscribed ball: the largest in even generations, and each in turn in odd ones. */
async function relocationStarts(job: Job, generation: number, lowest: Field): Promise<FieldStart[]> {
  const { convex, dimension } = job.region;
  const balls = convex || !heuristics.relocationStarts ? [] : await vacantBalls(job, lowest);
  if (!balls.length) return [];
  const { centre } = balls[generation % 2 ? Math.floor(generation / 2) % balls.length : 0];
  const centres = barycentres(lowest);
  centres.set(centre.slice(0, dimension), cellsByMeasure(lowest)[0] * dimension);
  return [{ stream: generation + 1, centres }];
}
