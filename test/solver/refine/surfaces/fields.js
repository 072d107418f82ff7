// Domains and fields made by formula, so that these tests do not depend on what the phase field finds.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { logObjective } from '../../../../src/solver/core/objective.ts';
import { refineCoarse, refineFine } from '../../../../src/solver/refine/surfaces/index.ts';
import { openRun } from '../../../support/job.js';
import { boxMesh, joined } from '../../domain/solid/meshes.js';
import { assertFeasible } from './feasibility.js';

const RESOLUTION = 24;

/** Runs the coarse refinement on the cells, each given by its signed distance in unit coordinates, and checks what comes back. */
export async function refineCells(domain, cells, { alpha = 1, objective = 'sum', adapt = (job) => job } = {}) {
  const run = await openRun('cheeger-set', { domain });
  const job = adapt(run.job);
  const cheegerObjective = { alpha, objective };
  const describe = (refined) => {
    assertFeasible(job.region, refined.shapes);
    assert.equal(refined.logValue, logObjective(refined.shapes, cheegerObjective));
    return { ...refined, value: Math.exp(refined.logValue) * run.domain.scale ** (2 - 3 * alpha) };
  };
  const coarse = await refineCoarse(job, fieldOf(job.region, cells), cheegerObjective);
  return {
    ...describe(coarse),
    region: job.region,
    async refineFine() {
      const fine = await refineFine(job, structuredClone(coarse), cheegerObjective);
      return isDeepStrictEqual(fine, coarse) ? this : describe(fine);
    },
  };
}

export const everywhere = () => Infinity;

/** In the unit periodic box if `periodic`. */
export function ball(centre, radius, periodic = false) {
  const apart = (value, axis) => value - centre[axis] - (periodic ? Math.round(value - centre[axis]) : 0);
  return (point) => radius - Math.hypot(...point.map(apart));
}

/** The union of the blocks, between these levels along each axis, that `filled` accepts. */
export function blocks(xs, ys, zs, filled) {
  const starts = (levels) => [...levels.keys()].slice(0, -1);
  const places = starts(xs).flatMap((i) => starts(ys).flatMap((j) => starts(zs).map((l) => [i, j, l])));
  const boxes = places.filter((place) => filled(...place));
  return joined(...boxes.map(([i, j, l]) => boxMesh([xs[i], ys[j], zs[l]], [xs[i + 1], ys[j + 1], zs[l + 1]])));
}

/** Like a real field, it falls to zero a step inside the bounds, and knows of inner walls only at its own points. */
function fieldOf(region, cells) {
  const { size, periodic } = region;
  const shape = size.map((side) => Math.max(4, Math.round(side * RESOLUTION)));
  const step = size.map((side, axis) => side / shape[axis]);
  const origin = step.map((length) => length / 2);
  const points = Array.from({ length: shape[0] * shape[1] * shape[2] }, (_, i) =>
    [i, i / shape[0], i / shape[0] / shape[1]].map(
      (index, axis) => ((Math.floor(index) % shape[axis]) + 0.5) * step[axis],
    ),
  );
  const distances = points.map((point) => {
    if (periodic) return Infinity;
    return region.signedDistance(...point) > 0
      ? Math.min(...point.map((value, axis) => Math.min(value, size[axis] - value)))
      : 0;
  });
  const densities = cells.map((cell) =>
    Float32Array.from(points, (point, i) =>
      Math.max(0, Math.min(1, (Math.min(cell(point), distances[i]) * RESOLUTION) / 2)),
    ),
  );
  const measures = densities.map((values) =>
    values.reduce((total, value) => total + value * step[0] * step[1] * step[2], 0),
  );
  return {
    grid: { dimension: 3, shape, origin, step, periodic },
    cells: densities.map((values) => ({ start: [0, 0, 0], shape, values })),
    perimeters: measures.map((measure) => 6 * measure ** (2 / 3)),
    measures,
  };
}
