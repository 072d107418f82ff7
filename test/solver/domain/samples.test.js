import assert from 'node:assert/strict';
import { test } from 'node:test';
import { interiorSamples, interiorSamplesInSlices } from '../../../src/solver/domain/samples.ts';
import { openJob } from '../../support/job.js';

for (const domain of ['l-shape', 'annulus(0.999 1)', 'tetrahedron']) {
  test(`samples lie in ${domain}, and are the same however they are drawn`, async () => {
    const [first, second] = [await openJob('packing', { domain, k: 1 }), await openJob('packing', { domain, k: 1 })];
    const samples = interiorSamples(first.region, 200);
    for (const { centre, radius } of samples) assert(radius > 0 && radius === first.region.signedDistance(...centre));
    interiorSamples(second.region, 7);
    assert.deepEqual(await interiorSamplesInSlices(second, second.region, 200), samples);
  });
}
