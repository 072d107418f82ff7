import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveCheegerCluster, solveCheegerSet, solvePacking } from '../../../../src/solver/index.ts';
import { assertAdmissible } from '../../../support/admissible.js';
import { assertJustAbove, disc, everywhere, forRandom, nowhere, rectangleConstant, refine, star } from './fixtures.js';

const { PI, sqrt } = Math;
const spread = (values) => Math.max(...values) / Math.min(...values) - 1;
const WEDGE = 'polygon(0 0, 4 0, 0 3)';
const TWO = [disc(0.8, 1, 0.6), disc(2.4, 0.5, 0.4)];
const FIVE = [
  disc(0.2, 0.2, 0.18),
  disc(0.8, 0.2, 0.14),
  disc(0.2, 0.8, 0.16),
  disc(0.8, 0.8, 0.18),
  disc(0.5, 0.52, 0.15),
];

test('on random non-convex polygons with holes the cells are admissible', () =>
  forRandom(10, async (random) => {
    const pick = (choices) => choices[Math.floor(choices.length * random())];
    const holes = [-0.17, 0.17].map((x) => star(random, 6, 0.7, [x, 0], pick([0.005, 0.05, 0.15])));
    const domain = [star(random, 12 + Math.floor(20 * random()), 0.55), ...holes];
    const options = { domain, alpha: pick([0.51, 0.75, 1, 2]), effort: 0 };
    const k = pick([1, 2, 3, 4]);
    const objective = pick(['sum', 'max']);
    await assertAdmissible(
      await (k > 1 ? solveCheegerCluster({ ...options, k, objective }) : solveCheegerSet(options)),
    );
  }));

test('two cells halve the square', async () => {
  const { value } = await refine({ domain: 'square' }, [disc(0.2, 0.4, 0.18), disc(0.7, 0.5, 0.25)]);
  assertJustAbove(value, 2 * rectangleConstant(0.5, 1), 3e-5);
});

test('the largest ratios end equal, and lower than under the sum', async () => {
  const [max, sum] = await Promise.all(
    ['max', 'sum'].map((objective) => refine({ domain: 'square', objective }, FIVE, 32)),
  );
  assert(spread(max.cells.map(({ ratio }) => ratio)) < 1e-5);
  assert(max.value < 0.999 * Math.max(...sum.cells.map(({ ratio }) => ratio)));
});

test('a cell that does not set the maximum still takes its best shape', async () => {
  const domain = 'path("M0 0H1V1H0Z M2 0H4V2H2Z")';
  const { value, cells } = await refine({ domain, objective: 'max' }, [disc(0.5, 0.5, 0.3), disc(3, 1, 0.6)], 60);
  assertJustAbove(value, 2 + sqrt(PI), 3e-5);
  assertJustAbove(cells[1].ratio, (2 + sqrt(PI)) / 2, 1e-3);
});

test('near the critical α the largest ratio gives the equal packing', async () => {
  const { radii } = await refine({ domain: 'square', alpha: 0.501, objective: 'max' }, FIVE, 32);
  for (const radius of radii) assert(Math.abs(radius / ((sqrt(2) - 1) / 2) - 1) < 2e-3);
});

test('near the critical α the sum gives the largest product of radii', async () => {
  const { radii, centres } = await refine({ domain: WEDGE, alpha: 0.501 }, TWO, 48);
  const packing = await solvePacking({ domain: WEDGE, k: 2, objective: 'product', start: centres, effort: 0 });
  assert(spread(radii) > 0.3);
  radii.forEach((radius, i) => assert(Math.abs(radius / packing.radii[i] - 1) < 1e-2, `${radii}; ${packing.radii}`));
});

test('at a large α the areas approach equality', async () => {
  const spreads = [];
  for (const alpha of [1, 5, 50])
    spreads.push(spread((await refine({ domain: WEDGE, alpha }, TWO, 48)).cells.map(({ measure }) => measure)));
  assert(spreads[0] > 0.1 && spreads[1] < spreads[0] / 5 && spreads[2] < spreads[1] / 5, `${spreads}`);
});

