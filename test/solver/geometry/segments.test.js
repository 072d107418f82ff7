import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { segmentCrossing } from '../../../src/solver/geometry/segments.ts';

test('gives the fraction of the first segment at a crossing, and −1 without one', () => {
  assert.equal(segmentCrossing(0, 0, 4, 0, 1, -1, 1, 2), 0.25);
  assert.equal(segmentCrossing(0, 0, 4, 0, 5, -1, 5, 2), -1);
  assert.equal(segmentCrossing(0, 0, 4, 0, 1, 0, 3, 0), -1);
});

test('tells a miss from a crossing by one unit in the last place', () => {
  const ulp = 2 ** -53;
  assert(segmentCrossing(-12, -12, 24, 24, 0, 1, 0.5 + ulp, 0.5) >= 0);
  assert.equal(segmentCrossing(-12, -12, 24, 24, 0, 1, 0.5, 0.5 + ulp), -1);
});

test('two closed polygons cross an even number of times, even with common vertices and collinear edges', () => {
  const polygon = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 3, maxLength: 7 });
  const edgesOf = (points) => points.map((point, i) => [...points.at(i - 1), ...point]);
  const property = fc.property(polygon, polygon, (first, second) => {
    const crossings = edgesOf(first).flatMap((a) => edgesOf(second).filter((b) => segmentCrossing(...a, ...b) >= 0));
    assert.equal(crossings.length % 2, 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
