import assert from 'node:assert/strict';
import { test } from 'node:test';
import { separatedBalls } from '../../../src/solver/geometry/empty-balls.ts';

const BALLS = [
  { centre: [0.5, 0, 0], radius: 1 },
  { centre: [0.05, 0, 0], radius: 4 },
  { centre: [0.95, 0, 0], radius: 2 },
  { centre: [0.1, 0, 0], radius: 3 },
];

const keptRadii = (count, period) => separatedBalls(BALLS, count, () => 0.2, period).map(({ radius }) => radius);

test('a ball near a larger one is suppressed', () => {
  assert.deepEqual(keptRadii(9), [4, 2, 1]);
  assert.deepEqual(keptRadii(2), [4, 2]);
});

test('in a periodic box, so is a ball near the image of a larger one', () => {
  assert.deepEqual(keptRadii(9, [1, 1, 0]), [4, 1]);
});
