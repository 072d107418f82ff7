import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createRandom } from '../../../src/solver/numerics/random.ts';
import { Arena } from '../../../src/solver/packing/arena.ts';
import { SoftBalls } from '../../../src/solver/packing/soft/soft-balls.ts';
import { openJob } from '../../support/job.js';

const K = 9;
const SIZE = 0.2;
const STEP = 1e-7;

for (const domain of ['triangle', 'disk', 'l-shape', 'periodic(1 0.3)', 'tetrahedron', 'ball', 'cylinder(1 1)']) {
  test(`the enthalpy's gradient agrees with finite differences in ${domain}`, async () => {
    for (const objective of ['equal', 'product']) {
      const arena = new Arena(await openJob('packing', { domain, k: K, objective, gap: 0.01, margin: 0.02 }));
      const soft = new SoftBalls(arena, K, SIZE);
      const random = createRandom(1);
      const [x, gradient, unused] = [0, 1, 2].map(() => new Float64Array(soft.length));
      const radii = new Float64Array(K).map(() => SIZE * (1 - random() / 4));
      soft.encode({ centres: new Float64Array(K * arena.dimension).map(random), radii }, x);
      soft.pressure = 0.01;
      soft.evaluate(x, gradient);
      gradient.forEach((slope, i) => {
        const [up, down] = [STEP, -STEP].map((step) => soft.evaluate(x.with(i, x[i] + step), unused));
        assert(Math.abs((soft.pressure * K * (up - down)) / (2 * STEP) - slope) < 1e-7, `${objective}: entry ${i}`);
      });
    }
  });
}
