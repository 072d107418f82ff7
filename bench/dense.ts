// The baseline: Algorithm 1 of Bogosel, Bucur and Fragalà in the unit square or cube, at α = 1, from one random start,
// with every cell on the whole grid in float64. It shares the solver's stencil, interface width and scaling of the
// energy (docs/method.md), and nothing of its windows, search or refinement.
import { arraySpace } from '../src/solver/numerics/arrays.js';
import { Lbfgs } from '../src/solver/numerics/lbfgs.js';
import { createRandom } from '../src/solver/numerics/random.js';
import { sum } from '../src/solver/numerics/scalars.js';
import { measureLevelSet, type UnitGrid } from './level-set.js';

const GRID_SIDES = { 2: [20, 40, 80, 160, 320], 3: [13, 26, 52, 104] };
/** The interface width ε, in grid steps. At the paper's own 1, the interface is pinned by this stencil's grid. */
const EPSILON_STEPS = 2.5;
const OVERLAP_WEIGHT = 20;
/** L-BFGS stops once a step lowers the energy by less than this. */
const ENERGY_TOLERANCE = 1e-8;
const MAX_STEPS = 400;

export interface DenseField {
  grid: UnitGrid;
  /** The interface width. */
  epsilon: number;
  /** The k densities, one after another. */
  u: Float64Array;
  /** The sum of the ratios, with Modica–Mortola perimeters. */
  fieldValue: number;
}

type Sampler = (cell: number, point: number[]) => number;

/** Minimises the energy on each grid in turn, starting from the interpolated minimiser of the grid before. */
export function solveDense(dimension: 2 | 3, k: number): DenseField {
  const [first, ...finer] = GRID_SIDES[dimension].map((side) => ({ dimension, side, size: side ** dimension }));
  const random = createRandom(1);
  let field = minimise(first, k, () => random());
  for (const grid of finer) field = minimise(grid, k, interpolant(field));
  return field;
}

/**
 * The sum of the ratios of the sets {uᵢ > ε}, whose boundaries are the contours that the paper measures. Where two of
 * them overlap, the denser cell takes the point.
 */
export function denseContourValue({ grid, epsilon, u }: DenseField): number {
  const cells = Array.from({ length: u.length / grid.size }, (_, i) => u.subarray(i * grid.size, (i + 1) * grid.size));
  const ratios = cells.map((cell) => {
    const others = cells.filter((other) => other !== cell);
    const excess = cell.map((value, i) => value - others.reduce((top, other) => Math.max(top, other[i]), epsilon));
    const { perimeter, measure } = measureLevelSet(grid, excess);
    return perimeter / measure;
  });
  return sum(ratios);
}

function minimise(grid: UnitGrid, k: number, startAt: Sampler): DenseField {
  const epsilon = EPSILON_STEPS / (grid.side - 1);
  // The upper bound is 0 on the walls, which is the Dirichlet condition.
  const upper = tabulate(grid, k, (_, point) => Number(point.every((t) => t > 0 && t < 1)));
  const start = tabulate(grid, k, startAt).map((value, i) => value * upper[i]);
  const energy = denseEnergy(grid, k, epsilon, upper);
  const space = arraySpace(start.length, new Float64Array(start.length), upper);
  const optimiser = new Lbfgs(space, energy.evaluate, start);
  for (let step = 0, before = Infinity; step < MAX_STEPS && before - optimiser.value > ENERGY_TOLERANCE; step++) {
    before = optimiser.value;
    optimiser.step();
  }
  return { grid, epsilon, u: optimiser.x, fieldValue: energy.sumOfRatios };
}

/** log Σ Pᵢ / Aᵢ, plus a penalty on Σ_{i<j} ∫uᵢ²uⱼ². `sumOfRatios` is that of the last evaluation. */
function denseEnergy({ dimension, side, size }: UnitGrid, k: number, epsilon: number, free: Float64Array) {
  const step = 1 / (side - 1);
  const volume = step ** dimension;
  const [stiffness, well] = [(epsilon * volume) / step ** 2, (9 * volume) / epsilon];
  const overlapWeight = (OVERLAP_WEIGHT * volume) / (epsilon * 2 * dimension * k ** (1 / dimension));
  const [layer, power] = dimension === 3 ? [side * side, 3] : [0, 4];
  const squares = new Float64Array(size);
  const energy = { sumOfRatios: 0, evaluate };

  function evaluate(u: Float64Array, gradient: Float64Array): number {
    squares.fill(0);
    const cells = Array.from({ length: k }, (_, cell) => integrate(u, gradient, cell * size));
    const total = (energy.sumOfRatios = sum(cells.map(({ ratio }) => ratio)));
    let overlap = 0;
    cells.forEach(({ ratio, measure }, cell) => {
      for (let point = 0, i = cell * size; point < size; point++, i++) {
        const value = u[i];
        const others = squares[point] - value * value;
        const measureGradient = power * volume * value * value * (power === 4 ? value : 1);
        const ratioGradient = (gradient[i] - ratio * measureGradient) / (measure * total);
        overlap += value * value * others;
        gradient[i] = free[i] * (ratioGradient + 2 * overlapWeight * value * others);
      }
    });
    return Math.log(total) + (overlapWeight * overlap) / 2;
  }

  /** One cell's integrals. Leaves the gradient of its perimeter in `gradient`, and adds u² to `squares`. */
  function integrate(u: Float64Array, gradient: Float64Array, first: number): { ratio: number; measure: number } {
    let [perimeter, measure] = [0, 0];
    for (let i = first; i < first + size; i++) {
      if (!free[i]) continue;
      const value = u[i];
      // The stencil of −Δ. In 2D `layer` is 0, which turns the 7-point stencil into the 5-point one.
      const stencil = 6 * value - u[i - 1] - u[i + 1] - u[i - side] - u[i + side] - u[i - layer] - u[i + layer];
      const mixed = value - value * value;
      perimeter += stiffness * value * stencil + well * mixed * mixed;
      measure += volume * value * value * value * (power === 4 ? value : 1);
      squares[i - first] += value * value;
      gradient[i] = 2 * (stiffness * stencil + well * mixed * (1 - 2 * value));
    }
    return { ratio: perimeter / measure, measure };
  }

  return energy;
}

function tabulate({ dimension, side, size }: UnitGrid, k: number, valueAt: Sampler): Float64Array {
  const values = new Float64Array(k * size);
  const point = Array<number>(dimension).fill(0);
  for (let i = 0; i < values.length; i++) {
    for (let axis = 0, rest = i; axis < dimension; axis++, rest = Math.floor(rest / side))
      point[axis] = (rest % side) / (side - 1);
    values[i] = valueAt(Math.floor(i / size), point);
  }
  return values;
}

/** Multilinear interpolation. */
function interpolant({ grid: { dimension, side, size }, u }: DenseField): Sampler {
  const along = (point: number[], axis: number, index: number, stride: number): number => {
    if (axis === dimension) return u[index];
    const position = point[axis] * (side - 1);
    const below = Math.min(Math.floor(position), side - 2);
    const low = along(point, axis + 1, index + below * stride, stride * side);
    const high = along(point, axis + 1, index + (below + 1) * stride, stride * side);
    return low + (position - below) * (high - low);
  };
  return (cell, point) => along(point, 0, cell * size, 1);
}
