import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solvePacking } from '../../../src/solver/index.ts';
import { runTask, solve } from '../../../src/solver/run/solve.ts';
import { voxelMesh } from '../domain/solid/meshes.js';
import { assertClose, pack } from './feasible.js';

const { PI, sin, sqrt } = Math;
const TWO_DISKS = 'path("M 1 0 A 1 1 0 0 0 -1 0 A 1 1 0 0 0 1 0 Z M 5 0 A 0.8 0.8 0 0 0 3.4 0 A 0.8 0.8 0 0 0 5 0 Z")';

const CLOSED_FORMS = [
  [{ domain: 'disk', k: 1 }, 1],
  [{ domain: 'ellipse(2 1)', k: 1 }, 1],
  [{ domain: 'triangle', k: 1 }, sqrt(3) / 6],
  [{ domain: 'l-shape', k: 1 }, 1 - sqrt(0.5)],
  [{ domain: 'square', k: 2 }, 1 - sqrt(0.5)],
  [{ domain: 'square', k: 5 }, (sqrt(2) - 1) / 2],
  [{ domain: 'disk', k: 5 }, 1 / (1 + 1 / sin(PI / 5))],
  [{ domain: 'triangle', k: 10 }, 1 / (6 + 2 * sqrt(3))],
  [{ domain: 'annulus(0.5 1)', k: 9 }, 0.25],
  [{ domain: 'rectangle(1000 1)', k: 3 }, 0.5],
  [{ domain: TWO_DISKS, k: 2 }, 0.8],
  [{ domain: TWO_DISKS, k: 2, objective: 'product' }, sqrt(0.8)],
  [{ domain: 'square', k: 4, gap: 0.1, margin: 0.05 }, 0.2],
  [{ domain: 'periodic(2 1)', k: 1, gap: 0.2 }, 0.4],
  [{ domain: 'periodic', k: 2 }, sqrt(2) / 4],
  [{ domain: 'periodic(1 1 1)', k: 4 }, sqrt(2) / 4],
  [{ domain: 'ball', k: 1 }, 1],
  [{ domain: 'ball', k: 4 }, sqrt(6) - 2],
  [{ domain: 'cube', k: 2 }, (3 - sqrt(3)) / 4],
  [{ domain: 'cylinder(1 5)', k: 2 }, 1],
  [{ domain: 'tetrahedron', k: 4 }, 1 / (2 + 2 * sqrt(6))],
];

for (const [options, value] of CLOSED_FORMS) {
  test(`reaches the closed form for ${JSON.stringify(options)}`, async () => {
    assertClose((await pack({ ...options, effort: 0.1 })).value, value, 1e-11);
  });
}

test('a mesh that is not convex: a ball in each cube of an L', async () => {
  const domain = voxelMesh([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ]);
  assertClose((await pack({ domain, k: 3, effort: 0.1 })).value, 0.5);
});

test("the paper's method alone finds 19 in the disk, and says so", async () => {
  const results = [];
  for (const seed of [1, 2, 3]) results.push(await pack({ domain: 'disk', k: 19, effort: 0, seed }));
  assert(results.every(({ run, fieldValue }) => run.foundBy === 'phase-field' && fieldValue > 0));
  assertClose(Math.max(...results.map(({ value }) => value)), 1 / (1 + sqrt(2) + sqrt(6)));
});

test('more effort is never worse, and the search is credited only with what it improved', async () => {
  const options = { domain: 'l-shape', k: 17 };
  const alone = await pack({ ...options, effort: 0 });
  let last = alone;
  for (const effort of [0.01, 0.15, 0.4]) {
    const result = await pack({ ...options, effort });
    assert(result.value >= last.value);
    assert.equal(result.run.foundBy, result.value > alone.value ? 'search' : 'phase-field');
    last = result;
  }
});

test('the field is credited only where its own packing is returned', async () => {
  // The start is the same packing rotated, so the two values tie up to round-off.
  const options = { domain: 'disk', k: 5, effort: 0 };
  const alone = await pack(options);
  for (const angle of [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]) {
    const [c, s] = [Math.cos(angle), sin(angle)];
    const { centres, run } = await pack({
      ...options,
      start: alone.centres.map(([x, y]) => [c * x - s * y, s * x + c * y]),
    });
    const isTheFields = centres.every(
      ([x, y], i) => Math.hypot(x - alone.centres[i][0], y - alone.centres[i][1]) < 1e-2,
    );
    assert.equal(run.foundBy, isTheFields ? 'phase-field' : 'search');
  }
});

test('other workers give the same answer', async () => {
  const options = { domain: 'l-shape', k: 17, effort: 0.2 };
  const runElsewhere = async (checked, request) =>
    structuredClone(await runTask(structuredClone(checked), structuredClone(request)));
  const executor = { execute: (checked, requests) => Promise.all(requests.map((each) => runElsewhere(checked, each))) };
  assert.deepEqual((await solve('packing', options, executor)).centres, (await solvePacking(options)).centres);
});

test('unequal balls have at least the product of equal ones', async () => {
  const options = { domain: 'square', k: 7, effort: 0.3 };
  const unequal = await pack({ ...options, objective: 'product' });
  assert(unequal.value > 1.04 * (await pack(options)).value);
});

test('hundreds of balls come near the density of the hexagonal lattice', async () => {
  const { density, run } = await pack({ domain: 'square', k: 300, effort: 0 });
  assert(density > 0.83, `the density is ${density}`);
  assert.equal(run.foundBy, 'search');
});

test('a start that overlaps, or lies outside, is made feasible', async () => {
  const start = [
    [0.5, 0.5],
    [0.5, 0.5],
    [-3, 1e300],
    [2, 2],
  ];
  assertClose((await pack({ domain: 'square', start, effort: 0 })).value, 0.25);
});

test('the search shows rising values, and ends on the result', async () => {
  const values = [];
  const onProgress = ({ stage, value }) => stage !== 'field' && values.push(value);
  const result = await pack({ domain: 'square', k: 13, effort: 0.3, onProgress });
  assert.deepEqual(
    values,
    values.toSorted((a, b) => a - b),
  );
  assert.equal(values.at(-1), result.value);
});

test('a time limit that is up at once still gives feasible balls', async () => {
  for (const k of [12, 200]) {
    const { run } = await pack({ domain: 'disk', k, gap: 0.01, effort: Infinity, timeLimitMs: 0.001 });
    assert.equal(run.stoppedBy, 'time-limit');
  }
});

test('a gap or a margin that leaves no room is refused', async () => {
  const crowded = [
    { margin: 0.5 },
    { gap: 1.1 },
    { gap: 1.1, objective: 'product' },
    { domain: 'triangle', margin: 0.3 },
    { domain: 'periodic', gap: 2 },
  ];
  for (const options of crowded) {
    await assert.rejects(solvePacking({ domain: 'square', k: 4, effort: 0.1, ...options }), {
      code: 'no-solution',
      message: /gap.*margin/,
    });
  }
});
