import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solveCheegerCluster } from '../../../src/solver/index.ts';

test('three cells in the periodic square lie in bands, also where round cells are nearly as good', async () => {
  for (const alpha of [1, 0.75]) {
    const { value } = await solveCheegerCluster({ domain: 'periodic', k: 3, alpha, effort: 0.5 });
    assert(Math.abs(value / (6 * 3 ** alpha) - 1) < 1e-5, `${value}`);
  }
});

test('five cells in the square have one in the middle, from any seed, also at α = 2', async () => {
  for (const seed of [1, 2, 3]) {
    const { centres } = await solveCheegerCluster({ domain: 'square', k: 5, alpha: 2, seed });
    assert(
      centres.some(([x, y]) => Math.hypot(x - 0.5, y - 0.5) < 0.01),
      `seed ${seed}: ${centres.join(' ')}`,
    );
  }
});
