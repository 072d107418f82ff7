import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solvePartition } from '../../../../src/solver/index.ts';
import { solve } from '../../../../src/solver/run/solve.ts';
import { countingClock } from '../../../support/job.js';
import { severalPieces } from '../../../support/random-domains.js';
import { assertPartition } from '../../refine/partition/support.js';

test('more effort is never worse, and a seed repeats its answer', async () => {
  const values = [];
  for (const effort of [0, 0.1, 0.5, 0.5])
    values.push((await solvePartition({ domain: 'l-shape', k: 8, effort })).value);
  assert.deepEqual(
    values,
    values.toSorted((a, b) => b - a),
  );
  assert.equal(values[2], values[3]);
});

test('seeds agree on six cells in the square', async () => {
  const results = await Promise.all(
    [1, 2, 3].map((seed) => solvePartition({ domain: 'square', k: 6, objective: 'sum', seed })),
  );
  for (const { value } of results) assert(Math.abs(value / results[0].value - 1) < 1e-6);
});

test('a deadline at any point gives valid cells', async () => {
  const options = fc.record({
    domain: severalPieces,
    k: fc.integer({ min: 2, max: 12 }),
    timeLimitMs: fc.integer({ min: 1, max: 300 }),
  });
  const property = fc.asyncProperty(options, async (given) => {
    const result = await solve('partition', { ...given, effort: Infinity }, { now: countingClock() });
    await assertPartition(result);
    assert.equal(result.run.stoppedBy, 'time-limit');
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
});
