import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { arraySpace } from '../../../src/solver/numerics/arrays.ts';
import { Lbfgs } from '../../../src/solver/numerics/lbfgs.ts';

function minimise(objective, start, { lower, upper, ...options } = {}) {
  const bounds = [lower, upper].map((bound) => bound && Float64Array.from(bound));
  const optimiser = new Lbfgs(arraySpace(start.length, ...bounds), objective, Float64Array.from(start), options);
  let steps = 0;
  while (steps < 5000 && optimiser.step()) steps++;
  return { x: optimiser.x, value: optimiser.value, steps };
}

function assertNear(found, wanted, tolerance) {
  wanted.forEach((value, i) => assert(Math.abs(found[i] - value) < tolerance, `x[${i}] is ${found[i]}, not ${value}`));
}

function rosenbrock(x, gradient) {
  let value = 0;
  gradient.fill(0);
  for (let i = 0; i + 1 < x.length; i++) {
    const valley = x[i + 1] - x[i] ** 2;
    value += 100 * valley ** 2 + (1 - x[i]) ** 2;
    gradient[i] += -400 * x[i] * valley - 2 * (1 - x[i]);
    gradient[i + 1] += 200 * valley;
  }
  return value;
}

/** The energy of −u″ = 1 on n points, with u = 0 at both ends. */
const poissonEnergy = (n) => (x, gradient) => {
  let value = 0;
  for (let i = 0; i < n; i++) {
    const secondDifference = 2 * x[i] - (x[i - 1] ?? 0) - (x[i + 1] ?? 0);
    gradient[i] = secondDifference - 1 / (n + 1) ** 2;
    value += x[i] * (secondDifference / 2 - 1 / (n + 1) ** 2);
  }
  return value;
};

test('minimises the Rosenbrock function in 2 and in 50 dimensions', () => {
  for (const n of [2, 50])
    assertNear(
      minimise(
        rosenbrock,
        Array(n)
          .fill(-1.2)
          .fill(1, n - 1),
      ).x,
      Array(n).fill(1),
      1e-6,
    );
});

test('finds the Rosenbrock minimum on an active bound', () => {
  assertNear(minimise(rosenbrock, [-1.2, 1], { upper: [0.5, 2] }).x, [0.5, 0.25], 1e-7);
});

// Hock and Schittkowski, Test Examples for Nonlinear Programming Codes.
test('solves problem 4, whose minimum is a corner', () => {
  const objective = (x, gradient) => {
    gradient.set([(x[0] + 1) ** 2, 1]);
    return (x[0] + 1) ** 3 / 3 + x[1];
  };
  assert.deepEqual([...minimise(objective, [1.125, 0.125], { lower: [1, 0] }).x], [1, 0]);
});

test('solves problem 45, which is not convex', () => {
  const objective = (x, gradient) => {
    const product = x.reduce((a, b) => a * b);
    x.forEach((value, i) => (gradient[i] = -product / value / 120));
    return 2 - product / 120;
  };
  assert.equal(minimise(objective, [1, 1, 1, 1, 1], { lower: [0, 0, 0, 0, 0], upper: [1, 2, 3, 4, 5] }).value, 1);
});

test('solves an obstacle problem', () => {
  // Under an obstacle at 1/32 the solution is a parabola up to t = 1/4, and lies flat from there to 3/4.
  const n = 99;
  const { x } = minimise(poissonEnergy(n), Array(n).fill(0), { upper: Array(n).fill(1 / 32) });
  const exact = Array.from(
    { length: n },
    (_, i) => 1 / 32 - Math.max(0, Math.abs((i + 1) / 100 - 0.5) - 0.25) ** 2 / 2,
  );
  assertNear(x, exact, 1e-6);
});

test('an exact preconditioner takes one step', () => {
  const n = 50;
  const green = (i, j) => ((Math.min(i, j) + 1) * (n - Math.max(i, j))) / (n + 1);
  const precondition = (target, vector) =>
    target.forEach((_, i) => (target[i] = vector.reduce((sum, v, j) => sum + v * green(i, j), 0)));
  const optimiser = new Lbfgs(arraySpace(n), poissonEnergy(n), new Float64Array(n), { precondition });
  optimiser.step();
  assert(Math.max(...optimiser.gradient.map(Math.abs)) < 1e-14);
});

test('the line search rejects points where the objective is not finite', () => {
  const barrier = ([x], gradient) => {
    gradient[0] = 100 - 1 / x;
    return 100 * x - Math.log(x);
  };
  assertNear(minimise(barrier, [0.5]).x, [0.01], 1e-8);
});

test('ends at the nearest point of a box, for any separable quadratic', () => {
  const term = fc.record({
    weight: fc.integer({ min: 1, max: 100 }),
    centre: fc.double({ min: -3, max: 3, noNaN: true }),
  });
  const property = fc.property(fc.array(term, { minLength: 1, maxLength: 20 }), (terms) => {
    const objective = (x, gradient) =>
      terms.reduce(
        (sum, { weight, centre }, i) => sum + ((gradient[i] = weight * (x[i] - centre)) * (x[i] - centre)) / 2,
        0,
      );
    const constant = (value) => terms.map(() => value);
    const { x } = minimise(objective, constant(0), { lower: constant(-1), upper: constant(1) });
    assertNear(
      x,
      terms.map(({ centre }) => Math.max(-1, Math.min(1, centre))),
      1e-5,
    );
  });
  fc.assert(property, { seed: 1 });
});
