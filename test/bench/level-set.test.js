import assert from 'node:assert/strict';
import { it } from 'node:test';
import { measureLevelSet } from '../../bench/level-set.ts';

/** Measures the ball of this radius, in a norm, about the centre of the unit square or cube. */
function measureBall(dimension, side, radius, norm) {
  const grid = { dimension, side, size: side ** dimension };
  const offset = (i, axis) => (Math.floor(i / side ** axis) % side) / (side - 1) - 0.5;
  const valueAt = (_, i) => radius - norm(...Array.from({ length: dimension }, (_, axis) => offset(i, axis)));
  return measureLevelSet(grid, Float64Array.from({ length: grid.size }, valueAt));
}

function assertClose(measured, expected, tolerance) {
  for (const key of ['perimeter', 'measure']) {
    assert(Math.abs(measured[key] / expected[key] - 1) < tolerance, `${key}: ${measured[key]}, not ${expected[key]}`);
  }
}

const oneNorm = (...point) => point.reduce((sum, x) => sum + Math.abs(x), 0);

// The 1-norm is linear on each grid cell. At a radius of 0.25 the level set passes through grid points.
for (const r of [0.25, 0.3]) {
  it(`a square and an octahedron of radius ${r} are measured exactly`, () => {
    assertClose(measureBall(2, 9, r, oneNorm), { perimeter: 4 * Math.SQRT2 * r, measure: 2 * r ** 2 }, 1e-12);
    assertClose(
      measureBall(3, 9, r, oneNorm),
      { perimeter: 4 * Math.sqrt(3) * r ** 2, measure: (4 * r ** 3) / 3 },
      1e-12,
    );
  });
}

it('a disc and a ball are measured to the square of the grid step', () => {
  const [side, r] = [33, 0.4];
  const tolerance = (1 / (side - 1) / r) ** 2;
  assertClose(
    measureBall(2, side, r, Math.hypot),
    { perimeter: 2 * Math.PI * r, measure: Math.PI * r ** 2 },
    tolerance,
  );
  const ball = { perimeter: 4 * Math.PI * r ** 2, measure: (4 * Math.PI * r ** 3) / 3 };
  assertClose(measureBall(3, side, r, Math.hypot), ball, tolerance);
});
