import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as solver from '../../../src/solver/index.ts';

const { CheegerError, exactCheegerSet, solveCheegerCluster, solveCheegerSet, solvePacking, solvePartition } = solver;

const INVALID = [
  [solveCheegerSet, { alpha: 0.5 }, 'invalid-option', /alpha.*critical 1\/2.*0\.5/],
  [solveCheegerSet, { domain: 'cube', alpha: 0.6 }, 'invalid-option', /alpha.*2\/3/],
  [solveCheegerSet, { alpha: 'one' }, 'invalid-option', /alpha.*"one"/],
  [solveCheegerSet, { alpha: NaN }, 'invalid-option', /alpha.*not a number/],
  [solveCheegerSet, { domain: 'disk(1e6)', alpha: 50 }, 'invalid-option', /alpha.*Scale the domain/],
  [solveCheegerSet, { domain: 'disk(1e-6)', alpha: 50 }, 'invalid-option', /alpha.*Scale the domain/],
  [solveCheegerSet, { domain: undefined }, 'invalid-domain', /domain is missing/],
  [solveCheegerSet, { domain: 'periodic' }, 'no-solution', /periodic/],
  [solveCheegerSet, { effort: Infinity }, 'invalid-option', /effort.*timeLimitMs/],
  [solveCheegerSet, { effort: -1 }, 'invalid-option', /effort/],
  [solveCheegerSet, { timeLimitMs: 0 }, 'invalid-option', /timeLimitMs/],
  [solveCheegerSet, { seed: 1.5 }, 'invalid-option', /seed/],
  [solveCheegerSet, { backend: 'cuda' }, 'invalid-option', /backend.*"auto"/],
  [solveCheegerSet, { resolution: 3 }, 'invalid-option', /resolution/],
  [solveCheegerSet, { domain: 'cube', resolution: 1e5 }, 'too-large', /resolution/],
  [solveCheegerSet, { domain: 'cube', discretization: 'mesh' }, 'invalid-option', /discretization.*3D/],
  [solveCheegerSet, { epsilon: 0 }, 'invalid-option', /epsilon/],
  [solveCheegerSet, { signal: {} }, 'invalid-option', /signal/],
  [solveCheegerSet, { onProgress: 'log' }, 'invalid-option', /onProgress/],
  [solveCheegerCluster, {}, 'invalid-option', /k .*missing/],
  [solveCheegerCluster, { k: 1e7 }, 'too-large', /\bk\b.*512/],
  [solveCheegerCluster, { k: 2, objective: 'product' }, 'invalid-option', /objective.*"sum", "max"/],
  [solveCheegerCluster, { k: 2, p: 0 }, 'invalid-option', /^p /],
  [solvePacking, { k: 2.5 }, 'invalid-option', /k .*whole number.*2\.5/],
  [solvePacking, { k: 2, radius: 0.1 }, 'invalid-option', /not both/],
  [solvePacking, { k: 2, gap: -1 }, 'invalid-option', /gap/],
  [solvePacking, { radius: 0.1, objective: 'product' }, 'invalid-option', /objective.*radius/],
  [solvePacking, { k: 2, start: [[0, 0]] }, 'invalid-option', /start.*k = 2/],
  [
    solvePacking,
    {
      start: [
        [0, 0],
        [0, NaN],
      ],
    },
    'invalid-option',
    /start\[1\]/,
  ],
  [solvePartition, { domain: 'cube', k: 2 }, 'invalid-domain', /plane domain/],
  [exactCheegerSet, { alpha: 2 }, 'invalid-option', /alpha must be 1/],
];

for (const [solve, options, code, message] of INVALID) {
  const described = Object.entries(options).map(([name, value]) => `${name} = ${value}`);
  test(`${solve.name} rejects ${described.join(', ') || 'a missing k'}`, async () => {
    await assert.rejects(solve({ domain: 'square', ...options }), { constructor: CheegerError, code, message });
  });
}

test('options that are no object are rejected', async () => {
  for (const options of [undefined, null, 'square', []])
    await assert.rejects(solveCheegerSet(options), { code: 'invalid-option' });
});

test('a misspelt option is reported', async () => {
  const { warnings } = await solveCheegerSet({ domain: 'square', alpa: 2 });
  assert.match(warnings.join(), /"alpa" was ignored/);
});

test('the entry point exports the documented names and no others', () => {
  assert.deepEqual(Object.keys(solver).sort(), [
    'CheegerError',
    'exactCheegerSet',
    'readDomain',
    'solveCheegerCluster',
    'solveCheegerSet',
    'solvePacking',
    'solvePartition',
  ]);
});
