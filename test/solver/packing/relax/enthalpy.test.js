import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createRandom } from '../../../../src/solver/numerics/random.ts';
import { PackingProblem } from '../../../../src/solver/packing/problem.ts';
import { SoftBallEnthalpy } from '../../../../src/solver/packing/relax/enthalpy.ts';
import { openJob } from '../../../support/job.js';

const K = 9;
const LENGTH_SCALE = 0.2;
const STEP = 1e-7;

for (const domain of ['triangle', 'disk', 'l-shape', 'periodic(1 0.3)', 'tetrahedron', 'ball', 'cylinder(1 1)']) {
  test(`the enthalpy's gradient agrees with finite differences in ${domain}`, async () => {
    for (const objective of ['equal', 'product']) {
      const problem = new PackingProblem(
        await openJob('packing', { domain, k: K, objective, gap: 0.01, margin: 0.02 }),
      );
      const enthalpy = new SoftBallEnthalpy(problem, K, LENGTH_SCALE);
      const random = createRandom(1);
      const [x, gradient, unused] = [0, 1, 2].map(() => new Float64Array(enthalpy.length));
      const radii = new Float64Array(K).map(() => LENGTH_SCALE * (1 - random() / 4));
      enthalpy.encode({ centres: new Float64Array(K * problem.dimension).map(random), radii }, x);
      enthalpy.pressure = 0.01;
      enthalpy.evaluate(x, gradient);
      gradient.forEach((slope, i) => {
        const [up, down] = [STEP, -STEP].map((step) => enthalpy.evaluate(x.with(i, x[i] + step), unused));
        assert(Math.abs((enthalpy.pressure * K * (up - down)) / (2 * STEP) - slope) < 1e-7, `${objective}: entry ${i}`);
      });
    }
  });
}
