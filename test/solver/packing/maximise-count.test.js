import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { solvePacking } from '../../../src/solver/index.ts';
import { pack } from './feasible.js';

const { floor, max, sqrt } = Math;

const EXACT_FITS = [
  [{ domain: 'square', radius: 0.1 }, 25],
  [{ domain: 'disk', radius: 1 }, 1],
  [{ domain: 'disk', radius: 1 / 3 }, 7],
  [{ domain: 'triangle', radius: 1 / (38 + 2 * sqrt(3)) }, 210],
  [{ domain: 'rectangle(810 810)', radius: 195, gap: 10, margin: 10 }, 4],
  [{ domain: 'rectangle(101 1.6)', radius: 0.5 }, 126],
  [{ domain: 'polygon(0 0, 4 3, 1 7, -3 4)', radius: 0.5 }, 25],
  [{ domain: 'polygon(500000 6000000, 500030 6000000, 500030 6000020, 500000 6000020)', radius: 5 }, 6],
  [{ domain: `periodic(10 ${5 * sqrt(3)})`, radius: 0.5 }, 100],
  [{ domain: 'cube', radius: 1 / (2 + 5 * sqrt(2)) }, 108],
];

for (const [options, count] of EXACT_FITS) {
  test(`an exact fit counts: ${JSON.stringify(options)}`, async () => {
    assert.equal((await pack({ ...options, effort: 0 })).centres.length, count);
  });
}

/** The most balls of diameter 1 in staggered rows along the width, plain or stretched, or in a square grid. */
function bestLattice(width, height) {
  let best = floor(width) * floor(height);
  for (let steps = 1; steps <= 2 * (width - 1); steps++) {
    const rows = 1 + floor((height - 1) / sqrt(max(1 - ((width - 1) / steps) ** 2, 1 / 4)));
    best = max(best, Math.ceil(((steps + 1) * rows) / 2));
  }
  return best;
}

test('a sheet holds at least its best lattice', async () => {
  const side = fc.integer({ min: 900, max: 2500 }).map((n) => n / 100);
  const holds = fc.asyncProperty(side, side, async (width, height) => {
    const { centres } = await pack({ domain: `rectangle(${width} ${height})`, radius: 0.5, effort: 0 });
    assert(centres.length >= max(bestLattice(width, height), bestLattice(height, width)));
  });
  await fc.assert(holds, { seed: 1, numRuns: 4 });
});

test('a hexagon holds at least a lattice that is rotated and shifted', async () => {
  // The best of 20 rotations and 49 shifts of the hexagonal lattice; the lattices along the walls hold 78.
  assert((await pack({ domain: 'hexagon', radius: 0.09, effort: 0 })).centres.length >= 79);
});

test('the search fits more than any lattice: a ring of five in the disk', async () => {
  const { centres, run } = await pack({ domain: 'disk', radius: 0.37, effort: 0.1 });
  assert.equal(centres.length, 5);
  assert.equal(run.foundBy, 'search');
});

test('every piece of a domain is filled', async () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const domain = Array.from({ length: 25 }, (_, i) =>
    corners.map(([x, y]) => [x + 1.37 * (i % 5), y + 1.21 * floor(i / 5)]),
  );
  assert.equal((await pack({ domain, radius: 0.5, effort: 0.5 })).centres.length, 25);
});

test('a start that fits is kept', async () => {
  const start = [0, 1, 2, 3, 4].map((i) => [Math.cos, Math.sin].map((wave) => 0.63 * wave(0.4 * Math.PI * i)));
  assert.equal((await pack({ domain: 'disk', radius: 0.37, start, effort: 0 })).centres.length, 5);
});

test('where none fits there are no centres', async () => {
  for (const options of [
    { domain: 'square', radius: 0.51 },
    { domain: 'triangle', radius: 0.29 },
  ]) {
    const { centres, value, density } = await pack(options);
    assert.deepEqual({ centres, value, density }, { centres: [], value: options.radius, density: 0 });
  }
});

test('a radius at which too many fit is refused', async () => {
  for (const domain of ['square', 'ball']) {
    await assert.rejects(solvePacking({ domain, radius: 1e-4 }), { code: 'too-large', message: /radius/ });
  }
});

test('each of several sheets holds at least its own best lattice', async () => {
  const sheet = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;
  const domain = `path("${sheet(0, 0, 15, 10)}${sheet(15.8, 0.4, 7.3, 6)}${sheet(2.5, 10.9, 10, 15)}")`;
  const { centres } = await pack({ domain, radius: 0.5, effort: 0 });
  assert(centres.length >= 2 * bestLattice(15, 10) + bestLattice(7.3, 6), `${centres.length}`);
});
