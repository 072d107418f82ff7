import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solveCheegerCluster } from '../../../src/solver/index.ts';
import { resolveDomain } from '../../../src/solver/io/resolve.ts';
import { solve } from '../../../src/solver/run/solve.ts';
import { assertAdmissible } from '../../support/admissible.js';
import { severalPieces } from '../../support/random-domains.js';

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

test('at any deadline, a set or a cluster in a random domain is admissible', async () => {
  const holds = async (domain, k, timeLimitMs) => {
    let time = 0;
    const problem = k > 1 ? 'cheeger-cluster' : 'cheeger-set';
    const result = await solve(problem, { domain, timeLimitMs, ...(k > 1 && { k }) }, { now: () => time++ });
    // The whole domain, as a set's first answer, touches its walls.
    await assertAdmissible(result, { slack: k > 1 ? 0 : 1e-12 });
    const { region, scale } = await resolveDomain(domain);
    assert(k > 1 || result.value <= (1 + 1e-4) * (region.wallMeasure / region.measure / scale), `${result.value}`);
  };
  const deadlines = fc.constantFrom(1, 10, 30, 100, 300, 1000);
  await fc.assert(fc.asyncProperty(severalPieces, fc.integer({ min: 1, max: 4 }), deadlines, holds), {
    seed: 8,
    numRuns: 30,
  });
});

test('seeds agree on five cells among holes and bays', async () => {
  const domain =
    'POLYGON((0 0, 9 0, 9 3, 7 3, 7 2, 6 2, 6 6, 0 6, 0 4, 2 4, 2 3, 0 3), (3 1, 4.5 1, 4 2.5), (3.4 4, 5 4.2, 4 5))';
  const values = [];
  for (const seed of [1, 2, 3]) values.push((await solveCheegerCluster({ domain, k: 5, seed })).value);
  assert(Math.max(...values) < (1 + 1e-4) * Math.min(...values), `${values}`);
});
