import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runSynchronously } from '../../../src/solver/core/scheduler.ts';
import { solveQuadraticProgram } from '../../../src/solver/numerics/interior-point.ts';

/** The projection of `point` onto the non-decreasing sequences: isotonic regression. */
function isotonicProgram(point) {
  return {
    linear: Float64Array.from(point),
    quadratic: new Float64Array(point.length).fill(1),
    constraints: {
      rowStarts: Int32Array.from(point, (_, i) => 2 * i),
      columns: Int32Array.from(point.slice(1).flatMap((_, i) => [i, i + 1])),
      coefficients: Float64Array.from(point.slice(1).flatMap(() => [-1, 1])),
      constants: new Float64Array(point.length - 1),
    },
  };
}

test('isotonic regression replaces each decreasing run by its mean', () => {
  const z = runSynchronously(solveQuadraticProgram(isotonicProgram([-3, 2, -2, 6, 5, 1]), 1));
  [-3, 0, 0, 4, 4, 4].forEach((expected, i) => assert(Math.abs(z[i] - expected) < 0.02, `${z}`));
});

test('a program whose factorisation costs too much is refused', () => {
  assert.equal(runSynchronously(solveQuadraticProgram(isotonicProgram([3, 2, 1]), 1, 0.5)), undefined);
});
