import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packEnclose, packSiblings } from 'd3-hierarchy';
import fc from 'fast-check';
import { createRandom } from '../../../src/solver/numerics/random.ts';
import { solve } from '../../../src/solver/run/solve.ts';
import { countingClock } from '../../support/job.js';
import { severalPieces } from '../../support/random-domains.js';
import { assertClose, assertFeasible, pack } from './feasible.js';

const oneTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const measureOf = (radii, dimension) => radii.reduce((total, radius) => total + radius ** dimension, 0);

/** Solves, and checks that the balls are feasible and have the list's sizes, in its order. */
async function packList(options, context) {
  const result = await solve('packing', options, context);
  const { radii, value, placed, dimension, input } = result;
  await assertFeasible(result);
  const given = placed?.map((index) => input.radii[index]) ?? input.radii;
  assert.equal(radii.length, given.length);
  radii.forEach((radius, i) => assertClose(radius, (input.objective === 'scale' ? value : 1) * given[i]));
  if (input.objective === 'area') assert.equal(value, measureOf(given, dimension) / measureOf(input.radii, dimension));
  if (input.objective === 'container') assert.equal(result.containerScale, value);
  return result;
}

test('two discs lie on the diagonal of a square', async () => {
  assertClose((await packList({ domain: 'square', radii: [1, 2] })).value, Math.SQRT2 / (3 + 3 * Math.SQRT2));
});

test('the gap and the margin of a container are not scaled', async () => {
  const options = { domain: 'disk', radii: '3x1', gap: 0.5, margin: 0.25, objective: 'container' };
  const { value, density } = await packList(options);
  assertClose(value, 1.25 + 2.5 / Math.sqrt(3));
  assertClose(density, 3 / value ** 2);
});

test('radii 1 to 10 reach the best known container', async () => {
  assertClose((await packList({ domain: 'disk', radii: oneTo(10), objective: 'container' })).value, 22.000193, 1e-7);
});

test('two spheres span the diameter of their container', async () => {
  assertClose((await packList({ domain: 'ball', diameters: '2 6', objective: 'container' })).value, 4, 1e-9);
});

test('a ball that cannot fit is left over', async () => {
  const { placed } = await packList({ domain: 'rectangle(4 2)', radii: [0.25, 3, 1, 1, 0.25], objective: 'area' });
  assert.deepEqual(placed, [0, 2, 3, 4]);
  assert.equal((await packList({ domain: 'square', radii: [2], objective: 'area' })).value, 0);
});

test('the largest ball is left over where smaller ones cover more', async () => {
  const { placed } = await packList({ domain: 'rectangle(4 4)', radii: '1.8 4x1', objective: 'area' });
  assert.deepEqual(placed, [1, 2, 3, 4]);
});

test('a long list is denser than by d3-hierarchy', async () => {
  const random = createRandom(1);
  const radii = Array.from({ length: 300 }, () => 1 + 9 * random());
  const { value } = await packList({ domain: 'disk', radii, objective: 'container', effort: 0 });
  assert(value < packEnclose(packSiblings(radii.toSorted((a, b) => b - a).map((r) => ({ r })))).r);
});

test('free radii reach the largest sum', async () => {
  assertClose((await pack({ domain: 'square', k: 2, objective: 'sum' })).value, 2 - Math.SQRT2, 1e-9);
  assert((await pack({ domain: 'square', k: 26, objective: 'sum' })).value > 2.6358628);
});

test('points at a given spacing may lie on the walls', async () => {
  const result = await pack({ domain: 'rectangle(6 4)', radius: 0, gap: 2 });
  assert.equal(result.centres.length, 12);
  assert.deepEqual(JSON.parse(JSON.stringify(result.cells)), result.cells);
});

test('discs keep their gap on the ground', async () => {
  const ring = [
    [-10, 35],
    [40, 35],
    [40, 70],
    [-10, 70],
    [-10, 35],
  ];
  const domain = { type: 'Polygon', coordinates: [ring] };
  const toVector = (place) => {
    const [lon, lat] = place.map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  };
  // The sphere of the mean radius is within 0.3% of the ellipsoid here, and the map's scale is off by up to 4%.
  const distance = (a, b) => 2 * 6371e3 * Math.asin(Math.hypot(...a.map((at, axis) => at - b[axis])) / 2);
  for (const sizes of [{ k: 30 }, { radius: 3e5 }, { radii: '5x4e5 30x2e5' }, { radii: '50x3e5', objective: 'area' }]) {
    const { lonLat, radii } = await solve('packing', { domain, ...sizes, gap: 1e4, effort: 0.05 });
    const points = lonLat.map(toVector);
    const ratios = points.flatMap((point, i) =>
      points.slice(0, i).map((other, j) => distance(point, other) / (radii[i] + radii[j] + 1e4)),
    );
    assert(Math.min(...ratios) > 0.996, `${Math.min(...ratios)} for ${JSON.stringify(sizes)}`);
  }
});

const lists = fc.record({
  domain: severalPieces,
  radii: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 25 }),
  objective: fc.constantFrom('scale', 'container', 'area'),
  gap: fc.constantFrom(0, 1),
  margin: fc.constantFrom(0, 2),
  effort: fc.constantFrom(0, 0.05),
});

test('random lists never overlap or leave the domain, also when they are continued', async () => {
  const holds = fc.asyncProperty(lists, lists, async (first, second) => {
    const from = await packList(first);
    await packList({ ...second, from });
    const again = await packList({ ...first, from, effort: 0 });
    const gain = (again.value / from.value) ** (first.objective === 'container' ? -1 : 1);
    assert(!(gain < 1 - 1e-9), `${again.value} is worse than ${from.value}`);
  });
  await fc.assert(holds, { seed: 1, numRuns: 14 });
});

test('a deadline still gives a feasible list', async () => {
  const holds = fc.asyncProperty(lists, fc.integer({ min: 1, max: 300 }), async (options, timeLimitMs) => {
    await packList({ ...options, effort: Infinity, timeLimitMs }, { now: countingClock() });
  });
  await fc.assert(holds, { seed: 2, numRuns: 12 });
});

for (const [options, code, message] of [
  [{ radii: [] }, 'invalid-option', /radii/],
  [{ radii: [1, -2] }, 'invalid-option', /radii\[1\]/],
  [{ diameters: '1 two' }, 'invalid-option', /diameters.*two/],
  [{ radii: [1], k: 1 }, 'invalid-option', /k or radii/],
  [{ radii: [1], objective: 'sum' }, 'invalid-option', /"scale"/],
  [{ k: 2, objective: 'area' }, 'invalid-option', /when k is given/],
  [{ radius: 0 }, 'invalid-option', /unless there is a gap/],
  [{ radii: '1000000000x1' }, 'too-large', /5,?000/],
  [{ radii: [1, 2], margin: 0.6 }, 'no-solution', /margin/],
]) {
  test(`${JSON.stringify(options)} is refused`, () =>
    assert.rejects(solve('packing', { domain: 'square', ...options }), { code, message }));
}
