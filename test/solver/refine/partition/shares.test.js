import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solvePartition } from '../../../../src/solver/index.ts';
import { holedPolygon, squareAt } from '../../../support/random-domains.js';
import { assertPartition } from './support.js';

const COMB = 'polygon(0 0, 100 0, 100 60, 80 60, 80 10, 60 10, 60 60, 40 60, 40 10, 20 10, 20 60, 0 60)';

test('a small share is a quarter disc in a corner, and shares of a strip are rectangles', async () => {
  const corner = await solvePartition({ domain: 'square', weights: '1 9', objective: 'sum' });
  assert(Math.abs(corner.value - 4 - 2 * Math.sqrt(Math.PI / 10)) < 1e-5);
  const strip = await solvePartition({ domain: 'rectangle(6 1)', weights: [1, 2, 3], objective: 'sum' });
  assert(Math.abs(strip.value - 18) < 1e-6);
  assert.deepEqual([strip.input.k, strip.input.weights], [3, [1, 2, 3]]);
});

test('areas are in the given proportions in random domains, and connected cells are one piece', async () => {
  const weights = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 9 });
  const options = fc.record({ domain: holedPolygon, weights, connected: fc.boolean() });
  const property = fc.asyncProperty(options, async (given) => {
    const result = await solvePartition({ ...given, effort: 0 });
    await assertPartition(result);
    if (given.connected) assert(result.cells.every(({ outline }) => outline.length === 1));
  });
  await fc.assert(property, { seed: 1, numRuns: 30, endOnFailure: true });
});

test('a split cell gets a warning that names connected, which keeps it whole', async () => {
  const options = { domain: COMB, k: 2, objective: 'sum', effort: 0.3 };
  const [split, whole] = [await solvePartition(options), await solvePartition({ ...options, connected: true })];
  assert.match(split.warnings[0], /several pieces.*connected/);
  await assertPartition(whole);
  assert.deepEqual([whole.warnings, ...whole.cells.map(({ outline }) => outline.length)], [undefined, 1, 1]);
  assert(split.value < whole.value);
});

test('connected cells fill separate pieces only if the areas allow it', async () => {
  const domain = [squareAt(0, 0, 1), squareAt(2, 0, 1)];
  await assertPartition(await solvePartition({ domain, k: 4, connected: true, effort: 0 }));
  await assert.rejects(solvePartition({ domain, k: 3, connected: true }), {
    code: 'no-solution',
    message: /2 separate/,
  });
});

test('very unequal shares are met, also with no time to refine them', async () => {
  for (const weights of [
    [1, 1e6, 1],
    [1, 1, 1e6, 1e6],
    [1e3, 1, 30, 1e6],
  ]) {
    for (const timeLimitMs of [undefined, 1e-3])
      await assertPartition(await solvePartition({ domain: 'square', weights, effort: 0, timeLimitMs }));
  }
});

test('bad weights are named', async () => {
  for (const [options, code, message] of [
    [{ weights: [] }, 'invalid-option', /weights/],
    [{ weights: [1, -2] }, 'invalid-option', /weights\[1\]/],
    [{ weights: '1, two' }, 'invalid-option', /weights\[1\]/],
    [{ weights: [1, 1e-9] }, 'invalid-option', /weights\[1\]/],
    [{ weights: [1, 2], k: 3 }, 'invalid-option', /2 items.*k is 3/],
    [{ weights: '1000000000x1' }, 'too-large', /weights/],
    [{ k: 2, connected: 'yes' }, 'invalid-option', /connected/],
  ]) {
    await assert.rejects(solvePartition({ domain: 'square', ...options }), { code, message });
  }
});

test('on the globe the shares are those on the ground', async () => {
  const corners = [
    [0, 10],
    [60, 10],
    [60, 60],
    [0, 60],
    [0, 10],
  ];
  const domain = { type: 'Polygon', coordinates: [corners] };
  const { cells } = await solvePartition({ domain, weights: [1, 1, 1, 2, 3], effort: 0 });
  // A zone of WGS 84 has the area a² Δλ Δq / 2, where q is as in Snyder's equation 3-12.
  const e = 0.0818191908426;
  const q = (lat, s = Math.sin((lat * Math.PI) / 180)) =>
    (1 - e * e) * (s / (1 - (e * s) ** 2) + Math.atanh(e * s) / e);
  const total = (6378137 ** 2 * (Math.PI / 3) * (q(60) - q(10))) / 2;
  cells.forEach(({ groundArea }, cell) =>
    assert(Math.abs((8 * groundArea) / total / [1, 1, 1, 2, 3][cell] - 1) < 2e-4),
  );
  assert(Math.abs(cells[0].groundArea / cells[1].groundArea - 1) < 1e-5);
});

test('where a hole touches the outer wall, no ring passes a point twice', async () => {
  const domain = 'POLYGON((0 0, 10 0, 10 10, 0 10, 0 0), (0 5, 3 3, 3 7, 0 5))';
  for (const k of [1, 2]) {
    const { cells } = await solvePartition({ domain, k, effort: 0 });
    for (const ring of cells.flatMap(({ outline }) => outline.flat()))
      assert.equal(new Set(ring.map((point) => point.map((at) => at.toFixed(7)).join())).size, ring.length - 1);
  }
});
