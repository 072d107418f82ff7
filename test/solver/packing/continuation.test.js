import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { assertClose, pack } from './feasible.js';

const distance = (a, b) => Math.hypot(...a.map((at, axis) => at - b[axis]));
const nearest = (centres, point) => {
  const distances = centres.map((centre) => distance(centre, point));
  return distances.indexOf(Math.min(...distances));
};

async function step(from, options, context) {
  const result = await pack({ ...options, from, effort: 0 }, context);
  assert.equal(result.run.foundBy, 'continuation');
  assert.equal(result.fieldValue, null);
  return result;
}

const grid = await pack({ domain: 'square', k: 9, effort: 0.1 });

test('a new margin, gap or domain leaves each ball in its place', async () => {
  for (const [options, value] of [
    [{ domain: 'square', margin: 0.05 }, 0.15],
    [{ domain: 'square', gap: 0.02 }, 0.16],
    [{ domain: 'polygon(0 0, 1.02 0, 1.02 1.02, 0 1.02)' }, 0.17],
  ]) {
    const result = await step(grid, { k: 9, ...options });
    assertClose(result.value, value, 1e-11);
    result.centres.forEach((centre, i) => assert.equal(nearest(grid.centres, centre), i));
  }
});

test('a ball is added last, and after a removal the others expand', async () => {
  const four = await pack({ domain: 'square', k: 4, effort: 0.1 });
  const five = await step(four, { domain: 'square', k: 5 });
  assertClose(five.value, (Math.SQRT2 - 1) / 2, 1e-11);
  four.centres.forEach((centre, i) => assert.equal(nearest(five.centres, centre), i));
  const again = await step(five, { domain: 'square', k: 4 });
  assertClose(again.value, 0.25, 1e-11);
  four.centres.forEach((centre, i) => assert.equal(nearest(again.centres, centre), i));
});

test('a ball that the new walls trap moves to a hole', async () => {
  const from = await pack({ domain: 'rectangle(4 1)', k: 4, effort: 0.1 });
  const { value } = await step(from, {
    domain: 'path("M0 0h2v1.9h-2z M3.3 0.4h0.2v0.2h-0.2z M2.2 0h0.9v1h-0.9z")',
    k: 4,
  });
  assert(value > 0.449, `the radius is ${value}`);
});

test('the count follows the radius', async () => {
  const from = await pack({ domain: 'square', radius: 0.1, effort: 0 });
  const count = async (radius) => (await step(from, { domain: 'square', radius })).centres.length;
  assert.equal(await count(0.1), 25);
  assert((await count(0.11)) >= 18);
  assert((await count(0.08)) >= 34);
});

test('where the earlier balls cannot be adapted, the usual solve answers', async () => {
  assert.deepEqual((await pack({ domain: 'square', radius: 0.6, from: grid, effort: 0 })).centres, []);
  await assert.rejects(pack({ domain: 'square', k: 9, gap: 1, from: grid, effort: 0 }), { code: 'no-solution' });
  await assert.rejects(pack({ domain: 'square', radius: 1e-4, from: grid, effort: 0 }), { code: 'too-large' });
});

const DOMAINS = {
  2: ['square', 'disk', 'l-shape', 'annulus(0.4 1)', 'periodic', 'polygon(0 0, 1.1 0, 0.6 0.5, 1 1, 0 0.9)'],
  3: ['cube', 'ball', 'periodic(1 1 1)', 'cylinder(0.5 1)'],
};

for (const dimension of [2, 3]) {
  test(`every step of a random path of options is feasible in ${dimension}D`, async () => {
    const hundredths = (min, max) => fc.integer({ min, max }).map((n) => n / 100);
    const setting = fc.record({
      domain: fc.constantFrom(...DOMAINS[dimension]),
      gap: hundredths(0, 3),
      margin: hundredths(0, 3),
      size: fc.oneof(
        fc.record({ k: fc.integer({ min: 1, max: 20 }), objective: fc.constantFrom('equal', 'product') }),
        fc.record({ radius: dimension === 2 ? hundredths(9, 18) : hundredths(20, 30) }),
      ),
      preview: fc.boolean(),
    });
    const first = await pack({ domain: DOMAINS[dimension][0], k: 4, effort: 0 });
    const holds = fc.asyncProperty(fc.array(setting, { minLength: 6, maxLength: 6 }), async (path) => {
      let from = first;
      for (const { size, preview, ...options } of path) {
        from = await step(from, { ...options, ...size }, { preview });
        assert(from.density > 0.05, `the density is ${from.density}`);
      }
    });
    await fc.assert(holds, { seed: dimension, numRuns: 4 });
  });
}
