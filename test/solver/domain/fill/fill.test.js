import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import svgpath from 'svgpath';
import { resolveDomain } from '../../../../src/solver/io/resolve.ts';
import { createRandom } from '../../../../src/solver/numerics/random.ts';
import { geometryOf } from '../../../../src/solver/run/domain-geometry.ts';
import {
  assertClose,
  curvedPath,
  distanceTo,
  holds,
  polygonsOf,
  samplePoints,
  refuses,
  straightPath,
  measureDomain,
  windingAt,
} from '../helpers.js';

const { PI } = Math;
const circle = (x, y, r) => `M${x + r} ${y}A${r} ${r} 0 0 1 ${x - r} ${y}A${r} ${r} 0 0 1 ${x + r} ${y}Z`;

function transformed(path, shift, degrees, scale) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => scale * of((degrees * PI) / 180));
  const move = ([x, y, ...rest]) =>
    x === undefined ? [] : [cos * x - sin * y + scale * shift, sin * x + cos * y, ...move(rest)];
  const arc = ([a, b, tilt, large, sweepFlag, ...end]) => [
    scale * a,
    scale * b,
    tilt + degrees,
    large,
    sweepFlag,
    ...move(end),
  ];
  return svgpath(path)
    .segments.map(([command, ...numbers]) => command + (command === 'A' ? arc : move)(numbers).join(' '))
    .join('');
}

async function measureUnlessEmpty(path) {
  return measureDomain({ path }).catch((error) => assert.match(error.message, /no area/));
}

async function assertFilledEvenOdd(path) {
  const [found, polygons] = [await measureUnlessEmpty(path), polygonsOf(path)];
  for (const [x, y] of samplePoints(30, 4).filter((point) => distanceTo(polygons, ...point) > 0.01))
    assert.equal(found?.signedDistance(x, y) > 0, windingAt(polygons, x, y) % 2 !== 0, `at ${x} ${y}`);
  return found;
}

/** The path with noise on its coordinates, as rounding in a file leaves it. */
function perturbed(path, noise, random) {
  const perturb = (command) => (value, i) => (command === 'A' && i < 5 ? value : value + noise * (2 * random() - 1));
  return svgpath(path)
    .segments.map(([command, ...numbers]) => command + numbers.map(perturb(command)).join(' '))
    .join('');
}

for (const [name, paths, runs] of [
  ['polygons', straightPath, 60],
  ['curves', curvedPath, 24],
]) {
  test(`self-intersecting ${name} are filled even-odd, and their outline reads back as itself`, () =>
    holds(runs, paths, async (path) => {
      const found = await assertFilledEvenOdd(path);
      if (!found) return;
      const again = await measureDomain({ path: (await geometryOf(await resolveDomain({ path }))).path });
      assertClose(again.area, found.area, 1e-8);
    }));

  test(`self-intersecting ${name} are filled correctly beside a perturbed copy of a subpath`, () =>
    holds(runs / 2, paths, fc.noBias(fc.integer({ min: -12, max: -3 })), async (path, power) => {
      const [first] = path.split(/(?=M)/);
      // An arc between two points that nearly coincide can lie anywhere.
      fc.pre(!/(\d \d)A(\S+ ){5}\1/.test(path));
      await assertFilledEvenOdd(perturbed(path + first + first, 10 ** power, createRandom(power)));
    }));

  test(`self-intersecting ${name} keep their area when rotated, scaled and translated`, () =>
    holds(
      runs,
      paths,
      fc.nat(359),
      fc.integer({ min: -6, max: 6 }),
      fc.nat(1000),
      async (path, angle, power, shift) => {
        const moved = transformed(path, shift, angle, 10 ** power);
        const [before, after] = [await measureUnlessEmpty(path), await measureUnlessEmpty(moved)];
        assert(Math.abs((after?.area ?? 0) / 100 ** power - (before?.area ?? 0)) < 1e-4);
      },
    ));
}

test('arcs of one circle or ellipse become one wall', async () => {
  const disk = await measureDomain(`path("${circle(3, 4, 2)}")`);
  assert.deepEqual(disk.kinds, ['arc']);
  assertClose(disk.area, 4 * PI);
  const ellipse = await measureDomain('path("M0 0a3 1 90 0 0 0 6a3 1 90 0 0 0-6")');
  assert.deepEqual(ellipse.kinds, ['ellipse']);
  assertClose(ellipse.area, 3 * PI);
});

test('cubics and quadratics have their exact areas and lengths, and are cut at inflections', async () => {
  const parabola = await measureDomain('path("M-1 0Q0 2 1 0Z")');
  assertClose(parabola.area, 4 / 3);
  assertClose(parabola.perimeter, 2 + Math.sqrt(5) + Math.asinh(2) / 2);
  const wave = await measureDomain('path("M0 0C1 1 2 -1 3 0V-2H0Z")');
  assertClose(wave.area, 6);
  assert.equal(wave.kinds.filter((kind) => kind === 'bezier').length, 2);
  assert.deepEqual((await measureDomain('path("M0 0C0 0 1 0 3 0L0 1Z")')).kinds, ['line', 'line', 'line']);
});

test('a cubic that ends in a tiny turn has the right inside', () =>
  assertFilledEvenOdd(
    'M-1.5e-10 2.00000000014C2.6e-10 0.99999999983 1.0000000003 1.99999999983 0.99999999978 2.00000000019L3.5e-10 1.00000000035Z',
  ));

test('circles that cross leave two exact crescents', async () => {
  const { area, perimeter, region } = await measureDomain({ path: circle(0, 0, 1) + circle(1, 0, 1) });
  assertClose(area, 2 * PI - 2 * ((2 * PI) / 3 - Math.sqrt(3) / 2));
  assertClose(perimeter, 4 * PI);
  assert.deepEqual(
    region.rings.map((ring) => ring.piece),
    [0, 1],
  );
});

test('a circle that touches all sides of a rotated square leaves four corners', async () => {
  const { area, region } = await measureDomain({
    path: svgpath(`M-1 -1H1V1H-1Z${circle(0, 0, 1)}`)
      .rotate(17)
      .toString(),
  });
  assertClose(area, 4 - PI, 1e-9);
  assert.equal(region.rings.length, 4);
});

test('points beside the place where two disks touch are inside', async () => {
  const { signedDistance } = await measureDomain({ path: circle(0, 0, 1) + circle(3, 0, 2) });
  for (const x of [0.5, 0.9, 1.1, 2]) assertClose(signedDistance(x, 0), Math.abs(x - 1));
});

test('holes belong to the piece around them', async () => {
  const path = [circle(0, 0, 4), circle(0, 0, 3), circle(0, 0, 2), circle(0, 0, 1), circle(9, 0, 2), circle(9, 0, 1)];
  const { rings } = (await measureDomain({ path: path.join('') })).region;
  assert.deepEqual(
    rings.map(({ piece, hole }) => (hole ? `hole ${piece}` : piece)),
    [0, 'hole 0', 1, 'hole 1', 2, 'hole 2'],
  );
});

test('a path that crosses itself very many times is too large', () => {
  const star = Array.from(
    { length: 5001 },
    (_, i) => `${Math.cos((i * 5000 * PI) / 5001)} ${Math.sin((i * 5000 * PI) / 5001)}`,
  );
  return refuses({ path: `M${star.join(' ')}Z` }, /crosses itself more than/, 'too-large');
});
