import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveCheegerCluster, solveCheegerSet, solvePacking, solvePartition } from '../../../src/solver/index.ts';

const discs = await solvePacking({ domain: 'disk', k: 3, effort: 0 });

test('a `from` that does not fit is refused, with its fault', async () => {
  for (const [solve, options, message] of [
    [solveCheegerSet, { domain: 'disk', from: discs }, /from.*its problem is not "cheeger-set"/],
    [solvePacking, { domain: 'ball', k: 3, from: discs }, /from is a 2D result, but the domain is 3D/],
    [solvePacking, { domain: 'disk', k: 3, from: 7 }, /from/],
    [
      solvePacking,
      {
        domain: 'disk',
        k: 3,
        from: {
          ...discs,
          centres: [
            [0, NaN],
            [0, 0],
            [1, 1],
          ],
        },
      },
      /from.*centres/,
    ],
    [solvePacking, { domain: 'disk', k: 3, from: { ...discs, radii: [1] } }, /from.*radii/],
    [
      solvePacking,
      { domain: 'disk', k: 3, from: { ...discs, input: { domain: 'blob' } } },
      /from has an invalid domain/,
    ],
    [solvePacking, { domain: 'disk', k: 3, stopSignal: true }, /stopSignal/],
  ])
    await assert.rejects(solve(options), { code: 'invalid-option', message });
});

test('`from` is neither recorded nor changed', async () => {
  const from = structuredClone(discs);
  const { input, run } = await solvePacking({ domain: 'disk', k: 4, effort: 0, from });
  assert.deepEqual([from, 'from' in input, run.foundBy], [discs, false, 'continuation']);
});

for (const [solve, k] of [[solveCheegerSet], [solveCheegerCluster, 3], [solvePacking, 23], [solvePartition, 5]]) {
  for (const moment of ['before the run', 'at the first frame']) {
    test(`${solve.name} gives an answer when it is stopped ${moment}`, async () => {
      const stop = new AbortController();
      if (moment === 'before the run') stop.abort();
      const options = { domain: 'l-shape', k, effort: 1e6, stopSignal: stop.signal, onProgress: () => stop.abort() };
      const { centres, value, density, run } = await solve(options);
      assert.deepEqual([centres.length, run.stoppedBy], [k ?? 1, 'stop']);
      assert(value > 0 && density > 0 && density < 1 + 1e-9);
    });
  }
}

test('`signal` rejects, even beside `stopSignal`', async () => {
  const signals = { signal: AbortSignal.abort(), stopSignal: AbortSignal.abort() };
  await assert.rejects(solvePacking({ domain: 'disk', k: 3, ...signals }), { name: 'AbortError' });
});
