import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solvePartition } from '../../../../src/solver/index.ts';
import { holedPolygon, squareAt } from '../../../support/random-domains.js';
import { assertPartition } from './support.js';

const { PI, sqrt } = Math;
const UNIT_HEXAGON = 2 * 12 ** 0.25;

async function solveAndVerify(options) {
  const result = await solvePartition(options);
  await assertPartition(result);
  return result;
}

const CLOSED_FORMS = [
  [{ domain: [squareAt(0, 0, 3), squareAt(1, 1, 1)], k: 1 }, 16],
  [{ domain: 'square', k: 2 }, 3],
  [{ domain: 'disk', k: 3 }, 2 + (2 * PI) / 3],
  // A straight border and two arcs of radius 1, which meet at 120°.
  [{ domain: 'square', k: 3, objective: 'sum' }, 4 + 2 * (2 / 3 + PI / 6 + sqrt(3) / 4)],
  [{ domain: 'rectangle(50 1)', k: 5 }, 22],
  [{ domain: 'honeycomb(7)', k: 7 }, UNIT_HEXAGON],
  [{ domain: 'square', k: 2, discretization: 'mesh' }, 3],
  [{ domain: `periodic(4 ${2 * sqrt(3)})`, k: 16 }, UNIT_HEXAGON * sqrt(sqrt(3) / 2)],
  // Bands round the box, whose cuts are not perimeter.
  [{ domain: 'periodic', k: 2 }, 2],
  [{ domain: 'periodic(5 1)', k: 4 }, 2],
];

for (const [options, value] of CLOSED_FORMS) {
  test(`reaches the closed form for ${JSON.stringify(options)}`, async () => {
    const result = await solveAndVerify({ effort: 0.5, ...options });
    assert(Math.abs(result.value / value - 1) < 1e-6, `${result.value}, not ${value}`);
  });
}

test('each objective beats the other by its own measure', async () => {
  const [bySum, byProduct] = await Promise.all(
    ['sum', 'product'].map((objective) => solveAndVerify({ domain: 'l-shape', k: 5, objective, effort: 0.5 })),
  );
  const perimeters = ({ cells }) => cells.map((cell) => cell.perimeter);
  assert(bySum.value < perimeters(byProduct).reduce((a, b) => a + b));
  assert(byProduct.value < perimeters(bySum).reduce((a, b) => a * b) ** (1 / 5));
});

test('a cell takes parts of two pieces where their areas demand it', async () => {
  const { cells } = await solveAndVerify({ domain: [squareAt(0, 0, 1), squareAt(2, 0, 1)], k: 3, effort: 0 });
  assert.deepEqual(cells.map(({ outline }) => outline.length).sort(), [1, 1, 2]);
});

test('cells are equal and fill random domains with holes, also with no time to refine them', async () => {
  const scene = fc.record({
    domain: holedPolygon,
    k: fc.integer({ min: 2, max: 14 }),
    objective: fc.constantFrom('sum', 'product'),
    timeLimitMs: fc.constantFrom(undefined, undefined, 1),
  });
  const property = fc.asyncProperty(scene, async (options) => void (await solveAndVerify({ effort: 0, ...options })));
  await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
});

test('with no time to refine them, many cells in a periodic box are a strip partition and not bands', async () => {
  for (const [domain, k, area] of [
    ['periodic', 100, 1],
    ['periodic(3 1)', 47, 3],
    ['periodic(1 4)', 23, 4],
  ]) {
    const { value } = await solveAndVerify({ domain, k, timeLimitMs: 1e-3 });
    assert(value < 4.1 * Math.sqrt(area / k), `${domain}: ${value}`);
  }
});
