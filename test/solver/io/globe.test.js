import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { lonLatFrom, metresFrom } from '../../../src/solver/io/globe.ts';

test('the projection undoes its inverse, also at a pole', () => {
  const angle = (most) => fc.integer({ min: -1000 * most, max: 1000 * most }).map((value) => value / 1000);
  const holds = (lon, lat, east, north) => {
    const point = [east * 1e5, north * 1e5];
    const back = metresFrom([lon, lat])(lonLatFrom([lon, lat])(point));
    assert(Math.hypot(back[0] - point[0], back[1] - point[1]) < 1e-6, `${back} is not ${point}`);
  };
  fc.assert(fc.property(angle(180), angle(90), angle(20), angle(20), holds), { seed: 2, numRuns: 500 });
});
