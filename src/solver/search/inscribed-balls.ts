// Large inscribed balls mark the wide parts of a non-convex domain, between which a cell cannot move by descent.
import type { Field } from '../core/field.js';
import type { Job } from '../core/job.js';
import { interiorSamplesInSlices } from '../domain/samples.js';
import { barycentres } from '../field/moments.js';
import { resample } from '../field/resample.js';
import { cellWidth, firstResolution } from '../field/resolution.js';
import { EmptyBalls, separatedBalls, type EmptyBall } from '../geometry/empty-balls.js';
import { distance } from '../geometry/periodic.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import type { Random } from '../numerics/random.js';
import { BALL_SEPARATION, BALL_START, MAX_BALL_SAMPLES, MIN_RADIUS_FRACTION } from './parameters.js';

/** Inscribed balls about random points of the domain, without those below a fraction of the largest radius. */
async function interiorBalls(job: Job, minFraction = MIN_RADIUS_FRACTION): Promise<EmptyBall[]> {
  const { region, spec } = job;
  // As dense as the points of the first grid.
  const count = Math.min(
    MAX_BALL_SAMPLES,
    Math.ceil(region.measure * firstResolution(job, spec.k) ** region.dimension),
  );
  const balls = await interiorSamplesInSlices(job, region, count, 1);
  const maxRadius = balls.reduce((max, { radius }) => Math.max(max, radius), 0);
  return balls.filter(({ radius }) => radius >= minFraction * maxRadius);
}

/** Up to `count` inscribed balls that are well apart, the largest first. */
export async function largestInscribedBalls(job: Job, count: number): Promise<EmptyBall[]> {
  return separatedBalls(await interiorBalls(job), count, ({ radius }) => BALL_SEPARATION * radius);
}

/** The centres of k inscribed balls, by randomised greedy choice. A large ball counts as one that holds a single cell. */
export async function ballCentres(job: Job, random: Random): Promise<Float64Array | undefined> {
  const { region, spec } = job;
  const maxRadius = BALL_START.maxRadius * cellWidth(region, spec.k);
  const balls = (await interiorBalls(job, 0)).map(({ centre, radius }) => ({
    centre,
    radius: Math.min(radius, maxRadius),
  }));
  const empty = new EmptyBalls(balls, undefined);
  const centres: number[] = [];
  for (let cell = 0; cell < spec.k && balls.length > 0; cell++) {
    const scores = empty.balls.map(({ radius }) => radius * (1 + BALL_START.noise * random()));
    const { centre, radius } = empty.balls[scores.indexOf(Math.max(...scores))];
    centres.push(...centre.slice(0, region.dimension));
    empty.exclude(centre, radius);
    await job.yield();
  }
  return centres.length > 0 ? Float64Array.from(centres) : undefined;
}

/** Those of the k + 1 largest inscribed balls that have no cell of the field in or near them. */
export async function vacantBalls(job: Job, field: Field): Promise<EmptyBall[]> {
  const { dimension } = field.grid;
  const coordinates = barycentres(field);
  const centres = field.cells.map((_, cell) => coordinates.subarray(cell * dimension, (cell + 1) * dimension));
  return (await largestInscribedBalls(job, centres.length + 1)).filter(
    ({ centre, radius }) =>
      centres.every((other) => distance(other, centre) > BALL_SEPARATION * radius) && !covers(field, centre),
  );
}

/** Whether some density exceeds ½ at the grid point nearest to `point`. */
export function covers({ grid, cells }: Field, point: Vec3): boolean {
  const start = perAxis((axis) => Math.round(point[axis] / grid.step[axis]));
  return cells.some((cell) => resample(cell, grid, grid, { start, shape: [1, 1, 1] }).values[0] > 0.5);
}