test('cells that wrap round a periodic box do not count their cuts', async () => {
  const { value } = await refine({ domain: 'periodic(3 1)' }, [disc(0.2, 0.5, 0.4), (x) => x > 1.5 && x < 2.5]);
  assertJustAbove(value, 8 / 3, 1e-5);
});

test('a cell can wrap both ways, round a disc that lies across the seams and may shrink almost to a point', async () => {
  const corners = (x, y) => Math.hypot(x - Math.round(x), y - Math.round(y)) < 0.2;
  const radii = Array.from({ length: 10_000 }, (_, i) => 0.3 * 0.999 ** i);
  for (const alpha of [0.6, 0.5001]) {
    const { value } = await refine({ domain: 'periodic', alpha }, [corners, (x, y) => !corners(x, y)]);
    const best = Math.min(...radii.map((r) => 2 * PI * r * ((PI * r * r) ** -alpha + (1 - PI * r * r) ** -alpha)));
    assertJustAbove(value, best, 1e-4);
  }
});

test('cells with no contour are seeded, and grow', async () => {
  for (const covers of [
    [nowhere, nowhere],
    [everywhere, nowhere],
  ]) {
    const { value } = await refine({ domain: 'rectangle(2 1)' }, covers);
    assertJustAbove(value, 2 * (2 + sqrt(PI)), 3e-5);
  }
});

test('with no time at all the shapes are still admissible', async () => {
  const { cells } = await refine({ domain: 'annulus(0.2 1)', timeLimitMs: 1e-6 }, [
    disc(0.5, 0, 0.6),
    disc(-0.2, 0, 0.6),
    nowhere,
  ]);
  assert.equal(cells.length, 3);
});

test('cells move round a thin ring, and divide it evenly', async () => {
  const inner = 0.9;
  const covers = [disc(1, 0, 0.3), disc(0.54, 0.84, 0.2)];
  const { value } = await refine({ domain: `annulus(${inner} 1)` }, covers, 200);
  // Half the ring, with corners of radius r that take up the angles u and v of its two walls.
  const ratioAt = (r) => {
    const [u, v] = [Math.asin(r / (1 - r)), Math.asin(r / (inner + r))];
    const [end, turn] = [sqrt(1 - 2 * r) - sqrt(inner ** 2 + 2 * inner * r), PI + u - v];
    const area = (PI - 2 * u - inner ** 2 * (PI - 2 * v)) / 2 + r * end + r * r * turn;
    return (PI - 2 * u + inner * (PI - 2 * v) + 2 * end + 2 * r * turn) / area;
  };
  let ratio = 2 / (1 - inner);
  for (let step = 0; step < 10; step++) ratio = ratioAt(1 / ratio);
  assertJustAbove(value, 2 * ratio, 3e-5);
});

test('cells take the largest pieces of the domain', async () => {
  const sides = [1, 0.62, 0.9, 0.7, 0.95, 0.66, 0.8, 0.75, 0.85, 0.6, 0.98, 0.72];
  const squares = sides.map((side, i) => `M${1.2 * (i % 4)} ${1.2 * Math.floor(i / 4)}h${side}v${side}h${-side}Z`);
  const { value } = await solveCheegerCluster({ domain: `path("${squares.join('')}")`, k: 3 });
  assertJustAbove(value, (2 + sqrt(PI)) * (1 + 1 / 0.98 + 1 / 0.95), 3e-5);
});

test('for α > 1 cells divide the pieces of the domain evenly', async () => {
  const domain = 'path("M0 0h1v1h-1Z M2 0h1v1h-1Z M4 0h1v1h-1Z M6 0h1v1h-1Z")';
  const { cells } = await refine({ domain, alpha: 2 }, [(x) => x < 1.5, (x) => x > 1.5], 70);
  assert.deepEqual(
    cells.map(({ outline }) => outline.length),
    [2, 2],
  );
});
