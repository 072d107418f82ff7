import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveCheegerCluster } from '../../../src/solver/index.ts';

test('three cells in the periodic square lie in strips, also where round cells are nearly as good', async () => {
  for (const alpha of [1, 0.75]) {
    const { value } = await solveCheegerCluster({ domain: 'periodic', k: 3, alpha, effort: 0.5 });
    assert(Math.abs(value / (6 * 3 ** alpha) - 1) < 1e-5, `${value}`);
  }
});

test('five cells in the square have one in the middle, from any seed, also at α = 2', async () => {
  for (const seed of [1, 2, 3]) {
    const { centres } = await solveCheegerCluster({ domain: 'square', k: 5, alpha: 2, seed });
    assert(
      centres.some(([x, y]) => Math.hypot(x - 0.5, y - 0.5) < 0.01),
      `seed ${seed}: ${centres.join(' ')}`,
    );
  }
});

// Reference: the best of many starts, refined with circular arcs in a separate computation.
test('the search finds the best layout of 12 cells in the square, and more effort is never worse', async () => {
  const results = [];
  for (const effort of [0, 0.5, 1])
    results.push(await solveCheegerCluster({ domain: 'square', k: 12, seed: 3, effort }));
  const values = results.map(({ value }) => value);
  assert(values[2] <= values[1] && values[1] <= values[0] && values[2] < 155.6988 * (1 + 1e-4), `${values}`);
  for (const { value, run } of results)
    assert.equal(run.foundBy, value < values[0] * (1 - 2e-5) ? 'search' : 'phase-field');
});

test('the search gets no credit for finding the first layout again', async () => {
  const { run } = await solveCheegerCluster({ domain: 'rectangle(2 1)', k: 2 });
  assert.equal(run.foundBy, 'phase-field');
});
