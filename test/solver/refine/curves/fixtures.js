import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TimeSlicer } from '../../../../src/solver/core/scheduler.ts';
import { createRandom } from '../../../../src/solver/numerics/random.ts';
import { refineCoarse, refineFine } from '../../../../src/solver/refine/curves/index.ts';
import { toResult } from '../../../../src/solver/run/result.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { openRun } from '../../../support/job.js';

export const scheduler = new TimeSlicer({}).until(Infinity);

export const assertNear = (a, b, tolerance) => assert(Math.abs(a - b) < tolerance, `${a} is not ${b}`);

/** The Cheeger constant of a rectangle (Kawohl and Lachand-Robert, 2006). */
export const rectangleConstant = (a, b) => (4 - Math.PI) / (a + b - Math.sqrt((a - b) ** 2 + Math.PI * a * b));

/** A value measured on admissible shapes is never below the optimum. */
export function assertJustAbove(value, optimum, tolerance) {
  const excess = value / optimum - 1;
  assert(excess > -1e-12 && excess < tolerance, `${value} is ${excess} above ${optimum}`);
}

/** Checks a property on generators of random numbers, the same ones at each run. */
export function forRandom(numRuns, check) {
  const generators = fc.noShrink(fc.noBias(fc.nat()));
  return fc.assert(
    fc.asyncProperty(generators, (seed) => check(createRandom(seed))),
    { seed: 1, numRuns },
  );
}

/** A polygon about (x, y) whose corners lie between (1 − roughness) × radius and radius from it. */
export function star(random, corners, roughness, [x, y] = [0, 0], radius = 1) {
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.8 * random())) / corners;
    const reach = radius * (1 - roughness * random());
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

/**
 * Refines a synthetic field, so that a test chooses where the cells start. `covers` has a test on points of the domain
 * for each cell. Checks that the coarse and the final shapes are admissible, and gives the final result.
 */
export async function refine(options, covers, resolution = 24) {
  const k = covers.length;
  const run = await openRun(k > 1 ? 'cheeger-cluster' : 'cheeger-set', k > 1 ? { ...options, k } : options);
  const { job } = run;
  const goal = { alpha: job.spec.alpha, objective: options.objective ?? 'sum' };
  const coarse = await refineCoarse(job, paint(run.domain, covers, resolution), goal);
  const fine = await refineFine(job, coarse, goal);
  assert(fine.logValue <= coarse.logValue && coarse.logValue <= coarse.logContourValue);
  const [first, last] = [coarse, fine].map(({ shapes }) => toResult(run, { shapes, foundBy: 'search' }));
  await assertAdmissible(first);
  await assertAdmissible(last);
  return last;
}

export const disc = (x0, y0, radius) => (x, y) => Math.hypot(x - x0, y - y0) < radius;
export const everywhere = () => true;
export const nowhere = () => false;

function paint({ region: { size, periodic }, offset, scale }, covers, resolution) {
  const steps = size.map((side) => Math.max(1, Math.round(side * resolution)));
  const step = [size[0] / steps[0], size[1] / steps[1], 1];
  const shape = periodic ? [steps[0], steps[1], 1] : [steps[0] + 1, steps[1] + 1, 1];
  const cells = covers.map((cover) => ({
    start: [0, 0, 0],
    shape,
    values: Float32Array.from({ length: shape[0] * shape[1] }, (_, at) =>
      cover(offset[0] + scale * step[0] * (at % shape[0]), offset[1] + scale * step[1] * Math.floor(at / shape[0])),
    ),
  }));
  return {
    grid: { dimension: 2, shape, origin: [0, 0, 0], step, periodic },
    cells,
    resolution,
    epsilon: 2 / resolution,
  };
}
