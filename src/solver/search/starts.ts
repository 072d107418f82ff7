// The starts of the multistart search. A start gives only the cells' centres; the phase field finds their shapes.
import type { Field } from '../core/field.js';
import type { Job } from '../core/job.js';
import { measureShape } from '../core/measure.js';
import type { Shape } from '../core/shape.js';
import { distance, periodOf, type Period } from '../geometry/periodic.js';
import { encloses } from '../geometry/polygon.js';
import type { Vec3 } from '../geometry/vector.js';
import type { FieldStart } from '../field/index.js';
import { barycentres, cellsByMeasure } from '../field/moments.js';
import { cellWidth } from '../field/resolution.js';
import { createRandom, randomItem, type Random } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import { ballCentres, covers, largestInscribedBalls, vacantBalls } from './inscribed-balls.js';
import { latticeCentres } from './lattice-starts.js';
import {
  BALL_STARTS_PER_GENERATION,
  CELLS_PER_GENERATION,
  COVERED_FRACTION,
  heuristics,
  MAX_STARTS,
  MIN_STARTS,
  PERTURBATION_FRACTION,
  PERTURBATION_RADIUS,
  START_CYCLE,
} from './parameters.js';

/** The starts of one generation, counted from 0, given a good field and the best shapes. `undefined` ends the search. */
export type StartGenerator = (
  job: Job,
  generation: number,
  parent: Field,
  best: Shape[],
) => Promise<FieldStart[] | undefined>;

/** A single set starts in each large inscribed ball in turn. In a convex domain the first start is enough. */
export const setStarts: StartGenerator = async (job, generation, parent, [best]) => {
  if (job.region.convex) return undefined;
  // A long channel holds many balls, and a start in any of them converges to the same set. In the plane from α = 1 on, a
  // part of a set can be better only behind a narrow neck, which the refinement tries to cut.
  const isPlane = 'pieces' in best;
  const alwaysTried = !heuristics.skipCoveredBalls
    ? Infinity
    : !isPlane
      ? BALL_STARTS_PER_GENERATION
      : Number(job.spec.alpha < 1);
  const first = generation * BALL_STARTS_PER_GENERATION;
  if (first >= alwaysTried && measureShape(best).measure > COVERED_FRACTION * job.region.measure) return undefined;
  const balls = (await largestInscribedBalls(job, first + BALL_STARTS_PER_GENERATION)).slice(first);
  if (!balls.length || !heuristics.inscribedBallStarts) return undefined;
  const isCovered = (point: Vec3): boolean =>
    isPlane ? encloses(best.pieces.flat(), point[0], point[1]) : covers(parent, point);
  return balls.flatMap(({ centre }, i) =>
    first + i >= alwaysTried && isCovered(centre)
      ? []
      : { stream: first + i + 1, centres: Float64Array.from(centre.slice(0, job.region.dimension)) },
  );
};

export const clusterStarts: StartGenerator = async (job, generation, parent) => [
  ...(await cycleStarts(job, generation, parent)),
  ...(await relocationStarts(job, generation, parent)),
];

export function startsPerGeneration({ region, spec: { k } }: Job): number {
  return clamp(Math.round(CELLS_PER_GENERATION[region.dimension] / k), MIN_STARTS, Math.min(MAX_STARTS, k));
}

/** The next few of `START_CYCLE`: lattices, modifications of the parent, and random centres. */
async function cycleStarts(job: Job, generation: number, parent: Field): Promise<FieldStart[]> {
  const { region } = job;
  const { k, seed } = job.spec;
  const count = startsPerGeneration(job);
  const startAt = async (i: number): Promise<FieldStart> => {
    const stream = generation * count + i + 1;
    const kind = START_CYCLE[(stream - 1) % START_CYCLE.length];
    const random = createRandom(seed, stream, 1);
    if (kind === 'random' && heuristics.randomStarts) return { stream };
    if (stream % START_CYCLE.length === 1 && !region.convex && !region.periodic && heuristics.ballStarts)
      return { stream, centres: await ballCentres(job, random) };
    if (kind === 'lattice' && heuristics.latticeStarts) {
      // Every fourth start is a lattice.
      return { stream, centres: latticeCentres(region, k, random, Math.floor(stream / 4)) };
    }
    return { stream, centres: modifiedCentres(parent, cellWidth(region, k), periodOf(region), random) };
  };
  const starts: FieldStart[] = [];
  for (let i = 0; i < count; i++) starts.push(await startAt(i));
  return starts;
}

/** The field's barycentres, with the neighbourhood of a small cell perturbed, or that cell moved beside a large one. */
function modifiedCentres(field: Field, width: number, period: Period, random: Random): Float64Array {
  const { dimension } = field.grid;
  const coordinates = barycentres(field);
  const centres = cellsByMeasure(field).map((cell) => coordinates.subarray(cell * dimension, (cell + 1) * dimension));
  const displaced = (centre: Float64Array): Float64Array => centre.map((value) => value + (random() - 0.5) * width);
  const lowRank = (): number => Math.floor(random() ** 2 * centres.length);
  const small = centres[lowRank()];
  if ((random() > PERTURBATION_FRACTION && heuristics.insertionStarts) || !heuristics.perturbationStarts) {
    small.set(displaced(centres[centres.length - 1 - lowRank()]));
  } else {
    const neighbourhood = centres.filter((centre) => distance(centre, small, period) < PERTURBATION_RADIUS * width);
    for (const centre of neighbourhood) centre.set(displaced(centre));
  }
  return coordinates;
}

/** Moves a cell to a vacant inscribed ball: the smallest to the largest, and then a random one to a random one. */
async function relocationStarts(job: Job, generation: number, parent: Field): Promise<FieldStart[]> {
  const { convex, periodic, dimension } = job.region;
  const balls = convex || periodic || !heuristics.relocationStarts ? [] : await vacantBalls(job, parent);
  if (!balls.length) return [];
  const random = createRandom(job.spec.seed, generation, 2);
  const cells = cellsByMeasure(parent);
  const moves = [[cells[0], balls[0]] as const, [randomItem(cells, random), randomItem(balls, random)] as const];
  return moves.map(([cell, { centre }]) => {
    const centres = barycentres(parent);
    centres.set(centre.slice(0, dimension), cell * dimension);
    return { stream: generation + 1, centres };
  });
}
