// Finds places for balls among the domain's random samples.
import type { Balls } from '../core/job.js';
import { chunkedLoop } from '../core/scheduler.js';
import { interiorSamplesInSlices } from '../domain/samples.js';
import { suppressNonMaxima, type EmptyBall } from '../geometry/empty-balls.js';
import { periodOf } from '../geometry/periodic.js';
import type { Vec3 } from '../geometry/vector.js';
import { takeRandomItem, type Random } from '../numerics/random.js';
import { clamp } from '../numerics/scalars.js';
import { CellList } from './cell-list.js';
import {
  HOLE_SAMPLES,
  INITIAL_SCALE_FRACTION,
  MAX_HOLE_RADIUS,
  SAMPLES,
  WORK_PER_HOLE_PAIR,
  WORK_PER_SAMPLE,
} from './parameters.js';
import type { PackingProblem } from './problem.js';

/** What random starts and moves draw on. */
export interface SamplingContext {
  /** Points of the domain, each with its distance to the walls as the radius. */
  samples: readonly EmptyBall[];
  /** A typical radius plus half the gap. */
  lengthScale: number;
  random: Random;
}

/** Enough samples to find the holes between k balls. Past the deadline there may be only k. */
export async function samplesFor(problem: PackingProblem, k: number): Promise<readonly EmptyBall[]> {
  const { job, region, component } = problem;
  return component?.samples ?? interiorSamplesInSlices(job, region, Math.max(SAMPLES.min, SAMPLES.perBall * k), k);
}

/** The context for k balls, with a length scale estimated from the radius bound and the domain's inradius. */
export async function samplingContext(problem: PackingProblem, k: number, random: Random): Promise<SamplingContext> {
  const { region, gap, margin } = problem;
  const samples = await samplesFor(problem, k);
  const inradius = samples.reduce((max, { radius }) => Math.max(max, radius), 0);
  const bound = Math.abs(problem.radiusBound(k)) + (region.periodic ? gap / 2 : 0);
  const lengthScale = clamp(inradius - margin + gap / 2, bound / 100, INITIAL_SCALE_FRACTION * bound);
  return { samples, lengthScale: Math.max(lengthScale, Number.EPSILON), random };
}

/** The centres of up to `count` largest empty balls, largest first, no two of them nearer than `separation`. */
export async function findHoles(
  problem: PackingProblem,
  { centres, radii }: Balls,
  { samples, lengthScale, random }: SamplingContext,
  count: number,
  { separation = lengthScale, minRadius = -Infinity } = {},
): Promise<Vec3[]> {
  const { job, region, gap, margin } = problem;
  const maxRadius = MAX_HOLE_RADIUS * lengthScale;
  const reach = maxRadius + Math.max(0, ...radii) + gap;
  const cellList = new CellList(region, radii.length);
  cellList.build(centres, reach);

  const candidates: EmptyBall[] = [];
  const first = Math.floor(random() * samples.length);
  const tested = Math.min(samples.length, HOLE_SAMPLES.perBall * (radii.length + count) + HOLE_SAMPLES.base);
  await chunkedLoop(job, tested, (i) => {
    const { centre, radius: wallDistance } = samples[(first + i) % samples.length];
    let radius = Math.min(maxRadius, wallDistance - margin);
    for (let n = cellList.query(centre[0], centre[1], centre[2], reach) - 1; n >= 0; n--) {
      radius = Math.min(radius, Math.sqrt(cellList.squaredDistanceTo(n)) - radii[cellList.found[n]] - gap);
    }
    // A few samples inside balls are kept, in case there is nothing better.
    if (radius >= minRadius && (radius > -gap || i < count)) candidates.push({ centre, radius });
  });
  problem.work += WORK_PER_SAMPLE * tested;

  const holes: Vec3[] = [];
  for (const { centre } of suppressNonMaxima(candidates, count, () => separation, periodOf(region))) {
    holes.push(centre);
    problem.work += WORK_PER_HOLE_PAIR * holes.length;
    await job.yield();
  }
  return holes;
}

/** k balls from these points: a surplus is removed at random, and missing balls go into holes, or else anywhere. */
export async function adjustCount(
  problem: PackingProblem,
  points: Vec3[],
  k: number,
  radius: number,
  context: SamplingContext,
): Promise<Balls> {
  const kept = [...points];
  while (kept.length > k) takeRandomItem(kept, context.random);
  if (kept.length > 0 && kept.length < k) {
    kept.push(...(await findHoles(problem, problem.equalBalls(kept, radius), context, k - kept.length)));
  }
  const unused = kept.length < k ? [...context.samples] : [];
  while (kept.length < k) kept.push(takeRandomItem(unused, context.random).centre);
  return { centres: problem.flatten(kept), radii: problem.radiiFor(k, radius) };
}
