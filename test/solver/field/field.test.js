import assert from 'node:assert/strict';
import { test } from 'node:test';
import { domainGridFor } from '../../../src/solver/field/domain-grid.ts';
import { coarseField, refineField } from '../../../src/solver/field/index.ts';
import { barycentres } from '../../../src/solver/field/moments.ts';
import { pictureOf } from '../../../src/solver/field/picture.ts';
import { fitWindows, windowsFit } from '../../../src/solver/field/windows.ts';
import { solveCheegerSet } from '../../../src/solver/index.ts';
import { openJob } from '../../support/job.js';

const SQUARE = 2 + Math.sqrt(Math.PI);

async function minimiseStart(options, centres) {
  const job = await openJob('cheeger-cluster', options);
  const objective = { k: options.k, alpha: 1, p: 1 };
  return { job, objective, field: await coarseField(job, objective, 0, centres && Float64Array.from(centres)) };
}

for (const discretization of ['grid', 'mesh']) {
  test(`on a ${discretization} the field’s value tends to the Cheeger constant, in proportion to ε`, async () => {
    const errors = [];
    for (const resolution of [64, 128]) {
      const { job, objective, field } = await minimiseStart({ domain: 'disk', k: 1, resolution, discretization });
      const { perimeters, measures } = await refineField(job, objective, field);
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

test('storage is proportional to the grid, and not to k × grid', async () => {
  const { field } = await minimiseStart({ domain: 'periodic', k: 100 });
  const stored = field.cells.reduce((total, { values }) => total + values.length, 0);
  assert(stored < 6 * field.grid.shape[0] * field.grid.shape[1]);
});

test('cells that start in one corner carry their windows across the domain', async () => {
  const { field } = await minimiseStart(
    { domain: 'rectangle(4 1)', k: 4 },
    [0.03, 0.1, 0.1, 0.1, 0.17, 0.1, 0.24, 0.1],
  );
  const xs = barycentres(field).filter((_, i) => i % 2 === 0);
  xs.sort().forEach((x, i) => assert.equal(Math.floor(4 * x), i, `centres at ${xs}`));
});

test('a cell that starts in too small a piece moves to the large one', async () => {
  const domain = 'MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((9 0, 10 0, 10 1, 9 1, 9 0)))';
  const { field } = await minimiseStart({ domain, k: 3 }, [0.2, 0.4, 0.6, 0.4, 0.95, 0.05]);
  assert(Math.min(...field.measures) > 0.5 * Math.max(...field.measures), `measures of ${field.measures}`);
});

test('the window of a vanished cell does not grow', async () => {
  const { job, field } = await minimiseStart({ domain: 'square', k: 9 });
  const domainGrid = await domainGridFor(job, field.resolution, false);
  const [vanished] = field.cells;
  vanished.values.fill(0);
  const cells = fitWindows(field.cells, field.grid, domainGrid);
  assert(cells[0].values.length <= vanished.values.length);
  assert(windowsFit(cells, domainGrid));
});

test('a back end that is missing falls back, and the result says why', async () => {
  const { run } = await solveCheegerSet({ domain: 'square', backend: 'gpu' });
  assert.deepEqual([run.backend, run.fallbackReason], ['wasm', 'gpu: WebGL 2 is not available']);
  assert.equal((await solveCheegerSet({ domain: 'square', backend: 'js' })).run.backend, 'js');
});

test('the picture shows the densest cell at each point', async () => {
  const { field } = await minimiseStart({ domain: 'rectangle(2 1)', k: 2 }, [0.25, 0.25, 0.75, 0.25]);
  const { shape, owner, density } = pictureOf(field);
  const [left, right] = [0.25, 0.75].map((x) => Math.round(x * shape[0]) + shape[0] * (shape[1] >> 1));
  assert.deepEqual([owner[left], owner[right], owner[0], density[0]], [0, 1, 0, 0]);
  assert(density[left] > 240 && density[right] > 240);
});
