import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solvePartition } from '../../../../src/solver/index.ts';
import { solve } from '../../../../src/solver/run/solve.ts';
import { assertPartition } from './support.js';

const DOMAINS = ['square', 'disk', 'l-shape', 'triangle', 'annulus(0.4 1)', 'periodic', 'rectangle(3 1)'];

test('a continuation to the same options stays where it is', async () => {
  for (const options of [
    { domain: 'l-shape', k: 5, effort: 0 },
    { domain: 'periodic', k: 3, effort: 0 },
  ]) {
    const from = await solvePartition(options);
    const result = await solvePartition({ ...options, from });
    assert.equal(result.run.foundBy, 'continuation');
    assert(Math.abs(result.value / from.value - 1) < 1e-6, `${result.value}, not ${from.value}`);
  }
});

test('cells keep their order and place when a corner moves, or a cell is added or removed', async () => {
  const from = await solvePartition({ domain: 'square', k: 8, effort: 0 });
  for (const change of [{ domain: 'polygon(0 0, 1.1 0, 1 1, 0 1)' }, { k: 9 }, { k: 7 }]) {
    const result = await solvePartition({ ...from.input, ...change, from });
    assert.equal(result.run.foundBy, 'continuation');
    from.centres.slice(0, 7).forEach(([x, y], cell) => {
      const distance = Math.hypot(x - result.centres[cell][0], y - result.centres[cell][1]);
      assert(distance < 1.2 * from.radii[cell], `cell ${cell} moved by ${distance}`);
    });
  }
});

test('random paths of options and domains give valid cells without a phase field', async () => {
  const corner = fc.integer({ min: 30, max: 140 }).map((at) => `polygon(0 0, 1 0, ${at / 100} ${at / 100}, 0 1)`);
  const change = fc.oneof(
    fc.record({ k: fc.integer({ min: 2, max: 12 }) }),
    fc.record({ domain: fc.oneof(corner, fc.constantFrom(...DOMAINS)) }),
    fc.record({ objective: fc.constantFrom('sum', 'product') }),
  );
  const start = await solvePartition({ domain: 'square', k: 5, effort: 0 });
  const path = fc.array(fc.tuple(change, fc.boolean()), { minLength: 4, maxLength: 4 });
  let fallbacks = 0;
  const property = fc.asyncProperty(path, async (steps) => {
    let from = start;
    for (const [options, preview] of steps) {
      from = await solve('partition', { ...from.input, ...options, from }, { preview });
      await assertPartition(from);
      if (from.run.foundBy !== 'continuation') fallbacks++;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
  assert(fallbacks <= 2, `${fallbacks} of 40 steps fell back`);
});
