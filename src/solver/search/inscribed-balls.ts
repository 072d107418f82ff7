// Large inscribed balls mark the wide parts of a non-convex domain, between which a cell cannot move by descent.
import type { Field } from '../core/field.js';
import type { Job } from '../core/job.js';
import { interiorSamplesInSlices } from '../domain/samples.js';
import { barycentres } from '../field/moments.js';
import { resample } from '../field/resample.js';
import { firstResolution } from '../field/resolution.js';
import { separatedBalls, type EmptyBall } from '../geometry/empty-balls.js';
import { distance } from '../geometry/periodic.js';
import { perAxis, type Vec3 } from '../geometry/vector.js';
import { BALL_SEPARATION, MAX_BALL_SAMPLES, MIN_RADIUS_FRACTION } from './parameters.js';

/** Inscribed balls about random points of the domain, without the small ones in corners and narrow channels. */
async function interiorBalls(job: Job): Promise<EmptyBall[]> {
  const { region, spec } = job;
  // As dense as the points of the first grid.
  const count = Math.min(
    MAX_BALL_SAMPLES,
    Math.ceil(region.measure * firstResolution(job, spec.k) ** region.dimension),
  );
  const balls = await interiorSamplesInSlices(job, region, count, 1);
  const maxRadius = balls.reduce((max, { radius }) => Math.max(max, radius), 0);
  return balls.filter(({ radius }) => radius >= MIN_RADIUS_FRACTION * maxRadius);
}

/** Up to `count` inscribed balls that are well apart, the largest first. */
export async function largestInscribedBalls(job: Job, count: number): Promise<EmptyBall[]> {
  return separatedBalls(await interiorBalls(job), count, ({ radius }) => BALL_SEPARATION * radius);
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
