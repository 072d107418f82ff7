import assert from 'node:assert/strict';
import { test } from 'node:test';
import { domainGridFor } from '../../../src/solver/field/domain-grid.ts';
import { coarseField, refineField } from '../../../src/solver/field/index.ts';
import { barycentres } from '../../../src/solver/field/moments.ts';
import { fitWindows, windowsFit } from '../../../src/solver/field/windows.ts';
import { solveCheegerCluster, solveCheegerSet } from '../../../src/solver/index.ts';
import { openJob } from '../../support/job.js';

const SQUARE = 2 + Math.sqrt(Math.PI);

async function grow(options, centres) {
  const job = await openJob('cheeger-cluster', options);
  const goal = { k: options.k, alpha: 1, p: 1 };
  return { job, goal, field: await coarseField(job, goal, 0, centres && Float64Array.from(centres)) };
}

for (const discretization of ['grid', 'mesh']) {
  test(`on a ${discretization} the field’s value tends to the Cheeger constant, in step with ε`, async () => {
    const errors = [];
    for (const resolution of [64, 128]) {
      const { job, goal, field } = await grow({ domain: 'disk', k: 1, resolution, discretization });
      const { perimeters, measures } = await refineField(job, goal, field);
      errors.push(perimeters[0] / measures[0] / 4 - 1);
    }
    assert(errors[1] > 0 && errors[1] < 0.1 && Math.abs(errors[0] / errors[1] - 2) < 0.4, `errors of ${errors}`);
  });
}

test('at the paper’s grid the field’s contour is within the paper’s 0.4%', async () => {
  const { contourValue, run } = await solveCheegerSet({ domain: 'square', resolution: 320, effort: 0 });
  assert.equal(run.resolution, 320);
  assert(contourValue > SQUARE && contourValue < 1.004 * SQUARE, `${contourValue}`);
});

test('the windows follow the grid, and not k × grid', async () => {
  const { field } = await grow({ domain: 'periodic', k: 100 });
  const stored = field.cells.reduce((total, { values }) => total + values.length, 0);
  assert(stored < 6 * field.grid.shape[0] * field.grid.shape[1]);
});

test('cells that start in one corner carry their windows across the domain', async () => {
  const { field } = await grow({ domain: 'rectangle(4 1)', k: 4 }, [0.03, 0.1, 0.1, 0.1, 0.17, 0.1, 0.24, 0.1]);
  const xs = barycentres(field).filter((_, i) => i % 2 === 0);
  xs.sort().forEach((x, i) => assert.equal(Math.floor(4 * x), i, `centres at ${xs}`));
});

test('a cell that dies is seeded again', async () => {
  const domain = 'MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((9 0, 10 0, 10 1, 9 1, 9 0)))';
  const { field } = await grow({ domain, k: 3 }, [0.2, 0.4, 0.6, 0.4, 0.95, 0.05]);
  assert(Math.min(...field.measures) > 0.5 * Math.max(...field.measures), `measures of ${field.measures}`);
});

test('a cell that has died out asks for no larger window', async () => {
  const { job, field } = await grow({ domain: 'square', k: 9 });
  const domainGrid = await domainGridFor(job, field.resolution, false);
  const [dead] = field.cells;
  dead.values.fill(0);
  const cells = fitWindows(field.cells, field.grid, domainGrid);
  assert(cells[0].values.length <= dead.values.length);
  assert(windowsFit(cells, domainGrid));
});

test('a back end that is missing falls back, and the result says why', async () => {
  const { run } = await solveCheegerSet({ domain: 'square', backend: 'gpu' });
  assert.deepEqual([run.backend, run.fallbackReason], ['wasm', 'gpu: WebGL 2 is not available']);
  assert.equal((await solveCheegerSet({ domain: 'square', backend: 'js' })).run.backend, 'js');
});

// Reference: the best of many starts, refined with circular arcs in a separate computation.
test('the search finds the best layout of 12 cells in the square, and more effort is never worse', async () => {
  const values = [];
  for (const effort of [0, 0.5, 1])
    values.push((await solveCheegerCluster({ domain: 'square', k: 12, seed: 3, effort })).value);
  assert(values[2] <= values[1] && values[1] <= values[0] && values[2] < 155.6988 * (1 + 1e-4), `${values}`);
});
