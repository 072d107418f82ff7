import assert from 'node:assert/strict';
import { test } from 'node:test';
import { distance } from '../../../src/solver/geometry/periodic.ts';
import { createRandom } from '../../../src/solver/numerics/random.ts';
import { largestInscribedBalls } from '../../../src/solver/search/inscribed-balls.ts';
import { latticeCentres } from '../../../src/solver/search/lattice-starts.ts';
import { openJob } from '../../support/job.js';

test('a lattice start has k distinct centres in the domain', async () => {
  for (const domain of ['l-shape', 'annulus(0.5 1)', 'periodic(2 1)', 'ball', 'periodic(1 1 1)']) {
    const { region } = await openJob('cheeger-cluster', { domain, k: 2 });
    const { dimension } = region;
    for (let k = 2; k < 14; k++) {
      const coordinates = latticeCentres(region, k, createRandom(k), k % 3);
      assert.equal(coordinates.length, k * dimension);
      const centres = Array.from({ length: k }, (_, i) => coordinates.subarray(i * dimension, (i + 1) * dimension));
      centres.forEach((centre, i) => {
        assert(region.signedDistance(centre[0], centre[1], centre[2] ?? 0) > 0, `${domain}, k = ${k}`);
        assert(
          centres.slice(0, i).every((other) => distance(centre, other) > 0.05),
          `${domain}, k = ${k}`,
        );
      });
    }
  }
});

test('the largest inscribed balls lie in the pieces of a domain, in order of size', async () => {
  const domain = 'MULTIPOLYGON (((0 0, 3 0, 3 3, 0 3, 0 0)), ((6 0, 10 0, 10 4, 6 4, 6 0)))';
  const [first, second] = await largestInscribedBalls(await openJob('cheeger-set', { domain }), 2);
  assert(distance(first.centre, [0.8, 0.2, 0]) < 0.04 && distance(second.centre, [0.15, 0.15, 0]) < 0.04);
});
