// The yardstick: the paper's Algorithm 1 in the unit square or cube, at α = 1, with every cell on the whole grid in
// float64. It has only the corrections without which it does not work (docs/method.md).
import { arraySpace } from '../src/solver/numerics/arrays.ts';
import { Lbfgs } from '../src/solver/numerics/lbfgs.ts';
import { createRandom } from '../src/solver/numerics/random.ts';

const GRIDS = { 2: [20, 40, 80, 160, 320], 3: [13, 26, 52, 104] };
const EPSILON_STEPS = 2.5;
const MIN_GAIN = 1e-8;
const MAX_STEPS = 400;

/** The field's sum of ratios on the last grid. */
export function solveDense(dimension, k) {
  const random = createRandom(1);
  let valueAt = () => random();
  let energy;
  for (const side of GRIDS[dimension]) {
    const grid = { dimension, side, size: side ** dimension };
    const upper = tabulate(grid, k, (_, point) => Number(point.every((t) => t > 0 && t < 1)));
    const start = tabulate(grid, k, valueAt).map((value, i) => value * upper[i]);
    energy = denseEnergy(grid, k, upper);
    const optimiser = new Lbfgs(
      arraySpace(start.length, new Float64Array(start.length), upper),
      energy.evaluate,
      start,
    );
    for (let step = 0, before = Infinity; step < MAX_STEPS && before - optimiser.value > MIN_GAIN; step++) {
      before = optimiser.value;
      optimiser.step();
    }
    valueAt = interpolator(grid, optimiser.x);
  }
  return energy.total;
}

function denseEnergy({ dimension, side, size }, k, free) {
  const step = 1 / (side - 1);
  const [volume, epsilon] = [step ** dimension, EPSILON_STEPS * step];
  const [stiffness, well] = [(epsilon * volume) / step ** 2, (9 * volume) / epsilon];
  const overlapWeight = (20 * volume) / (epsilon * 2 * dimension * k ** (1 / dimension));
  const [layer, power] = dimension === 3 ? [side * side, 3] : [0, 4];
  const squares = new Float64Array(size);
  const energy = { total: 0, evaluate };

  function evaluate(u, gradient) {
    squares.fill(0);
    const cells = Array.from({ length: k }, (_, cell) => integrate(u, gradient, cell * size));
    energy.total = cells.reduce((total, { ratio }) => total + ratio, 0);
    let overlap = 0;
    cells.forEach(({ ratio, measure }, cell) => {
      for (let point = 0, i = cell * size; point < size; point++, i++) {
        const value = u[i];
        const others = squares[point] - value * value;
        const growth = power * volume * value * value * (power === 4 ? value : 1);
        overlap += value * value * others;
        gradient[i] =
          free[i] * ((gradient[i] - ratio * growth) / (measure * energy.total) + 2 * overlapWeight * value * others);
      }
    });
    return Math.log(energy.total) + (overlapWeight * overlap) / 2;
  }

  function integrate(u, gradient, first) {
    let [perimeter, measure] = [0, 0];
    for (let i = first; i < first + size; i++) {
      if (!free[i]) continue;
      const value = u[i];
      const bend = 6 * value - u[i - 1] - u[i + 1] - u[i - side] - u[i + side] - u[i - layer] - u[i + layer];
      const mixed = value - value * value;
      perimeter += stiffness * value * bend + well * mixed * mixed;
      measure += volume * value * value * value * (power === 4 ? value : 1);
      squares[i - first] += value * value;
      gradient[i] = 2 * (stiffness * bend + well * mixed * (1 - 2 * value));
    }
    return { ratio: perimeter / measure, measure };
  }

  return energy;
}

function tabulate({ dimension, side, size }, k, valueAt) {
  const values = new Float64Array(k * size);
  const point = Array(dimension).fill(0);
  for (let i = 0; i < values.length; i++) {
    for (let axis = 0, rest = i; axis < dimension; axis++, rest = Math.floor(rest / side))
      point[axis] = (rest % side) / (side - 1);
    values[i] = valueAt(Math.floor(i / size), point);
  }
  return values;
}

function interpolator({ dimension, side, size }, values) {
  const along = (point, axis, index, stride) => {
    if (axis === dimension) return values[index];
    const place = point[axis] * (side - 1);
    const below = Math.min(Math.floor(place), side - 2);
    const low = along(point, axis + 1, index + below * stride, stride * side);
    const high = along(point, axis + 1, index + (below + 1) * stride, stride * side);
    return low + (place - below) * (high - low);
  };
  return (cell, point) => along(point, 0, cell * size, 1);
}
